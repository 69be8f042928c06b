package io.rfprint.evaluation.export;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.capture.FrameSet;
import io.rfprint.capture.FrameTable;
import io.rfprint.capture.Recording;
import io.rfprint.dsp.Samples;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Observations;
import io.rfprint.feature.Part;
import io.rfprint.storage.Json;
import io.rfprint.storage.NpyHeader;
import io.rfprint.storage.Spreadsheet;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.ToneSet;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.io.IOUtils;
import org.apiguardian.api.API;

/** Writes observations as a frame set's table and arrays, one at a time. */
@API(status = INTERNAL)
public final class FrameWriter implements Closeable {
  private static final Pattern NUMBER = Pattern.compile("-[\\d.]+");

  private final Path folder;
  private final int samples;
  private final Anonymiser names;
  private final Set<Path> emulated;
  private final List<String> factors;
  private final List<String> extras;
  private final CSVPrinter table;
  private final ToneSet tones;
  private final Map<String, ComplexRows> arrays = new LinkedHashMap<>();
  private final Set<String> parts;
  private final List<String> blocks;
  private final boolean offsets;
  private List<Object> labelled = List.of();
  private List<String> labels = List.of();
  private int longest;
  private long rows;

  /** It keeps so many samples of each frame, and the parts that every recording has. */
  public FrameWriter(Path folder, Dataset dataset, int samples, Anonymiser names)
      throws IOException {
    this.folder = folder;
    this.samples = samples;
    this.names = names;
    tones = dataset.tones();
    emulated =
        dataset.entries().stream()
            .map(Dataset.Entry::recording)
            .filter(Recording::emulated)
            .map(Recording::path)
            .collect(Collectors.toSet());
    factors =
        dataset.entries().stream()
            .flatMap(entry -> entry.factors().values().keySet().stream())
            .distinct()
            .toList();
    extras =
        dataset.entries().stream()
            .flatMap(entry -> entry.factors().extras().keySet().stream())
            .distinct()
            .filter(name -> !factors.contains(name))
            .toList();
    blocks = List.copyOf(Observations.blocks(dataset));
    parts =
        Observations.parts(dataset).stream()
            .filter(part -> part == Part.SHORT || part == Part.CHALLENGE)
            .map(part -> part.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    offsets = Observations.hold(dataset, Method.Input.CARRIER_OFFSET);
    table =
        CSVFormat.DEFAULT
            .builder()
            .setRecordSeparator('\n')
            .get()
            .print(Files.newBufferedWriter(folder.resolve(FrameSet.TABLE)));
    List<String> header = new ArrayList<>(List.of(Factors.DEVICE, Factors.CONDITION));
    Stream.concat(factors.stream(), extras.stream()).map(this::column).forEach(header::add);
    header.addAll(
        List.of(
            FrameTable.FOLDER,
            FrameTable.RECORDING,
            FrameTable.TRANSMITTER,
            FrameTable.EMULATED,
            FrameTable.ARRAY_ROW,
            "start",
            "snr_db"));
    header.addAll(offsets ? List.of("cfo_hz", "carrier_hz") : List.of());
    header.addAll(samples > 0 ? List.of("samples") : List.of());
    blocks.forEach(block ->
        header.addAll(List.of(FrameSet.column("power", block), FrameSet.column("limited", block))));
    table.printRecord(header);
  }

  /** The name in the table of a factor or a further column. */
  public String column(String factor) {
    return FrameTable.isReserved(factor) && !factor.equals(Factors.CONDITION)
        ? "extra_" + factor
        : Factors.name(names.name("column", factor));
  }

  /** Without its device unless it {@code keepsLabel}. */
  public void add(Observation frame, boolean keepsLabel) throws IOException {
    List<Object> key =
        Arrays.asList(
            frame.device(), frame.condition(), frame.factors(), frame.file(), frame.transmitter());
    if (!key.equals(labelled)) {
      labelled = key;
      labels =
          labels(frame, keepsLabel ? Objects.toString(frame.device(), "") : "")
              .map(text -> NUMBER.matcher(text).matches() ? text : Spreadsheet.text(text))
              .toList();
    }
    for (String label : labels) {
      table.print(label);
    }
    table.print(rows++);
    table.print(frame.start());
    table.print(Double.isFinite(frame.snrDb()) ? (Object) (float) frame.snrDb() : "");
    if (offsets) {
      table.print((float) frame.cfoHz());
      table.print(Double.isNaN(frame.carrierHz()) ? "" : (Object) Math.round(frame.carrierHz()));
    }
    if (samples > 0) {
      Samples own = frame.samples();
      longest = Math.max(longest, own.length());
      table.print(Math.min(samples, own.length()));
      array(FrameSet.SAMPLES, samples).add(own.length(), n -> own.i()[n], n -> own.q()[n]);
    }
    MeasuredTones measured = frame.measured().on(tones);
    add(
        FrameSet.TONES,
        tones.phases()
            ? measured
            : new MeasuredTones(tones, measured.amplitudes(), new double[tones.size()]));
    for (String part : parts) {
      add(
          FrameSet.fileOf(part),
          frame.tones(Part.valueOf(part.toUpperCase(Locale.ROOT))).measured());
    }
    for (String name : blocks) {
      Observation.Measurement block = frame.block(name);
      add(FrameSet.fileOf(name), block.tones().measured());
      table.print((float) block.power());
      table.print(block.limited());
    }
    table.println();
  }

  private Stream<String> labels(Observation frame, String device) {
    Factors own = frame.factors();
    return Stream.of(
            Stream.of(
                names.name(Factors.DEVICE, device),
                names.name(Factors.CONDITION, Objects.toString(frame.condition(), ""))),
            Stream.concat(factors.stream(), extras.stream())
                .map(name ->
                    names.value(
                        name,
                        own.values().getOrDefault(name, own.extras().getOrDefault(name, "")))),
            Stream.of(
                names.hidden(FrameTable.FOLDER, own.folder()),
                names.hidden(FrameTable.RECORDING, frame.file().toString()),
                names.hidden("address", Objects.toString(frame.transmitter(), "")),
                String.valueOf(emulated.contains(frame.file()))))
        .flatMap(cells -> cells);
  }

  private void add(String file, MeasuredTones values) throws IOException {
    array(file, values.re().length)
        .add(values.re().length, n -> values.re()[n], n -> values.im()[n]);
  }

  private ComplexRows array(String file, int length) throws IOException {
    ComplexRows array = arrays.get(file);
    if (array == null) {
      array = new ComplexRows(folder.resolve(file), length);
      arrays.put(file, array);
    }
    return array;
  }

  /** {@code longestBefore} is that of a frame set which this one is made from, or 0. */
  public void finish(int longestBefore) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve(FrameSet.SUBCARRIERS))) {
      new NpyHeader("<i4", List.of((long) tones.size()), false).write(out);
      ByteBuffer numbers =
          ByteBuffer.allocate(Integer.BYTES * tones.size()).order(ByteOrder.LITTLE_ENDIAN);
      tones.subcarriers().forEach(numbers::putInt);
      out.write(numbers.array());
    }
    Json.write(
        folder.resolve(FrameSet.DESCRIPTION),
        new FrameSet.Description(
            FrameSet.FORMAT_VERSION,
            tones.kind(),
            tones.phases(),
            factors.stream().map(this::column).toList(),
            Math.max(longest, longestBefore)));
  }

  @Override
  public void close() throws IOException {
    try (table) {
      IOUtils.close(arrays.values().toArray(Closeable[]::new));
    }
  }
}
