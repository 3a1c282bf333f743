package org.admm.core.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;

/**
 * Reads a file that holds one JSON object. Bad syntax, a repeated field and text after the object
 * end in a {@link Refusal} with the line and column. NaN and Infinity, as Python writes them, are
 * passed on as numbers, so that the caller can name the field when it refuses them.
 */
public final class JsonInput {
  private static final int LONGEST_PLACE = 80;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  /** Reads an object from its opening brace, on which the parser stands, to its closing one. */
  @FunctionalInterface
  public interface ObjectReading<T> {
    /** Returns what the object means. */
    T from(JsonParser parser) throws IOException;
  }

  private JsonInput() {}

  /** Returns the tree of a small file, whose text the caller has decoded. */
  public static JsonNode tree(String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      return whole(parser, source -> new ObjectMapper().<JsonNode>readTree(source));
    } catch (IOException fault) {
      throw Refusal.cannot("read", fault);
    }
  }

  /** Reads a file of any size token by token. It may be in UTF-8, UTF-16 or UTF-32. */
  public static <T> T stream(Source source, ObjectReading<T> reading) {
    return source.read(
        in -> {
          try (JsonParser parser = FACTORY.createParser(in)) {
            return whole(parser, reading);
          }
        });
  }

  private static <T> T whole(JsonParser parser, ObjectReading<T> reading) throws IOException {
    try {
      JsonToken first = parser.nextToken();
      if (first == null) {
        throw new Refusal("the file is empty");
      }
      if (first != JsonToken.START_OBJECT) {
        throw malformed(parser.currentTokenLocation(), "expected an object, in { }");
      }
      T result = reading.from(parser);
      if (parser.nextToken() != null) {
        throw malformed(parser.currentTokenLocation(), "text follows the closing }");
      }
      return result;
    } catch (JsonProcessingException fault) {
      String pointer = parser.getParsingContext().pathAsPointer().toString();
      String place = pointer.replaceAll("/(\\d+)", "[$1]").replace('/', '.');
      if (place.length() > LONGEST_PLACE) {
        place = place.substring(0, LONGEST_PLACE) + "...";
      }
      throw malformed(
          fault.getLocation() == null ? parser.currentLocation() : fault.getLocation(),
          explain(fault) + (place.startsWith(".") ? " (near " + place.substring(1) + ")" : ""));
    }
  }

  /** Drops the parser's advice to programmers from its message. */
  private static String explain(JsonProcessingException fault) {
    String message = fault.getOriginalMessage();
    if (fault instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
      return "the file ends too early";
    }
    if (message.contains("nesting depth")) {
      return "lists or objects are nested too deeply";
    }
    if (message.contains("ALLOW_COMMENTS")) {
      return "JSON has no comments";
    }
    if (message.matches("(?s)Unexpected character \\('\\d'.*double-quote.*")) {
      return "a number stands where a name should; decimals take a point, not a comma";
    }
    // The code of a character stays only if the character may be invisible.
    return message
        .replaceAll("(?s)(: enable `| \\(for \\w+ starting at|, from `).*", "")
        .replaceAll("(was expecting|expected a valid value) \\(JSON String.*", "expected a value")
        .replaceAll("('\\p{Graph}') \\(code \\d+\\)", "$1");
  }

  private static Refusal malformed(JsonLocation at, String cause) {
    return new Refusal(
        "line " + at.getLineNr() + ", column " + at.getColumnNr() + ": malformed JSON: " + cause);
  }
}
