package io.rfprint.radio.uhd;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import io.rfprint.FailureException;
import io.rfprint.radio.usrp.HostAdvice;
import io.rfprint.radio.usrp.NativeParts;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * UHD's C API, directly mapped: {@code usrpMake} is {@code uhd_usrp_make}. Each function returns an
 * error code. Results come back through arrays of one element.
 */
final class UhdApi {
  static final int STREAM_MODE_START_CONTINUOUS = 97;
  static final int STREAM_MODE_STOP_CONTINUOUS = 111;
  static final int STREAM_MODE_NUM_SAMPS_AND_DONE = 100;
  static final int TUNE_REQUEST_POLICY_AUTO = 65;
  static final int TUNE_REQUEST_POLICY_MANUAL = 77;
  static final int RX_METADATA_ERROR_CODE_NONE = 0;
  static final int RX_METADATA_ERROR_CODE_TIMEOUT = 1;
  static final int RX_METADATA_ERROR_CODE_LATE_COMMAND = 2;
  static final int RX_METADATA_ERROR_CODE_OVERFLOW = 8;
  static final int ERROR_KEY = 11;
  static final int ERROR_USB = 21;
  static final int ERROR_IO = 30;
  static final int ERROR_OS = 31;

  static final byte NO = 0;
  static final byte YES = 1;

  /** The C API reads its map of devices without a lock, so calls that use it must hold this. */
  static final ReadWriteLock DEVICES = new ReentrantReadWriteLock();

  private UhdApi() {}

  static synchronized void load() {
    if (!Native.registered(UhdApi.class)) {
      NativeLibrary library = NativeParts.load("uhd", "uhd_", HostAdvice.forLibuhd());
      try {
        Native.register(UhdApi.class, library);
      } catch (UnsatisfiedLinkError e) {
        throw new FailureException(
            "this libuhd lacks a function. Install UHD 3.15 or later. " + e.getMessage(), e);
      }
    }
  }

  static native int getVersionString(byte[] text, long size);

  static native int getLastError(byte[] text, long size);

  static native int stringVectorMake(Pointer handle);

  static native int stringVectorFree(Pointer handle);

  static native int stringVectorSize(Pointer vector, long[] size);

  static native int stringVectorAt(Pointer vector, long index, byte[] text, long size);

  static native int sensorValueMakeFromBool(
      Pointer handle, String name, byte value, String yes, String no);

  static native int sensorValueFree(Pointer handle);

  static native int sensorValueValue(Pointer sensor, byte[] text, long size);

  static native int mboardEepromMake(Pointer handle);

  static native int mboardEepromFree(Pointer handle);

  static native int mboardEepromGetValue(Pointer eeprom, String key, byte[] text, long size);

  static native int usrpFind(String args, Pointer vectorHandle);

  static native int usrpMake(Pointer handle, String args);

  static native int usrpFree(Pointer handle);

  static native int usrpLastError(Pointer usrp, byte[] text, long size);

  static native int usrpGetMboardName(Pointer usrp, long board, byte[] text, long size);

  static native int usrpGetMboardEeprom(Pointer usrp, Pointer eeprom, long board);

  static native int usrpGetTimeNow(Pointer usrp, long board, long[] seconds, double[] fraction);

  static native int usrpSetRxDcOffsetEnabled(Pointer usrp, byte on, long channel);

  static native int usrpSetRxIqBalanceEnabled(Pointer usrp, byte on, long channel);

  static native int usrpSetRxAgc(Pointer usrp, byte on, long channel);

  static native int usrpSetRxRate(Pointer usrp, double rate, long channel);

  static native int usrpSetTxRate(Pointer usrp, double rate, long channel);

  static native int usrpGetRxRate(Pointer usrp, long channel, double[] rate);

  static native int usrpGetTxRate(Pointer usrp, long channel, double[] rate);

  static native int usrpSetRxFreq(
      Pointer usrp, Structs.TuneRequest request, long channel, Structs.TuneResult result);

