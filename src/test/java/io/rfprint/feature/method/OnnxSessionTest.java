package io.rfprint.feature.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.NativeLibrary;
import io.rfprint.NativeEnvironment;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OnnxSessionTest {
  /** The name that ONNX Runtime's Privacy.md gives. */
  private static final String SWITCH = "ORT_DISABLE_TELEMETRY";

  /** The engine is not on the tests' class path, so whatever has happened came before it loads. */
  @Test
  void telemetryIsOffBeforeTheEngineLoads(@TempDir Path folder) throws Exception {
    NativeEnvironment.set(SWITCH, "0");
    Path network = Files.createFile(folder.resolve("network.onnx"));
    assertThatThrownBy(() -> new OnnxSession(network)).hasMessageContaining("is not installed");
    assertThat(
            NativeLibrary.getInstance("c")
                .getFunction("getenv")
                .invokeString(new Object[] {SWITCH}, false))
        .isEqualTo("1");
  }
}
