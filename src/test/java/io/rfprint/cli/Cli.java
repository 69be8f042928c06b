package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rfprint.cli.print.Console;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** Runs the command line inside the test's JVM. */
public record Cli(int status, String out, String err) {
  public static Cli run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new Console(new PrintWriter(out), new PrintWriter(err), ""),
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Cli(status, out.toString(), err.toString());
  }

  public Cli succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  public JsonNode json() throws IOException {
    return Json.MAPPER.readTree(succeeded().out);
  }

  /** Status 2, nothing on standard output, and a message with these parts and no stack trace. */
  public void refused(String... parts) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).contains(parts).doesNotContain("Exception", "\tat ");
  }

  /** The document without the command and the inputs that made it. */
  public JsonNode figures() throws IOException {
    return ((ObjectNode) json()).remove(List.of("command", "filters", "inputs"));
  }
}
