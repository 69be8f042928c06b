package io.rfprint.radio.uhd;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import io.rfprint.FailureException;
import io.rfprint.radio.usrp.HostAdvice;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.LongStream;

/**
 * Turns the C API's error codes into failures.
 *
 * @param subject what the message is about, such as a radio
 * @param lastError a handle's own where there is one, since any call overwrites the global text
 */
record Errors(String subject, Text lastError) {
  private static final int TEXT_BYTES = 2048;

  /** A function that writes text into a buffer. */
  @FunctionalInterface
  interface Text {
    int write(byte[] buffer, long size);
  }

  Errors(String subject) {
    this(subject, UhdApi::getLastError);
  }

  void check(int code) {
    if (code == 0) {
      return;
    }
    byte[] buffer = new byte[TEXT_BYTES];
    String reason =
        lastError.write(buffer, TEXT_BYTES - 1) == 0
            ? Native.toString(buffer, "UTF-8")
            : "no reason given";
    String advice =
        switch (code) {
          case UhdApi.ERROR_KEY ->
              "Check its args, cable and power; `rfprint doctor` lists the radios that answer.";
          case UhdApi.ERROR_USB, UhdApi.ERROR_IO, UhdApi.ERROR_OS ->
              "It may be unplugged or in use. Check its cable and power.";
          default -> "UHD_LOG_CONSOLE_LEVEL=debug shows more.";
        };
    throw new FailureException(
        subject
            + ": UHD reports error "
            + code
            + " ("
            + reason.strip().replaceAll("\\s+", " ")
            + "). "
            + HostAdvice.forUsb(reason).orElse(advice));
  }

  String text(Text function) {
    byte[] buffer = new byte[TEXT_BYTES];
    check(function.write(buffer, TEXT_BYTES - 1));
    return Native.toString(buffer, "UTF-8");
  }

  /** What a function puts into a string vector. */
  List<String> texts(ToIntFunction<Pointer> function) {
    try (Handle vector = new Handle(this, UhdApi::stringVectorMake, UhdApi::stringVectorFree)) {
      check(function.applyAsInt(vector.reference()));
      long[] count = {0};
      check(UhdApi.stringVectorSize(vector.value(), count));
      return LongStream.range(0, count[0])
          .mapToObj(index ->
              text((buffer, size) -> UhdApi.stringVectorAt(vector.value(), index, buffer, size)))
          .toList();
    }
  }
}
