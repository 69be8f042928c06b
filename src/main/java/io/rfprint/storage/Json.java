package io.rfprint.storage;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.rfprint.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * The one JSON dialect of rfprint's files and output: snake_case keys, and unknown ones ignored.
 */
public final class Json {
  private static final int DEEPEST = 100;
  private static final int LONGEST_TEXT = 4_000_000;

  public static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(DEEPEST)
                          .maxStringLength(LONGEST_TEXT)
                          .build())
                  .build())
          .registerModule(new SimpleModule().addSerializer(double.class, new NanAsNull()))
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);

  /** JSON has no NaN, and a text in a number's place would surprise a reader. */
  private static final class NanAsNull extends JsonSerializer<Double> {
    @Override
    public void serialize(Double value, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      if (value.isNaN()) {
        out.writeNull();
      } else {
        out.writeNumber(value);
      }
    }
  }

  /** Notes whether its reader has asked for more than there is. */
  private static final class Watched extends ProxyInputStream {
    private boolean ended;

    Watched(InputStream in) {
      super(in);
    }

    @Override
    protected void afterRead(int count) {
      ended |= count < 0;
    }
  }

  private Json() {}

  /** Reads a file that should hold {@code what}, such as "SigMF metadata". */
  public static <T> T read(Path file, Class<T> type, String what) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(file, in, type, what);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  /** The same from a stream, for which {@code file} is the name. */
  public static <T> T read(Path file, InputStream in, Class<T> type, String what) {
    Watched source = new Watched(in);
    try (JsonParser parser = MAPPER.createParser(source)) {
      try {
        if (parser.nextToken() == null) {
          throw new BadInputException(file, "is empty.");
        }
        T value = MAPPER.readValue(parser, type);
        if (value == null) {
          throw new BadInputException(file, "is not valid " + what + ".");
        }
        return value;
      } catch (JsonProcessingException e) {
        JsonLocation location = e.getLocation();
        String line = location == null ? "" : ":" + location.getLineNr();
        // Jackson's message names the end only if that comes between two tokens or in a text.
        boolean cut =
            source.ended
                && ExceptionUtils.indexOfType(e, JsonParseException.class) >= 0
                && !parser.getParsingContext().inRoot();
        throw new BadInputException(
            "%s%s: this is not valid %s: %s."
                .formatted(file, line, what, cut ? "the file is cut short" : reason(e)));
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  public static void write(Path file, Object value) throws IOException {
    AtomicFile.write(file, content(value));
  }

  /** What {@link #write} puts into the file. */
  public static AtomicFile.Content content(Object value) {
    return out -> {
      MAPPER.writerWithDefaultPrettyPrinter().writeValue(out, value);
      out.write('\n');
    };
  }

  private static String reason(JsonProcessingException e) {
    if (e instanceof StreamConstraintsException
        || e.getCause() instanceof StreamConstraintsException) {
      return "it is nested over "
          + DEEPEST
          + " deep, or holds a text of over "
          + LONGEST_TEXT
          + " characters";
    }
    if (e.getCause() instanceof IllegalArgumentException invalid) {
      return String.valueOf(invalid.getMessage());
    }
    if (e instanceof JsonMappingException mapping
        && !(e.getCause() instanceof JsonProcessingException)) {
      return mapping.getPath().stream()
          .map(JsonMappingException.Reference::getFieldName)
          .filter(Objects::nonNull)
          .reduce((_, inner) -> inner)
          .map(key -> "\"" + key + "\" is missing or holds the wrong kind of value")
          .orElse("it is not one JSON object");
    }
    return "its JSON is malformed";
  }
}
