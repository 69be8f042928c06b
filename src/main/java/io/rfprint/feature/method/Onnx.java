package io.rfprint.feature.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.FrameSet;
import io.rfprint.dsp.Samples;
import io.rfprint.feature.Imported;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.ToneSet;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A user's trained network. It gets a frame as {@code export} writes it, and gives the feature. */
@API(status = INTERNAL)
public final class Onnx implements Method {
  private static final String IQ = "iq";
  private static final String TONES = "tones";

  /** A network that is loaded, with the length of its input, or −1 for any. */
  private record Network(Path file, OnnxSession session, boolean readsSamples, int length) {}

  private final @Nullable Network network;
  private final ToneSet tones;
  private final List<String> names;

  public Onnx() {
    this(null, ToneSet.LEGACY);
  }

  private Onnx(@Nullable Network network, ToneSet tones) {
    this.network = network;
    this.tones = tones;
    names =
        Imported.numbered(
            network == null ? 1 : network.session.run(new float[2 * length()]).length);
  }

  @Override
  public String name() {
    return "onnx";
  }

  @Override
  public String description() {
    return "The output of a trained network from an ONNX file.";
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public List<String> settings() {
    return List.of("model");
  }

  @Override
  public Method with(String setting, String value) {
    Path file = Path.of(value);
    OnnxSession session = new OnnxSession(file);
    if (!Set.of(List.of(IQ), List.of(TONES)).contains(session.inputNames())) {
      throw new BadInputException(
          file,
          "must have one input, named iq or tones, and has "
              + session.inputNames()
              + ". Export it with input_names=[\"iq\"] or [\"tones\"].");
    }
    long[] shape = session.inputShape();
    if (shape.length != 3 || (shape[1] > 0 && shape[1] != 2)) {
      throw new BadInputException(
          file, "its input must be frames × 2 × length, and is " + Arrays.toString(shape) + ".");
    }
    return new Onnx(
        new Network(file, session, session.inputNames().contains(IQ), (int) shape[2]), tones);
  }

  @Override
  public Set<Part> needs() {
    return readsSamples() ? Set.of() : Set.of(Part.LONG);
  }

  @Override
  public Set<Input> inputs() {
    return readsSamples() ? Set.of(Input.SAMPLES) : Set.of();
  }

  @Override
  public int leastSamples() {
    return readsSamples() ? length() : 0;
  }

  @Override
  public List<Path> files() {
    return network == null ? List.of() : List.of(network.file);
  }

  @Override
  public List<String> valueNames() {
    return names;
  }

  @Override
  public Method on(ToneSet other) {
    return new Onnx(network, other);
  }

  /** Refuses data that has other tones than it takes. */
  public void requireFits(ToneSet held) {
    Network loaded = loaded();
    if (!loaded.readsSamples && loaded.length > 0 && loaded.length != held.size()) {
      throw new BadInputException(
          loaded.file, "takes " + loaded.length + " tones, and the data has " + held + ".");
    }
  }

  @Override
  public double[] extract(Observation observation) {
    int length = length();
    float[] frame = new float[2 * length];
    if (readsSamples()) {
      Samples samples = observation.samples();
      System.arraycopy(samples.i(), 0, frame, 0, Math.min(length, samples.length()));
      System.arraycopy(samples.q(), 0, frame, length, Math.min(length, samples.length()));
    } else {
      MeasuredTones measured = observation.measured();
      requireFits(measured.set());
      for (int n = 0; n < length; n++) {
        frame[n] = (float) measured.re()[n];
        frame[length + n] = (float) measured.im()[n];
      }
    }
    return loaded().session.run(frame);
  }

  private boolean readsSamples() {
    return network != null && network.readsSamples;
  }

  private int length() {
    return loaded().length > 0
        ? loaded().length
        : readsSamples() ? FrameSet.USUAL_SAMPLES : tones.size();
  }

  private Network loaded() {
    if (network == null) {
      throw new BadInputException("the method onnx needs your network, as in onnx:model=net.onnx.");
    }
    return network;
  }
}
