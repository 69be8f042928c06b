package io.rfprint.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Signals;
import io.rfprint.cli.Cli;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import io.rfprint.storage.Checksum;
import io.rfprint.wifi.Tones;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each form of a recording gives the clean one's frames and features, or says what is wrong. */
class FormsTest extends Comparison {
  private static final String GLOBAL = "'core:datatype': 'ci16_le', 'core:sample_rate': 20e6";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cf32_le", "cf32_be", "cf64_le", "cf64_be", "ci32_le", "ci32_be", "ci16_le", "ci16_be",
        "cu32_le", "cu32_be", "cu16_le", "cu16_be", "ci8", "cu8"
      })
  void everySigmfDatatypeByEitherFileOrTheStem(String type) throws IOException {
    Forms.sigmf(
        folder, "{'global': {'core:datatype': '" + type + "'}}", Forms.encode(Forms.CLEAN, type));
    for (String name : List.of("a.sigmf-meta", "a.sigmf-data", "a")) {
      assertThat(assertEncoded(folder.resolve(name), type)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dat, ci16_le, 1",
    "bin, cf32_le, 1",
    "iq, ci8, 1",
    "raw, cu8, 1",
    "pcm, ci32_le, 1",
    "dat, cf64_le, 1",
    "cfile, cf32_le, 0",
    "fc32, cf32_le, 0",
    "sc16, ci16_le, 0",
    "cs16, ci16_le, 0",
    "cs8, ci8, 0",
    "cu8, cu8, 0",
    "cs8, cu8, 1"
  })
  void rawSamplesAreToldByNameOrByTrial(String extension, String type, int said)
      throws IOException {
    assertThat(assertEncoded(file("a." + extension, Forms.encode(Forms.CLEAN, type)), type).lines())
        .hasSize(said)
        .allMatch(note -> note.contains("read as " + type));
  }

  @Test
  void sigmfLayouts() throws IOException {
    byte[] data = Signals.int16(Forms.CLEAN);
    file(
        "other.bin",
        ByteBuffer.allocate(data.length + 16)
            .position(6)
            .put(data, 0, 16_000)
            .position(16_009)
            .put(data, 16_000, data.length - 16_000)
            .array());
    assertClean(
        Forms.sigmf(
            folder,
            "{'global': {"
                + GLOBAL
                + ", 'core:dataset': 'other.bin', 'core:trailing_bytes': 7, 'core:offset': 900},"
                + " 'captures': [{'core:sample_start': 900, 'core:header_bytes': 6},"
                + " {'core:sample_start': 4900, 'core:header_bytes': 3}]}",
            new byte[1]),
        1,
        0.01);
    assertThat(
            assertClean(
                Forms.sigmf(
                    folder,
                    "{'global': {"
                        + GLOBAL
                        + ", 'x:y': [1], 'core:extensions': [{'name': 'x', 'version': '1',"
                        + " 'optional': false}]}, 'captures': [{'core:sample_start': 100}]}",
                    data),
                1,
                0.01))
        .contains("\"x\" is unknown");

    Path wrong = Forms.sigmf(folder, "{'global': {" + GLOBAL + ", 'core:sha512': 'ab'}}", data);
    extract(wrong).refused("--ignore-checksum");
    assertClean(wrong, 1, 0.01, "--ignore-checksum");

    ByteBuffer two = ByteBuffer.allocate(2 * data.length);
    IntStream.range(0, data.length / 4).forEach(n -> two.putInt(0).put(data, 4 * n, 4));
    Path channels =
        Forms.sigmf(folder, "{'global': {" + GLOBAL + ", 'core:num_channels': 2}}", two.array());
    extract(channels).refused("--channel");
    assertClean(channels, 1, 0.01, "--channel", "1");
  }

  @Test
  void oraclesWrongDatatypeAndSlowChannel() throws IOException {
    Samples shifted = Forms.CLEAN.slice(0, 8000);
    shifted.rotate(0, 2 * Math.PI * 10e3 / 5e6);
    Path meta =
        Forms.sigmf(
            folder,
            "{'version': '0.02', '_metadata': {'global': {'core:datatype': 'cf32',"
                + " 'core:sample_rate': 5000000}}}",
            Forms.encode(shifted, "cf64_le"));
    assertThat(assertClean(meta, 1, NEAR_DC))
        .contains("as cf64_le, not the stated cf32_le", "5 MHz channel");
    assertThat(Cli.run("frames", meta, "--json").json().at("/frames/0/cfo_hz").asDouble())
        .isCloseTo(10e3, within(300.0));
  }

  @Test
  void archivesAndCollections() throws IOException {
    assertClean(file("a.sigmf", Forms.archive("folder/" + "long".repeat(40))), 1, 0.01);
    extract(file("b.sigmf", Forms.archive("../escaped"))).refused("outside the archive");
    String hash =
        Checksum.sha512(
            Forms.sigmf(folder, "{'global': {" + GLOBAL + "}}", Signals.int16(Forms.CLEAN)));
    Function<String, byte[]> collection =
        stream ->
            ("{\"collection\": {\"core:streams\": [" + stream.replace('\'', '"') + "]}}")
                .getBytes(StandardCharsets.UTF_8);
    assertClean(
        file("c.sigmf-collection", collection.apply("{'name': 'a', 'hash': '" + hash + "'}")),
        1,
        0.01);
    assertClean(file("c.sigmf-collection", collection.apply("['a', '" + hash + "']")), 1, 0.01);
    extract(file("c.sigmf-collection", collection.apply("['a', 'ab']"))).refused("checksum");
    extract(file("c.sigmf-collection", collection.apply("['../a', '']"))).refused("same folder");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cu8", "ci16", "ci24", "ci32", "cf32"})
  void wav(String type) throws IOException {
    assertEncoded(file("a.wav", Forms.wav(type, 2)), type);
    extract(file("b.wav", Forms.wav(type, 1))).refused("1 channels");
  }

  @Test
  void text() throws IOException {
    assertClean(Files.writeString(folder.resolve("a.txt"), Forms.text("%2$e %3$e ")), 1, 0.01);
    assertClean(
        Files.writeString(folder.resolve("a.csv"), "I,Q\r\n" + Forms.text("%2$f,%3$f\r\n")),
        1,
        0.01);
    assertClean(
        Files.writeString(
            folder.resolve("a.dat"),
            "\uFEFF# saved\n" + Forms.text("%d\t%f\t%f\n"),
            StandardCharsets.UTF_16LE),
        1,
        0.01);
    extract(Files.writeString(folder.resolve("b.txt"), Forms.text("%2$f;%3$f\n").replace('.', ',')))
        .refused("decimal commas");
    extract(Files.writeString(folder.resolve("b.txt"), "1 2\n3 x\n")).refused("b.txt:2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vector.npy",
        "pairs.npy",
        "columns-big-endian.npy",
        "fortran.npy",
        "packed.npz",
        "two.npz a",
        "v5.mat",
        "v7-columns.mat",
        "v73.mat",
        "v73-packed.mat",
        "h5py.h5",
        "chunked.hdf5"
      })
  void arraysAsOtherLibrariesWriteThem(String name) throws IOException {
    String[] words = name.split(" ");
    assertLike(
        Forms.FIXTURES.resolve("clean.cs16"),
        Forms.FIXTURES.resolve(words[0]),
        1,
        1e-4,
        words.length == 1 ? new String[0] : new String[] {"--variable", words[1]});
  }

  @ParameterizedTest
  @ValueSource(strings = {"csi-52.npy", "csi-64.npy", "csi-64-centred.mat", "csi-deepcrf.mat"})
  void channelStateInformationServesRawAndSaysWhatItLacks(String name) throws IOException {
    List<double[]> rows = rows(extract(Forms.FIXTURES.resolve(name)));
    assertThat(rows).hasSize(3);
    assertThat(Arrays.copyOfRange(rows.get(1), 1, 53))
        .containsExactly(
            Signals.standardised(Signals.amplitudes(Fir.of(1, 0, 0.3f))), within(1e-4));
    Cli.run(
            "extract",
            Forms.FIXTURES.resolve(name),
            "--method",
            "sl",
            "--out",
            folder.resolve("g.csv"))
        .refused("only I/Q samples have");
  }

  @Test
  void nexmonFromARaspberryPi() throws IOException {
    ByteBuffer pcap =
        ByteBuffer.allocate(24 + 16 + 42 + 18 + 256)
            .putInt(0xa1b2c3d4)
            .putInt(20, 1)
            .putInt(32, 316);
    pcap.putShort(52, (short) 0x0800)
        .put(54, (byte) 0x45)
        .put(63, (byte) 17)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putShort(82, (short) 0x1111)
        .put(86, (byte) 2)
        .putShort(98, (short) 0x65);
    IntStream.range(0, 64)
        .forEach(
            bin -> pcap.putShort(100 + 4 * bin + 2, (short) (100 + (bin < 32 ? bin : bin - 64))));
    List<double[]> rows = rows(extract(file("pi.pcap", pcap.array()), "--label-by", "mac"));
    assertThat(Arrays.copyOfRange(rows.get(0), 1, 53))
        .containsExactly(
            Signals.standardised(Tones.SUBCARRIERS.stream().mapToDouble(k -> k).toArray()),
            within(1e-9));
    assertThat(folder.resolve("f.csv")).content().contains(",02:00:00:00:00:00,");
  }

  @ParameterizedTest
  @CsvSource({
    "two.npz, --variable: a (1536",
    "objects.npy, allow_pickle=True",
    "set.pkl, allow_pickle=True"
  })
  void whatIsAmbiguousOrUnsafeIsRefused(String name, String message) {
    extract(Forms.FIXTURES.resolve(name)).refused(message);
  }

  @Test
  void oneBadFileIsNamedOrSkippedAndCounted() throws IOException {
    file("a.cs16", Signals.int16(Forms.CLEAN));
    file("silent.cs16", new byte[9000]);
    Path manifest =
        Files.writeString(
            folder.resolve("m.csv"),
            "file,device,condition\na.cs16,a,x\ngone.dat,b,x\nsilent.cs16,c,x");
    extract(manifest).refused("gone.dat", "--skip-bad");
    Cli run = extract(manifest, "--skip-bad");
    assertThat(rows(run)).hasSize(4);
    assertThat(run.err()).contains("all zeros", "2 unreadable files were skipped");
  }
}
