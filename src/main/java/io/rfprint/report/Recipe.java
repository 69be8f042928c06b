package io.rfprint.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Recording;
import io.rfprint.storage.Checksum;
import io.rfprint.storage.FileNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * How a result was made. Its keys stand first in the result's JSON.
 *
 * @param command the words after {@code rfprint}
 * @param filters the flags among those that leave data out
 */
@API(status = INTERNAL)
public record Recipe(
    String madeBy, List<String> command, List<String> filters, List<Input> inputs) {
  /** A file that was read. Its hash is null if it was a pipe. */
  public record Input(String file, @Nullable String sha256) {
    /** Under its path from the working folder, if it lies below that. */
    public static Input of(Path file) {
      if (Recording.isPipe(file)) {
        return new Input(file.toString(), null);
      }
      Path here = FileNames.real(Path.of(""));
      Path real = FileNames.real(file);
      try {
        return new Input(
            (real.startsWith(here) ? here.relativize(real) : real).toString(),
            Checksum.sha256(file));
      } catch (IOException e) {
        throw BadInputException.unreadable(file, e);
      }
    }
  }

  /** Whether a file that begins with {@code head} is a result that has one. */
  public static boolean begins(String head) {
    return head.matches("(?s)\\{\\s*\"made_by\" : \"rfprint [^\"]*\",\\s*\"command\".*");
  }

  /** The command as one would type it into a shell. */
  public String typed() {
    return command.stream().map(Recipe::quoted).collect(Collectors.joining(" ", "rfprint ", ""));
  }

  /** As one word of a POSIX shell. */
  public static String quoted(String word) {
    return word.matches("[\\w.,:=%+/@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
