package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.cli.print.Console;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** A script that was written against a release keeps working. */
class ReleasedTest {
  /** Held to their keys where they run anyway, or where libuhd may be loaded. */
  private static final Set<String> ELSEWHERE = Set.of("demo", "reproduce", "doctor");

  @Test
  void eachCommandStillPrintsItsJsonKeys(@TempDir Path scratch) throws IOException {
    Released.replay(command -> !ELSEWHERE.contains(command), scratch);
  }

  @Test
  void eachCommandStillHasItsFlags() throws IOException {
    PrintWriter unused = new PrintWriter(Writer.nullWriter());
    CommandLine top = new Main(new Console(unused, unused, "")).commandLine("");
    Map<String, List<String>> released = Released.sections("flags.txt");
    assertThat(released).containsKeys("rfprint", "rfprint evaluate");
    released.forEach((name, flags) -> {
      CommandLine command =
          name.equals("rfprint") ? top : top.getSubcommands().get(name.split(" ")[1]);
      assertThat(command).as(name).isNotNull();
      assertThat(flagsOf(command.getCommandSpec())).as(name).containsAll(flags);
    });
  }

  @Test
  void aKeyThatIsGoneOrHasAnotherTypeIsLostAndOneThatWasNullMayGainAValue() throws IOException {
    assertThat(
            Released.lost(
                List.of(".a[].b number", ".a[].c number", ".a[].d null", ".e null"),
                Json.MAPPER.readTree("{\"a\": [{\"b\": 1, \"c\": \"1\", \"d\": 2, \"new\": 3}]}")))
        .containsExactly(".a[].c number", ".e null");
  }

  private static List<String> flagsOf(CommandSpec command) {
    List<String> flags = new ArrayList<>(command.negatedOptionsMap().keySet());
    command
        .optionsMap()
        .forEach((name, option) -> flags.add(name + (option.arity().min() > 0 ? "=" : "")));
    return flags;
  }
}
