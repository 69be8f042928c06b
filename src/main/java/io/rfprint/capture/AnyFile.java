package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.storage.FileNames;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells a file's kind by its first bytes, or else by its name, and opens it as that. */
final class AnyFile {
  static final Path STANDARD_INPUT = Path.of("-");

  private static final int SNIFFED_BYTES = 520;
  private static final int PIPE_HEAD_BYTES = 8 << 20;
  private static final int MATLAB_HEADER = 512;
  private static final Set<String> CONTAINERS =
      Set.of("npy", "npz", "mat", "h5", "hdf5", "hdf", "wav", "pcap");
  private static final Set<String> PACKED =
      Set.of("gz", "xz", "bz2", "zst", "7z", "tgz", "zip", "tar");
  private static final Set<String> PICKLES = Set.of("pkl", "pickle", "pt", "pth", "joblib");

  private enum Kind {
    PCAP,
    WAV,
    NPY,
    NPZ,
    MAT,
    HDF5,
    TEXT,
    RAW
  }

  private AnyFile() {}

  static Recording open(Path path, ReadOptions options, Progress progress) {
    Path meta = SigmfFile.metaFor(path);
    try {
      if (meta != null) {
        return SigmfFile.open(Member.of(meta), options, progress);
      }
      if (path.equals(STANDARD_INPUT)) {
        return openPipe(path, System.in, options, progress);
      }
      if (Files.isDirectory(path)) {
        throw new BadInputException(path, "is a folder, where a recording is needed.");
      }
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        return openPipe(path, new FileInputStream(path.toFile()), options, progress);
      }
      byte[] head;
      try (InputStream in = Files.newInputStream(path)) {
        head = in.readNBytes(SNIFFED_BYTES);
      }
      return open(
          kindOf(path, head, options),
          new Member(path, path, 0, Files.size(path), null),
          options,
          progress);
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    }
  }

  private static Recording open(Kind kind, Member file, ReadOptions options, Progress progress)
      throws IOException {
    return switch (kind) {
      case PCAP -> new NexmonRecording(file, options);
      case WAV -> WavFile.open(file, options, progress);
      case RAW -> RawSamples.open(file, options, progress);
      case NPY -> ArrayFile.open(file, List.of(NpyFile.single(file)), options, progress);
      case NPZ -> ArrayFile.open(file, NpyFile.archive(file), options, progress);
      case MAT -> ArrayFile.open(file, MatFile.arrays(file), options, progress);
      case HDF5 -> ArrayFile.open(file, Hdf5File.arrays(file), options, progress);
      case TEXT -> ArrayFile.open(file, List.of(NumberText.array(file)), options, progress);
    };
  }

  /** Raw samples are read as they come. Any other kind needs its whole file first. */
  private static Recording openPipe(
      Path name, InputStream in, ReadOptions options, Progress progress) throws IOException {
    byte[] head = in.readNBytes(PIPE_HEAD_BYTES);
    Kind kind = kindOf(name, Arrays.copyOf(head, Math.min(head.length, SNIFFED_BYTES)), options);
    if (kind == Kind.RAW) {
      return RawSamples.open(
          name, head, head.length < PIPE_HEAD_BYTES ? null : in, options, progress);
    }
    Path copy = Files.createTempFile("rfprint-", ".input");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      out.write(head);
      in.transferTo(out);
    }
    return open(kind, new Member(name, copy, 0, Files.size(copy), null), options, progress);
  }

  private static Kind kindOf(Path path, byte[] head, ReadOptions options) {
    if (head.length == 0) {
      throw new BadInputException(path, "is empty.");
    }
    String text = new String(head, StandardCharsets.ISO_8859_1);
    String extension = FileNames.extension(path);
    if (PICKLES.contains(extension)
        || (options.format == null
            && text.matches("(?s)\\x80[\\x02-\\x05][\\x95\\]}c(].*")
            && text.matches("(?s).*(numpy|builtins).*"))) {
      throw pickle(path);
    }
    Kind kind = byContent(path, head, text);
    if (kind != null) {
      return kind;
    }
    if (CONTAINERS.contains(extension)) {
      throw new BadInputException(
          path,
          "does not begin like a ."
              + extension
              + " file"
              + (extension.equals("mat")
                  ? " of version 5 or later. Save it again with -v7 or -v7.3."
                  : ". It may be damaged."));
    }
    if (PACKED.contains(extension) || text.startsWith("\u001f\u008b\b")) {
      throw new BadInputException(
          path, "is packed. Unpack it, or pipe it in, as in: zcat FILE | rfprint frames -");
    }
    return options.format == null && NumberText.looksLike(head) ? Kind.TEXT : Kind.RAW;
  }

  private static @Nullable Kind byContent(Path path, byte[] head, String text) {
    if (text.startsWith("\u0089HDF\r\n") || text.startsWith("\u0089HDF\r\n", MATLAB_HEADER)) {
      return Kind.HDF5;
    }
    if (text.startsWith("MATLAB ")) {
      return Kind.MAT;
    }
    if (text.startsWith("\u0093NUMPY")) {
      return Kind.NPY;
    }
    if (text.startsWith("PK\u0003\u0004") && text.contains(".npy")) {
      return Kind.NPZ;
    }
    if (text.matches("(?s)(RIFF|RF64)....WAVE.*")) {
      return Kind.WAV;
    }
    return Pcap.isPcap(path, head) ? Kind.PCAP : null;
  }

  static BadInputException pickle(Path path) {
    return new BadInputException(
        path,
        """
        holds pickled Python objects, and loading those can run any code, so rfprint does not. If you trust the file, convert it:
          import numpy as np
          data = np.load("FILE", allow_pickle=True)
          np.save("samples.npy", np.asarray(data, np.complex64))  # or the part of data that holds samples\
        """);
  }
}
