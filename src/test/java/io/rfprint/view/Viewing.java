package io.rfprint.view;

import io.rfprint.Launcher;
import io.rfprint.Natives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of the page share: one browser, and ways to start a command for it. */
@Timeout(180)
abstract class Viewing {
  static final String LAB =
      """
      name: <b>lab</b>
      exchanges: 60
      radios:
        alice: {model: B210}
        a: {model: B205mini}
        b: {model: N210}
      conditions:
        los: {}
        nlos: {wait: Carry them behind the wall}
      """;

  @TempDir Path folder;
  Browser browser;

  @RegisterExtension
  final BeforeEachCallback sharing =
      context -> {
        Natives.requireOnlyLoopback();
        browser =
            context
                .getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(Browser.class, key -> Browser.start(), Browser.class);
      };

  private final List<Launcher> started = new ArrayList<>();
  private final List<AtTerminal> typed = new ArrayList<>();

  @AfterEach
  void stop() throws Exception {
    for (Launcher one : started) {
      one.process().destroyForcibly().waitFor();
    }
    for (AtTerminal one : typed) {
      one.finish();
    }
  }

  Path write(String campaign) throws IOException {
    return Files.writeString(folder.resolve("lab.yaml"), campaign);
  }

  Launcher start(Object... args) throws IOException {
    started.add(
        Launcher.start(
            folder,
            Map.of(),
            Stream.concat(Stream.of(Launcher.SCRIPT), Arrays.stream(args)).toArray()));
    return started.get(started.size() - 1);
  }

  String view(Launcher command) throws Exception {
    String address = command.awaitView();
    browser.open(address);
    return address;
  }

  /** Runs a command with {@code --view} until it has ended, and only then opens its page. */
  AtTerminal viewEnded(Object... args) throws Exception {
    AtTerminal command = atTerminal(args);
    browser.open(command.await("The view stays open at (\\S+)\n"));
    browser.awaitText("#title", "Ended");
    return command;
  }

  AtTerminal atTerminal(Object... args) throws IOException {
    typed.add(new AtTerminal(Stream.concat(Arrays.stream(args), Stream.of("--view")).toArray()));
    return typed.get(typed.size() - 1);
  }
}
