package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** What a refusal says of data that can be scored once it is saved as a frame set. */
@API(status = INTERNAL)
public final class FrameSetAdvice {
  public static final String OTHER_LAYOUT =
      "Any other layout can be saved from Python as a frame set: a folder with frames.csv, and"
          + " iq.npy or tones.npy (docs/python.md).";

  public static final String SHORT_CLIPS =
      "Their short training field can still be scored: save them at 20 MS/s as the iq.npy of a"
          + " frame set (docs/python.md).";

  private FrameSetAdvice() {}
}
