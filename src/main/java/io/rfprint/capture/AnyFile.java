package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.array.Hdf5File;
import io.rfprint.capture.array.MatFile;
import io.rfprint.capture.array.NpyFile;
import io.rfprint.capture.array.NumberText;
import io.rfprint.capture.array.PrintedRows;
import io.rfprint.capture.array.RawTones;
import io.rfprint.capture.csi.AtherosLog;
import io.rfprint.capture.csi.CsiReportFormat;
import io.rfprint.capture.csi.Esp32Log;
import io.rfprint.capture.csi.FeitCsiLog;
import io.rfprint.capture.csi.Intel5300Log;
import io.rfprint.capture.csi.NexmonFile;
import io.rfprint.capture.csi.PicoScenesFile;
import io.rfprint.capture.iq.BlueFile;
import io.rfprint.capture.iq.GqrxFile;
import io.rfprint.capture.iq.IqTarFile;
import io.rfprint.capture.iq.MetaSinkFile;
import io.rfprint.capture.iq.OtherFiles;
import io.rfprint.capture.iq.RawSamples;
import io.rfprint.capture.iq.SdrangelFile;
import io.rfprint.capture.iq.VitaFile;
import io.rfprint.capture.iq.WavFile;
import io.rfprint.capture.iq.WaveformFile;
import io.rfprint.capture.sigmf.SigmfPair;
import io.rfprint.storage.FileNames;
import io.rfprint.wifi.ToneSet;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Tells a file's kind by its first bytes, or else by its name, and opens it as that. */
public final class AnyFile {
  static final Path STANDARD_INPUT = Path.of("-");

  private static final int SNIFFED_BYTES = 1 << 16;

  private static final Set<String> CONTAINERS =
      Set.of("npy", "npz", "mat", "h5", "hdf5", "hdf", "wav", "pcap");
  private static final Set<String> PICKLES = Set.of("pkl", "pickle", "pt", "pth", "joblib");

  /** In the order in which they are asked. What none of them knows is taken for raw samples. */
  private static final List<Format> FORMATS =
      List.of(
          Hdf5File.FORMAT,
          MatFile.FORMAT,
          NpyFile.FORMAT,
          new WavFile(),
          new IqTarFile(),
          new WaveformFile(),
          new BlueFile(),
          new MetaSinkFile(),
          new SdrangelFile(),
          new GqrxFile(),
          new NexmonFile(),
          new PicoScenesFile(),
          new Intel5300Log(),
          new AtherosLog(),
          new FeitCsiLog(),
          new Esp32Log(),
          new VitaFile(),
          new PrintedRows(),
          NumberText.FORMAT,
          new RawTones());

  private AnyFile() {}

