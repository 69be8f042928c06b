package io.rfprint.feature;

import java.util.Locale;
import java.util.Set;

/** The methods in which the device cancels the channel, so that Alice takes what she receives. */
public abstract sealed class Precoded implements Method {
  private final Part part;

  private Precoded(Part part) {
    this.part = part;
  }

  @Override
  public String name() {
    return part.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Set<Part> needs() {
    return Set.of(part);
  }

  @Override
  public double[] extract(Observation observation) {
    return amplitudes(observation.tones(part));
  }

  /** PC (eq. 18). */
  public static final class Pc extends Precoded {
    public Pc() {
      super(Part.PC);
    }

    @Override
    public String description() {
      return "The device divides its reply by the channel that it measured on Alice's challenge,"
          + " and sends it at a fixed scale.";
    }
  }

  /** RC (eq. 34). */
  public static final class Rc extends Precoded {
    public Rc() {
      super(Part.RC);
    }

    @Override
    public String description() {
      return "The device divides its reply by the channel that it measured on Alice's challenge,"
          + " and sends it at a fixed power.";
    }
  }
}