  static native int usrpSetTxFreq(
      Pointer usrp, Structs.TuneRequest request, long channel, Structs.TuneResult result);

  static native int usrpGetRxFreq(Pointer usrp, long channel, double[] hz);

  static native int usrpGetTxFreq(Pointer usrp, long channel, double[] hz);

  static native int usrpSetRxGain(Pointer usrp, double db, long channel, String stage);

  static native int usrpSetTxGain(Pointer usrp, double db, long channel, String stage);

  static native int usrpGetRxGain(Pointer usrp, long channel, String stage, double[] db);

  static native int usrpGetTxGain(Pointer usrp, long channel, String stage, double[] db);

  static native int usrpSetRxAntenna(Pointer usrp, String antenna, long channel);

  static native int usrpSetTxAntenna(Pointer usrp, String antenna, long channel);

  static native int usrpGetRxAntenna(Pointer usrp, long channel, byte[] text, long size);

  static native int usrpGetTxAntenna(Pointer usrp, long channel, byte[] text, long size);

  static native int usrpGetRxAntennas(Pointer usrp, long channel, Pointer vectorHandle);

  static native int usrpGetTxAntennas(Pointer usrp, long channel, Pointer vectorHandle);

  static native int usrpGetMboardSensorNames(Pointer usrp, long board, Pointer vectorHandle);

  static native int usrpGetRxSensorNames(Pointer usrp, long channel, Pointer vectorHandle);

  static native int usrpGetTxSensorNames(Pointer usrp, long channel, Pointer vectorHandle);

  static native int usrpGetMboardSensor(
      Pointer usrp, String name, long board, Pointer sensorHandle);

  static native int usrpGetRxSensor(Pointer usrp, String name, long channel, Pointer sensorHandle);

  static native int usrpGetTxSensor(Pointer usrp, String name, long channel, Pointer sensorHandle);

  static native int usrpGetRxStream(Pointer usrp, Structs.StreamArgs args, Pointer streamer);

  static native int usrpGetTxStream(Pointer usrp, Structs.StreamArgs args, Pointer streamer);

  static native int rxStreamerMake(Pointer handle);

  static native int rxStreamerFree(Pointer handle);

  static native int rxStreamerLastError(Pointer streamer, byte[] text, long size);

  static native int rxStreamerIssueStreamCmd(Pointer streamer, Structs.StreamCmd command);

  static native int rxStreamerRecv(
      Pointer streamer,
      Pointer buffers,
      long most,
      Pointer metadataHandle,
      double timeout,
      byte onePacket,
      Pointer count);

  static native int rxMetadataMake(Pointer handle);

  static native int rxMetadataFree(Pointer handle);

  static native int rxMetadataErrorCode(Pointer metadata, Pointer code);

  static native int rxMetadataOutOfSequence(Pointer metadata, Pointer flag);

  static native int rxMetadataTimeSpec(Pointer metadata, Pointer seconds, Pointer fraction);

  static native int txStreamerMake(Pointer handle);

  static native int txStreamerFree(Pointer handle);

  static native int txStreamerLastError(Pointer streamer, byte[] text, long size);

  static native int txStreamerSend(
      Pointer streamer,
      Pointer buffers,
      long count,
      Pointer metadataHandle,
      double timeout,
      long[] sent);

  static native int txStreamerRecvAsyncMsg(
      Pointer streamer, Pointer metadataHandle, double timeout, byte[] valid);

  static native int txMetadataMake(
      Pointer handle, byte timed, long seconds, double fraction, byte startsBurst, byte endsBurst);

  static native int txMetadataFree(Pointer handle);

  static native int asyncMetadataMake(Pointer handle);

  static native int asyncMetadataFree(Pointer handle);

  static native int asyncMetadataHasTimeSpec(Pointer metadata, byte[] flag);

  static native int asyncMetadataTimeSpec(Pointer metadata, long[] seconds, double[] fraction);

  static native int asyncMetadataEventCode(Pointer metadata, int[] code);
}
