package io.rfprint.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;

/** A feature file in which the test decides how many frames any classifier must name wrongly. */
final class Scenes {
  private static final int VALUES = 12;

  private final Random random = new Random(1);
  private final StringBuilder text =
      new StringBuilder(
          "file,start,device,condition,emulated,snr_db,method,power,limited,"
              + "k-24,k-20,k-16,k-12,k-8,k-4,k4,k8,k12,k16,k20,k24\n");
  private final IntFunction<String> names;
  private int rows;

  Scenes() {
    this(device -> "d" + device);
  }

  Scenes(IntFunction<String> names) {
    this.names = names;
  }

  /** Frames of {@code device} that have the unmistakable fingerprint of {@code looksLike}. */
  Scenes add(String condition, int device, int looksLike, int frames) {
    for (int frame = 0; frame < frames; frame++) {
      double[] values = random.doubles(VALUES).toArray();
      values[looksLike % VALUES] += 10;
      values[(looksLike + looksLike / VALUES) % VALUES] += looksLike < VALUES ? 0 : 10;
      text.append(
              CSVFormat.DEFAULT.format(
                  condition + device,
                  rows++,
                  names.apply(device),
                  condition,
                  true,
                  30,
                  "sl",
                  1,
                  false))
          .append(
              Arrays.stream(values).mapToObj(value -> "," + value).collect(Collectors.joining()))
          .append('\n');
    }
    return this;
  }

  /** Each device looks like itself, and has the given number of frames. */
  Scenes clean(String condition, int... frames) {
    for (int device = 0; device < frames.length; device++) {
      add(condition, device, device, frames[device]);
    }
    return this;
  }

  Path write(Path folder) throws IOException {
    return Files.writeString(folder.resolve("features.csv"), text);
  }
}