  /** Whether its content is of a kind that is known by more than being text, whatever its name. */
  @API(status = INTERNAL)
  public static boolean isRecording(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      Format.Head head = new Format.Head(path, in.readNBytes(SNIFFED_BYTES), Files.size(path));
      return FORMATS.stream()
          .anyMatch(format ->
              !(format instanceof NumberText) && format.recognises(head, ReadOptions.DEFAULT));
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    }
  }

  static Recording open(Path path, ReadOptions options, Progress progress) {
    Path meta = SigmfFile.metaFor(path);
    try {
      if (meta != null) {
        return SigmfPair.open(Member.of(meta), options, progress);
      }
      if (path.equals(STANDARD_INPUT)) {
        return openPipe(path, System.in, options, progress);
      }
      if (Files.isDirectory(path)) {
        throw new BadInputException(path, "is a folder, where a recording is needed.");
      }
      if (Recording.isPipe(path)) {
        return openPipe(
            path, new BufferedInputStream(new FileInputStream(path.toFile())), options, progress);
      }
      byte[] head;
      try (InputStream in = Files.newInputStream(path)) {
        head = in.readNBytes(SNIFFED_BYTES);
      }
      Member file = Member.of(path);
      Format format = formatOf(new Format.Head(path, head, file.size()), options);
      return format == null
          ? RawSamples.open(file, options, progress)
          : format.open(file, options, progress);
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    }
  }

  /**
   * Raw samples are read as they come, and for a model a tool's reports are too. Any other kind
   * needs its whole file first.
   */
  private static Recording openPipe(
      Path name, InputStream in, ReadOptions options, Progress progress) throws IOException {
    ToneSet wanted = options.wanted();
    PipeHead first =
        wanted == null
            ? new PipeHead(in)
            : new PipeHead(
                in,
                SNIFFED_BYTES,
                bytes ->
                    FORMATS.stream()
                        .anyMatch(format ->
                            format instanceof CsiReportFormat
                                && format.recognises(sniffed(name, bytes), options)),
                bytes ->
                    (bytes.length >= SNIFFED_BYTES
                            && formatOf(sniffed(name, bytes), options) != null)
                        || RawSamples.tell(name, bytes, options));
    byte[] head = first.bytes();
    Format format = formatOf(sniffed(name, head), options);
    if (format == null) {
      return RawSamples.open(name, head, first.ended() ? null : in, options, progress);
    }
    if (wanted != null && format instanceof CsiReportFormat reports) {
      return new CsiReportPipe(
          name,
          reports.live(
              name,
              new BufferedInputStream(new SequenceInputStream(new ByteArrayInputStream(head), in)),
              options),
          wanted,
          options);
    }
    Path copy = Files.createTempFile("rfprint-", ".input");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      out.write(head);
      in.transferTo(out);
    }
    return format.open(new Member(name, copy, 0, Files.size(copy), null), options, progress);
  }

  private static Format.Head sniffed(Path pipe, byte[] head) {
    return new Format.Head(pipe, Arrays.copyOf(head, Math.min(head.length, SNIFFED_BYTES)), -1);
  }

  /** Null for raw samples. */
  private static @Nullable Format formatOf(Format.Head head, ReadOptions options) {
    Path path = head.path();
    if (head.bytes().length == 0) {
      throw new BadInputException(path, "is empty.");
    }
    String text = head.text();
    String extension = FileNames.extension(path);
    if (PICKLES.contains(extension)
        || (options.format() == null
            && text.matches("(?s)\\x80[\\x02-\\x05][\\x95\\]}c(].*")
            && text.matches("(?s).*(numpy|builtins).*"))) {
      // A pickle states each array's shape, and WiSig's are frames × 256 × 2.
      throw text.contains("tx_list") || text.contains("M\0\1K\2\u0087")
          ? wisig(path)
          : pickle(path);
    }
    if (options.format() == null) {
      OtherFiles.refuseKnownKinds(head);
    }
    for (Format format : FORMATS) {
      if (format.recognises(head, options)) {
        return format;
      }
    }
    if (options.format() == null) {
      OtherFiles.refuseText(head);
      if (CONTAINERS.contains(extension)) {
        throw new BadInputException(
            path,
            "does not begin like a ."
                + extension
                + " file"
                + (extension.equals("mat")
                    ? " of version 5 or later. If MATLAB reads it, save it again with -v7. "
                    : ". ")
                + OtherFiles.describe(head.bytes())
                + " If it holds raw samples, name their type with --format.");
      }
    }
    return null;
  }

  public static BadInputException pickle(Path path) {
    return pickled(
        path,
        """
        and have NumPy, save its numeric arrays with these lines, and give rfprint samples.npz:
          import numpy as np
          parts = lambda x: x.items() if hasattr(x, "items") else enumerate(x, 1)
          plain = lambda x: x.tolist() if getattr(x, "dtype", 0) == "O" else x
          leaf = lambda x: isinstance(x, np.ndarray) or np.isscalar(x) or (isinstance(x, (list, tuple)) and all(map(np.isscalar, x)))
          name = lambda at, k: f"{at}{{{k}}}" if isinstance(k, int) else f"{at}.{k}".replace("values.", "")
          walk = lambda x, at: [(at, x)] if leaf(x) else [a for k, y in parts(x) for a in walk(plain(y), name(at, k))] if hasattr(x, "__iter__") else []
          np.savez("samples.npz", **dict(walk(plain(np.load(%s, allow_pickle=True)), "values")))\
        """);
  }

  private static BadInputException wisig(Path path) {
    return pickled(
        path,
        """
        and it is one of WiSig's sets, these lines make it the frame set wisig (docs/python.md). Its clips are too short for more than the short training field:
          import os, numpy as np
          from scipy.signal import resample_poly
          d = np.load(%s, allow_pickle=True)
          clips = lambda x, at: [((*at, 0, 0, 0, 0), x)] if getattr(x, "ndim", 0) == 3 else [c for n, y in enumerate(x) for c in clips(y, (*at, n))]
          found = [(at, a) for at, a in clips(d["data"], ()) if len(a) and at[3] == 0]
          name = lambda key, n: d[key][n] if key in d else n
          os.makedirs("wisig", exist_ok=True)
          np.save("wisig/iq.npy", np.concatenate([resample_poly(a[..., 0] + 1j * a[..., 1], 4, 5, axis=1) for at, a in found]).astype(np.complex64))
          rows = [f"{name('tx_list', at[0])},{name('rx_list', at[1])},{name('capture_date_list', at[2])}" for at, a in found for clip in a]
          with open("wisig/frames.csv", "w") as out: print("device,place,session", *rows, sep=chr(10), file=out)\
        """);
  }

  private static BadInputException pickled(Path path, String conversion) {
    String quoted = '"' + path.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    return new BadInputException(
        path,
        "holds pickled Python objects, and loading those can run any code, so rfprint does not. If"
            + " you trust the file "
            + conversion.replace("%s", quoted));
  }
}
