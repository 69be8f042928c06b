package io.rfprint.benchmark;

import io.rfprint.SharedData;
import io.rfprint.Signals;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Resampler;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Transmitter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** The files that whole commands are timed on. */
public final class Workloads {
  private static final int GAP = 2000;
  private static final Path OPENOFDM = Path.of("..", "shared", "data", "openofdm");

  /** A preamble and SIGNAL, with a little room. */
  private static final int SLOT = 512;

  private Workloads() {}

  static boolean hasRealFrames() {
    return Files.isDirectory(OPENOFDM);
  }

  /** One round of frames with noise between them. */
  public static Samples traffic() throws IOException {
    List<Samples> frames = frames();
    Samples air =
        Signals.noise(frames.stream().mapToInt(frame -> frame.length() + GAP).sum(), 1e-7, 1);
    int at = GAP;
    for (Samples frame : frames) {
      air.add(frame, at);
      at += frame.length() + GAP;
    }
    return air;
  }

  /** That round, with a steady tone at +2.5 MHz, 20 dB below the frames' rms. */
  public static Samples trafficWithTone() throws IOException {
    List<Samples> frames = frames();
    double power =
        frames.stream().mapToDouble(frame -> frame.power() * frame.length()).sum()
            / frames.stream().mapToInt(Samples::length).sum();
    Samples air = traffic();
    air.add(Signals.tone(air.length(), power / 100, 2.5e6 / Ofdm.SAMPLE_RATE), 0);
    return air;
  }

  /** As a radio records it at that rate. */
  public static Samples at(double rateHz, Samples air) {
    Samples faster = new Samples((int) (air.length() * rateHz / Ofdm.SAMPLE_RATE));
    new Resampler(air.stream(), Ofdm.SAMPLE_RATE, rateHz).readFully(faster);
    return faster;
  }

  /** A round, repeated to so many {@code ci16_le} samples. */
  static Path repeat(Path file, Samples air, long samples) throws IOException {
    byte[] round = Signals.int16(air);
    try (FileOutputStream out = new FileOutputStream(file.toFile())) {
      for (long left = 4 * samples; left > 0; left -= round.length) {
        out.write(round, 0, (int) Math.min(left, round.length));
      }
      out.getFD().sync();
    }
    return file;
  }

  /** A manifest of recordings in two conditions, with a random filter for each device. */
  static Path corpus(Path folder, int devices, int frames) throws IOException {
    int each = Math.ceilDiv(frames, 2 * devices);
    Samples noise = Signals.noise(2 * each * SLOT, 1e-3, 1);
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder manifest = new StringBuilder("file,device,condition\n");
    for (int device = 0; device < devices; device++) {
      Samples taps = Signals.noise(8, 1e-3, device);
      taps.i()[0] = 1;
      for (int condition = 0; condition < 2; condition++) {
        Samples frame =
            new Fir(taps)
                .then(Fir.of(1, 0.2f * condition))
                .apply(Signals.frame().slice(0, Ofdm.DATA_START));
        Samples air = noise.slice(random.nextInt(each * SLOT), each * SLOT);
        for (int n = 0; n < each; n++) {
          air.add(frame, 50 + (long) n * SLOT);
        }
        air.scale(0.1);
        String name = device + "-" + condition + ".cs16";
        Files.write(folder.resolve(name), Signals.int16(air));
        manifest.append(name + ",device" + device + ",room" + condition + "\n");
      }
    }
    return Files.writeString(folder.resolve("corpus.csv"), manifest);
  }

  static List<Samples> frames() throws IOException {
    return hasRealFrames() ? realFrames() : generatedFrames();
  }

  private static List<Samples> realFrames() throws IOException {
    Map<String, Samples> files = new HashMap<>();
    List<Samples> frames = new ArrayList<>();
    for (String[] row : SharedData.rows("data/openofdm/frames.csv")) {
      if (!files.containsKey(row[0])) {
        files.put(row[0], Signals.readInt16(OPENOFDM.resolve(row[0])));
      }
      int symbols =
          (int) Math.ceil((22 + 8.0 * Integer.parseInt(row[5])) / (4 * Integer.parseInt(row[4])));
      frames.add(
          files
              .get(row[0])
              .slice(Integer.parseInt(row[1]), Ofdm.DATA_START + symbols * Ofdm.SYMBOL));
    }
    return frames;
  }

  private static List<Samples> generatedFrames() {
    SplittableRandom random = new SplittableRandom(1);
    List<Samples> frames = new ArrayList<>();
    for (int n = 0; n < 400; n++) {
      byte[] payload = new byte[n % 2 == 0 ? 134 : 10];
      random.nextBytes(payload);
      Samples frame =
          new Transmitter()
              .frame(Rate.values()[n / 2 % Rate.values().length], MacFrame.withFcs(payload));
      frame.rotate(n, random.nextDouble(-0.02, 0.02));
      frame.scale(0.02);
      frames.add(frame);
    }
    return frames;
  }
}
