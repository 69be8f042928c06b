package io.rfprint.radio.uhd;

import com.sun.jna.Structure;
import com.sun.jna.Structure.FieldOrder;
import com.sun.jna.ptr.LongByReference;

/** The structs of UHD's C API. {@code size_t} is a long, and {@code bool} a byte. */
final class Structs {
  private Structs() {}

  /** {@code uhd_stream_args_t}, for complex floats on channel 0. No string may be null. */
  @FieldOrder({"cpuFormat", "otwFormat", "args", "channelList", "nChannels"})
  public static final class StreamArgs extends Structure {
    public String cpuFormat = "fc32";
    public String otwFormat = "sc16";
    public String args = "";
    public LongByReference channelList = new LongByReference(0);
    public int nChannels = 1;
  }

  /** {@code uhd_stream_cmd_t}. */
  @FieldOrder({"streamMode", "numSamps", "streamNow", "timeSpecFullSecs", "timeSpecFracSecs"})
  public static final class StreamCmd extends Structure {
    public int streamMode;
    public long numSamps;
    public byte streamNow;
    public long timeSpecFullSecs;
    public double timeSpecFracSecs;
  }

  /** {@code uhd_tune_request_t}. */
  @FieldOrder({"targetFreq", "rfFreqPolicy", "rfFreq", "dspFreqPolicy", "dspFreq", "args"})
  public static final class TuneRequest extends Structure {
    public double targetFreq;
    public int rfFreqPolicy = UhdApi.TUNE_REQUEST_POLICY_MANUAL;
    public double rfFreq;
    public int dspFreqPolicy = UhdApi.TUNE_REQUEST_POLICY_AUTO;
    public double dspFreq;
    public String args = "";
  }

  /** {@code uhd_tune_result_t}. */
  @FieldOrder({"clippedRfFreq", "targetRfFreq", "actualRfFreq", "targetDspFreq", "actualDspFreq"})
  public static final class TuneResult extends Structure {
    public double clippedRfFreq;
    public double targetRfFreq;
    public double actualRfFreq;
    public double targetDspFreq;
    public double actualDspFreq;
  }
}
