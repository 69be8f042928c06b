package io.rfprint.storage;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  @Test
  void aFileThatIsCutAnywhereIsCalledCutShort() {
    byte[] whole =
        "{\"a\": [-1.5E-3, true, null], \"é\": {\"b\": \"\\u00e9\"}}"
            .getBytes(StandardCharsets.UTF_8);
    for (int length = 1; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut), "at byte " + length).hasMessageContaining("cut short");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"a\": 1.}", "{\"a\": tru}", "{\"a\": 1} x", "{\"a\" 1}", "abc"})
  void aWholeFileWithAMistakeIsCalledMalformed(String text) {
    assertThatThrownBy(() -> read(text.getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("malformed");
  }

  @Test
  void aTinyFileOfTheWrongKindIsNotCalledCutShort() {
    assertThatThrownBy(() ->
            Json.read(
                Path.of("a.json"),
                new ByteArrayInputStream(new byte[] {'[', ']'}),
                Map.class,
                "a table"))
        .hasMessageContaining("not one JSON object");
  }

  private static void read(byte[] bytes) {
    Json.read(Path.of("a.json"), new ByteArrayInputStream(bytes), JsonNode.class, "JSON");
  }
}
