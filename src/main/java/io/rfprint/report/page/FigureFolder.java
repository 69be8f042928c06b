package io.rfprint.report.page;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.report.Recipe;
import io.rfprint.report.chart.Drawing;
import io.rfprint.report.table.LatexTable;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.OutputKind;
import io.rfprint.storage.Overwrite;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** The folder {@code NAME-figures} beside a report, in which users may keep files of their own. */
@API(status = INTERNAL)
public final class FigureFolder {
  /** It lists the files of the last report, so that none of them outlives it as a stale figure. */
  private static final String INDEX = ".rfprint-figures";

  private static final Pattern NAME =
      Pattern.compile("[\\p{L}\\p{M}\\p{N}-]+\\.(svg|pdf|csv|tex|json)");
  private static final Pattern TABLE = Pattern.compile("[^\n]*,source\n");
  private static final OutputKind FIGURE = OutputKind.of("a figure", FigureFolder::isFigure);

  private final Path folder;
  private final Overwrite overwrite;
  private final List<Path> earlier;

  /** Refuses a folder that is not a report's, or in which a figure has given way to other work. */
  public FigureFolder(Path report, Overwrite overwrite) throws IOException {
    folder =
        report.resolveSibling(
            String.valueOf(report.getFileName()).replaceFirst("\\.[^.]*$", "-figures"));
    this.overwrite = overwrite;
    if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(folder)) {
      throw new BadInputException(
          folder,
          "is a file, where the report's charts need a folder. Choose another name for the"
              + " report.");
    }
    Path index = folder.resolve(INDEX);
    if (Files.exists(index)) {
      earlier =
          new String(Files.readAllBytes(index), StandardCharsets.UTF_8)
              .lines()
              .filter(NAME.asMatchPredicate())
              .filter(this::canName)
              .map(folder::resolve)
              .toList();
      earlier.forEach(file -> FIGURE.requireReplaceable(file, overwrite));
    } else {
      earlier = List.of();
      if (!overwrite.forced() && holdsAnything()) {
        throw new BadInputException(
            folder,
            "is where the report's charts would go, and holds something else. Choose another name"
                + " for the report, or give --force.");
      }
    }
  }

  String name() {
    return String.valueOf(folder.getFileName());
  }

  /** Outside a UTF-8 locale, Java cannot name a file in every script. */
  boolean canName(String name) {
    try {
      return folder.resolve(name).startsWith(folder);
    } catch (InvalidPathException _) {
      return false;
    }
  }

  /**
   * Whether a figure may have that name. A report's figures are known only after the long work, too
   * late to refuse, so a new one steps aside for a file that must stay.
   */
  boolean admits(String name) {
    return FIGURE.mayReplace(folder.resolve(name), overwrite);
  }

  /** Puts these files, by name, in place of the last report's. */
  void save(Map<String, byte[]> files) throws IOException {
    Files.createDirectories(folder);
    for (Path file : earlier) {
      if (FIGURE.mayReplace(file, Overwrite.OWN)) {
        Files.deleteIfExists(file);
      }
    }
    Files.write(folder.resolve(INDEX), files.keySet());
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      FIGURE.write(folder.resolve(file.getKey()), overwrite, out -> out.write(file.getValue()));
    }
  }

  private boolean holdsAnything() throws IOException {
    try (Stream<Path> content = Files.exists(folder) ? Files.list(folder) : Stream.empty()) {
      return content.findAny().isPresent();
    }
  }

  private static boolean isFigure(Path file) throws IOException {
    String head = OutputKind.head(file);
    String id = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    return switch (FileNames.extension(file)) {
      case "svg" -> Drawing.isSvg(head, id);
      case "pdf" -> Drawing.isPdf(head, id) || Drawing.isUnmarkedPdf(head);
      case "tex" -> head.startsWith(LatexTable.HEAD);
      case "json" -> Recipe.begins(head);
      default -> TABLE.matcher(head).lookingAt();
    };
  }
}
