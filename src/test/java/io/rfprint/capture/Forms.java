package io.rfprint.capture;

import io.rfprint.Signals;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** One recording, encoded again in the ways that users bring. */
final class Forms {
  static final Path FIXTURES = Path.of("src/test/fixtures/inputs");
  static final Samples CLEAN = Signals.traffic(4, Fir.of(1, 0.3f, -0.1f), 1);

  private Forms() {}

  static byte[] encode(Samples samples, String type) {
    int bytes = Integer.parseInt(type.replaceAll("\\D", "")) / 8;
    ByteBuffer out =
        ByteBuffer.allocate(2 * bytes * samples.length())
            .order(type.endsWith("be") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < 2 * samples.length(); n++) {
      double value = (n % 2 == 0 ? samples.i() : samples.q())[n / 2];
      long whole =
          Math.round((value + (type.charAt(1) == 'u' ? 1 : 0)) * Math.pow(2, 8 * bytes - 1));
      switch ((type.charAt(1) == 'f' ? "f" : "") + bytes) {
        case "f4" -> out.putFloat((float) value);
        case "f8" -> out.putDouble(value);
        case "1" -> out.put((byte) whole);
        case "2" -> out.putShort((short) whole);
        case "3" -> out.put((byte) whole).putShort((short) (whole >> 8));
        default -> out.putInt((int) whole);
      }
    }
    return out.array();
  }

  static Samples rounded(Samples in, int steps) {
    Samples out = new Samples(in.length());
    for (int n = 0; n < in.length(); n++) {
      out.i()[n] = Math.round(in.i()[n] * steps) / (float) steps;
      out.q()[n] = Math.round(in.q()[n] * steps) / (float) steps;
    }
    return out;
  }

  /** Single quotes in {@code json} stand for double ones. */
  static Path sigmf(Path folder, String json, byte[] data) throws IOException {
    Files.write(folder.resolve("a.sigmf-data"), data);
    return Files.writeString(folder.resolve("a.sigmf-meta"), json.replace('\'', '"'));
  }

  static byte[] wav(String type, int channels) {
    byte[] data = encode(CLEAN, type);
    short bits = Short.parseShort(type.replaceAll("\\D", ""));
    return ByteBuffer.allocate(56 + data.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("RIFF....WAVEauxi\u0003\0\0\0abc\0fmt ".getBytes(StandardCharsets.ISO_8859_1))
        .putInt(16)
        .putShort((short) (type.startsWith("cf") ? 3 : 1))
        .putShort((short) channels)
        .putInt(20_000_000)
        .putInt(0)
        .putShort((short) 0)
        .putShort(bits)
        .put("data".getBytes(StandardCharsets.ISO_8859_1))
        .putInt(data.length)
        .put(data)
        .array();
  }

  static byte[] tar(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (Map.Entry<String, byte[]> file : new TreeMap<>(entries).entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry(file.getKey(), true);
        entry.setSize(file.getValue().length);
        entry.setModTime(0);
        tar.putArchiveEntry(entry);
        tar.write(file.getValue());
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  static byte[] archive(String stem) throws IOException {
    return tar(
        Map.of(
            stem + ".sigmf-meta",
            "{\"global\": {\"core:datatype\": \"ci16_le\"}}".getBytes(StandardCharsets.UTF_8),
            stem + ".sigmf-data",
            Signals.int16(CLEAN)));
  }

  static String text(String line) {
    return IntStream.range(0, CLEAN.length())
        .mapToObj(n -> String.format(Locale.ROOT, line, n, CLEAN.i()[n], CLEAN.q()[n]))
        .collect(Collectors.joining());
  }

  /** At {@code ratio} times the rate, by a long windowed sinc of the test's own. */
  static Samples resampled(Samples in, double ratio) {
    Samples out = new Samples((int) (in.length() * ratio));
    for (int n = 0; n < out.length(); n++) {
      double at = n / ratio;
      for (int m = Math.max(0, (int) at - 23); m < Math.min(in.length(), (int) at + 25); m++) {
        double x = Math.PI * (at - m);
        double weight = (x == 0 ? 1 : Math.sin(x) / x) * Math.pow(Math.cos(x / 48), 2);
        out.i()[n] += (float) (weight * in.i()[m]);
        out.q()[n] += (float) (weight * in.q()[m]);
      }
    }
    return out;
  }

  static Samples tone(int length, double amplitude, double hertz) {
    return Signals.tone(length, amplitude * amplitude, hertz / 20e6);
  }
}
