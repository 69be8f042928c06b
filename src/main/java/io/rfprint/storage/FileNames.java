package io.rfprint.storage;

import java.nio.file.Path;
import java.util.Locale;

/** Parts of file names. */
public final class FileNames {
  private FileNames() {}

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
}
