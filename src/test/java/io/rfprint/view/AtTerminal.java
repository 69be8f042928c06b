package io.rfprint.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.cli.Cli;
import io.rfprint.cli.Main;
import io.rfprint.cli.print.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command in the test's JVM, whose input and errors count as a terminal. One runs at a time. */
final class AtTerminal {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final Pipe keys = Pipe.open();
  private final FutureTask<Integer> status;

  AtTerminal(Object... args) throws IOException {
    InputStream before = System.in;
    System.setIn(Channels.newInputStream(keys.source()));
    status =
        new FutureTask<>(() -> {
          try {
            return Main.run(
                new Console(new PrintWriter(out), new PrintWriter(err), "02"),
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
          } finally {
            System.setIn(before);
            keys.source().close();
          }
        });
    new Thread(status).start();
  }

  /** Waits until standard error holds the pattern, and gives its first group. */
  String await(String pattern) throws InterruptedException {
    while (true) {
      boolean ended = status.isDone();
      Matcher match = Pattern.compile(pattern).matcher(err.toString());
      if (match.find()) {
        return match.group(1);
      }
      assertThat(ended).as(err.toString()).isFalse();
      Thread.sleep(10);
    }
  }

  void pressEnter() throws IOException {
    keys.sink().write(ByteBuffer.wrap(new byte[] {'\n'}));
  }

  /** Ends its input, which ends any wait. */
  Cli finish() throws Exception {
    keys.sink().close();
    return new Cli(status.get(), out.toString(), err.toString());
  }
}
