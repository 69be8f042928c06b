package io.rfprint.storage;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.apiguardian.api.API;

/** Replaces a file completely or not at all. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Writes a file's bytes. It may close the stream. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * Waits until a file's or folder's name is on the disk, so that nothing done later can outlast
   * it.
   */
  @API(status = INTERNAL)
  public static void forceName(Path file) {
    try (FileChannel folder = FileChannel.open(file.toAbsolutePath().resolveSibling("."))) {
      folder.force(true);
    } catch (IOException _) {
      // Windows and some network disks cannot open or flush a folder. The name is there all the
      // same.
    }
  }

  /** If {@code content} throws, whatever was at {@code target} stays as it was. */
  public static void write(Path target, Content content) throws IOException {
    Path partial = target.resolveSibling(".rfprint-" + UUID.randomUUID() + ".partial");
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial), 1 << 16)) {
        content.writeTo(out);
      }
      try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
        written.force(false);
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      forceName(target);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
