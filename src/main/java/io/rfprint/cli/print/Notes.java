package io.rfprint.cli.print;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.apiguardian.api.API;

/**
 * A command's notes. Of those that differ only in their file and numbers, the first is printed at
 * once and the others are counted until {@link #flush}. A note about no file is never held back.
 */
@API(status = INTERNAL)
public final class Notes {
  private static final int FILES_NAMED = 3;
  private static final int QUOTED_CHARACTERS = 50;

  /** Bounds the kinds being counted, the notes kept, and the skipped files that one note names. */
  private static final int MOST = 1000;

  private final Consumer<String> printer;
  private final Map<String, Group> open = new LinkedHashMap<>();
  private final List<Group> kept = new ArrayList<>();
  private long notKept;
  private boolean verbose;

  /** A note and those like it that came after. */
  private static final class Group {
    private final String first;
    private final List<String> files = new ArrayList<>();
    private long more;

    Group(String first) {
      this.first = first;
    }

    String joined() {
      return more == 0 ? first : first + " " + others("it");
    }

    String others(String like) {
      return more
          + (more == 1 ? " more note like " : " more notes like ")
          + like
          + ", for "
          + String.join(", ", new LinkedHashSet<>(files))
          + (more > files.size()
              ? " and " + (more - files.size()) + " more; --verbose prints each."
              : ".");
    }
  }

  public Notes(Consumer<String> printer) {
    this.printer = printer;
  }

  /** From now on every note is printed as it comes. */
  void printEach() {
    verbose = true;
  }

  public void add(String message) {
    FileNote note = FileNote.parse(message);
    Group group = note == null ? null : open.get(note.kind());
    if (group == null || verbose) {
      printer.accept(message);
    }
    if (note == null) {
      keep(message);
    } else if (group == null) {
      if (open.size() == MOST) {
        flush();
      }
      open.put(note.kind(), keep(message));
    } else {
      group.more++;
      // The user must learn of every file that the results lack.
      if (note.skipped() || group.files.size() < FILES_NAMED) {
        group.files.add(note.file());
      }
      if (group.files.size() == MOST) {
        flush();
      }
    }
  }

  /** Says what was held back. The next note of any kind is printed at once. */
  void flush() {
    open.forEach((kind, group) -> {
      if (group.more > 0 && !verbose) {
        String start = WordUtils.abbreviate(kind, QUOTED_CHARACTERS, -1, " ...");
        printer.accept(group.others("\"" + start + "\""));
      }
    });
    open.clear();
  }

  /** All so far, with like ones joined. */
  public List<String> joined() {
    return Stream.concat(
            kept.stream().map(Group::joined),
            Stream.ofNullable(
                notKept == 0 ? null : notKept + " more notes went to standard error."))
        .toList();
  }

  private Group keep(String message) {
    Group group = new Group(message);
    if (kept.size() < MOST) {
      kept.add(group);
    } else {
      notKept++;
    }
    return group;
  }
}
