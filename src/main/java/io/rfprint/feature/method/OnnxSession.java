package io.rfprint.feature.method;

import io.rfprint.BadInputException;
import io.rfprint.FailureException;
import io.rfprint.NativeEnvironment;
import java.lang.reflect.InvocationTargetException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.reflect.MethodUtils;

/** A network in ONNX Runtime. That is an optional download, so it is called by name. */
final class OnnxSession {
  private static final String PACKAGE = "ai.onnxruntime.";

  private final Path file;
  private final Object environment;
  private final Object session;
  private final Map<?, ?> inputs;

  OnnxSession(Path file) {
    this.file = file;
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          file, "no such file. A network's path counts from the working folder.");
    }
    // Otherwise it reports to Microsoft as it starts, before its own setTelemetry can be called.
    NativeEnvironment.set("ORT_DISABLE_TELEMETRY", "1");
    try {
      environment = MethodUtils.invokeStaticMethod(type("OrtEnvironment"), "getEnvironment");
      try (AutoCloseable options =
          (AutoCloseable) type("OrtSession$SessionOptions").getConstructor().newInstance()) {
        // Frames come one at a time, and the other cores are finding the next ones.
        MethodUtils.invokeMethod(options, "setIntraOpNumThreads", 1);
        // From bytes, a network cannot name further files, which its hash would not cover.
        session =
            MethodUtils.invokeMethod(
                environment, "createSession", Files.readAllBytes(file), options);
      }
      inputs = (Map<?, ?>) MethodUtils.invokeMethod(session, "getInputInfo");
    } catch (ClassNotFoundException e) {
      throw new FailureException(
          "the method onnx needs ONNX Runtime, which is not installed. `rfprint get-networks`"
              + " downloads it.",
          e);
    } catch (Exception e) {
      throw fault("cannot be loaded as an ONNX network", e);
    }
  }

  List<String> inputNames() {
    return inputs.keySet().stream().map(String::valueOf).toList();
  }

  /** Of its first input, with −1 for an axis of any length. */
  long[] inputShape() {
    try {
      return (long[])
          MethodUtils.invokeMethod(
              MethodUtils.invokeMethod(inputs.values().iterator().next(), "getInfo"), "getShape");
    } catch (ReflectiveOperationException e) {
      throw fault("has an input that is no tensor", e);
    }
  }

  /** Its first output for one frame, whose real parts come before its imaginary ones. */
  double[] run(float[] frame) {
    try (AutoCloseable input =
            (AutoCloseable)
                MethodUtils.invokeStaticMethod(
                    type("OnnxTensor"),
                    "createTensor",
                    environment,
                    FloatBuffer.wrap(frame),
                    new long[] {1, 2, frame.length / 2});
        AutoCloseable outputs =
            (AutoCloseable)
                MethodUtils.invokeMethod(session, "run", Map.of(inputNames().get(0), input))) {
      FloatBuffer values =
          (FloatBuffer)
              MethodUtils.invokeMethod(
                  MethodUtils.invokeMethod(outputs, "get", 0), "getFloatBuffer");
      if (values == null) {
        throw new BadInputException(file, "its first output must be float32.");
      }
      return IntStream.range(0, values.remaining()).mapToDouble(values::get).toArray();
    } catch (BadInputException e) {
      throw e;
    } catch (Exception e) {
      throw fault(
          "cannot be run on one frame of float32, 1 × 2 × "
              + frame.length / 2
              + ". Export it with a first axis of any length",
          e);
    }
  }

  private static Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName(PACKAGE + name);
  }

  private BadInputException fault(String what, Exception error) {
    Throwable cause =
        error instanceof InvocationTargetException && error.getCause() != null
            ? error.getCause()
            : error;
    return new BadInputException(file, what + ". ONNX Runtime says: " + cause.getMessage());
  }
}
