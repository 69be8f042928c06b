package io.rfprint.storage;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.rfprint.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * The one JSON dialect of rfprint's files and output: snake_case keys, and unknown ones ignored.
 */
public final class Json {
  public static final ObjectMapper MAPPER =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);

  private Json() {}

  /** Reads a file that should hold {@code what}, such as "SigMF metadata". */
  public static <T> T read(Path file, Class<T> type, String what) {
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) == 0) {
        throw new BadInputException(file, "is empty.");
      }
      T value = MAPPER.readValue(in, type);
      if (value == null) {
        throw new BadInputException(file, "is not valid " + what + ".");
      }
      return value;
    } catch (JsonProcessingException e) {
      JsonLocation location = e.getLocation();
      String line = location == null ? "" : ":" + location.getLineNr();
      throw new BadInputException(
          file + line + ": this is not valid " + what + ": " + reason(e) + ".");
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  public static void write(Path file, Object value) throws IOException {
    AtomicFile.write(
        file,
        out -> {
          MAPPER.writerWithDefaultPrettyPrinter().writeValue(out, value);
          out.write('\n');
        });
  }

  private static String reason(JsonProcessingException e) {
    if (e.getOriginalMessage().contains("end-of-input")) {
      return "the file is cut short";
    }
    if (e.getCause() instanceof IllegalArgumentException invalid) {
      return String.valueOf(invalid.getMessage());
    }
    if (e instanceof JsonMappingException mapping
        && !(e.getCause() instanceof JsonProcessingException)) {
      return mapping.getPath().stream()
          .map(JsonMappingException.Reference::getFieldName)
          .filter(Objects::nonNull)
          .reduce((outer, inner) -> inner)
          .map(key -> "\"" + key + "\" is missing or holds the wrong kind of value")
          .orElse("it is not one JSON object");
    }
    return "its JSON is malformed";
  }
}
