package io.rfprint.radio.gnuradio;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import io.rfprint.FailureException;
import io.rfprint.radio.usrp.NativeParts;
import java.nio.FloatBuffer;

/** The C interface of native/gnuradio/shim.cpp: {@code make} is {@code rfgr_make}. */
final class Shim {
  private static final int FAILED = -2;

  private Shim() {}

  static synchronized void load() {
    if (!Native.registered(Shim.class)) {
      Native.register(
          Shim.class,
          NativeParts.load(
              NativeParts.gnuRadioShim().toString(),
              "rfgr_",
              "Build it again with `mvn clean package`."));
    }
  }

  /** Passes a function's result on, unless it stands for a C++ exception. */
  static int check(int result) {
    if (result == FAILED) {
      throw new FailureException(
          "GNU Radio reports: " + text().strip().replaceAll("\\s+", " ") + ".");
    }
    return result;
  }

  static native String text();

  static native int versions();

  static native int make(PointerByReference graph);

  static native int free(Pointer graph);

  static native int add(Pointer graph, String kind, double[] numbers, int count, String text);

  static native int connect(Pointer graph, int from, int fromPort, int to, int toPort);

  static native int connectMessages(
      Pointer graph, int from, String fromPort, int to, String toPort);

  static native int start(Pointer graph);

  static native int await(Pointer graph);

  static native int write(
      Pointer graph, int input, FloatBuffer samples, int count, long seconds, double fraction);

  static native int finish(Pointer graph, int input);

  static native int read(
      Pointer graph, int output, FloatBuffer samples, int most, double timeout, double[] place);

  static native int nextEvent(Pointer graph, int events, double timeout, double[] time);

  static native int command(
      Pointer graph,
      int usrp,
      String command,
      double[] numbers,
      int count,
      String text,
      double[] results);
}
