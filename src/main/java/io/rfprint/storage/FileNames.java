package io.rfprint.storage;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** Parts of file names. */
public final class FileNames {
  private static final int LONGEST_STEM = 40;
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private FileNames() {}

  /** A name that any system takes. The number, from 1, keeps it distinct and in order. */
  public static String numbered(int index, String name) {
    String plain = name.replaceAll("[^A-Za-z0-9_=-]+", "_");
    return String.format(
        Locale.ROOT,
        "%02d-%s",
        index + 1,
        plain.substring(0, Math.min(plain.length(), LONGEST_STEM)));
  }

  /**
   * A key that puts {@code 2} before {@code 10}, since the order of files stands for that in time.
   */
  public static String naturalOrder(Path file) {
    return naturalOrder(file.toString());
  }

  /** The same for a name. */
  @API(status = INTERNAL)
  public static String naturalOrder(String name) {
    return DIGITS
        .matcher(name)
        .replaceAll(
            digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
  }

  /** All that is in a folder and its folders, in natural order, without macOS's shadow files. */
  public static List<Path> below(Path folder) {
    try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return walk.filter(file -> !String.valueOf(file.getFileName()).startsWith("._"))
          .map(file -> Map.entry(naturalOrder(file), file))
          .sorted(
              Map.Entry.<String, Path>comparingByKey().thenComparing(Map.Entry.comparingByValue()))
          .map(Map.Entry::getValue)
          .toList();
    } catch (IOException e) {
      throw BadInputException.unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw BadInputException.unreadable(folder, Objects.requireNonNull(e.getCause()));
    }
  }

  /** With links followed, as far as the path exists. */
  public static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException _) {
      Path absolute = file.toAbsolutePath();
      Path parent = absolute.getParent();
      return parent == null ? absolute : real(parent).resolve(parent.relativize(absolute));
    }
  }

  /** What follows the name's last dot, in lower case; empty if it has none. */
  public static String extension(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The path with its extension replaced. */
  public static Path withExtension(Path path, String extension) {
    return path.resolveSibling(
        String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "") + "." + extension);
  }

  /** The path as typed, with forward slashes; the real name in place of {@code .} or {@code ..}. */
  @API(status = INTERNAL)
  public static String folderName(Path folder) {
    String typed = folder.normalize().toString().replace('\\', '/');
    return typed.isEmpty() || typed.endsWith("..")
        ? String.valueOf(real(folder).getFileName())
        : typed;
  }
}
