package org.admm.examples.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Streams the fields of a JSON object. Numbers keep every digit, and one that is not finite becomes
 * {@code null}. The text is ASCII, so it survives any console.
 */
public final class JsonOutput {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  /** The numbers of a table. */
  @FunctionalInterface
  public interface Cells {
    /** Returns one number. */
    double at(int row, int column);
  }

  private interface Step {
    void run() throws IOException;
  }

  private final JsonGenerator json;

  private JsonOutput(JsonGenerator json) {
    this.json = json;
  }

  /** Prints one object on one line. */
  public static void print(Writer out, Consumer<JsonOutput> fields) {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      new JsonOutput(json).object(fields);
      json.writeRaw('\n');
    } catch (IOException fault) {
      throw new UncheckedIOException(fault.getMessage(), fault);
    }
  }

  /** Adds a number. */
  public JsonOutput put(String name, double value) {
    return field(name, () -> number(value));
  }

  /** Adds a whole number. */
  public JsonOutput put(String name, long value) {
    return field(name, () -> json.writeNumber(value));
  }

  /** Adds a truth value. */
  public JsonOutput put(String name, boolean value) {
    return field(name, () -> json.writeBoolean(value));
  }

  /** Adds text. */
  public JsonOutput put(String name, @Nullable String value) {
    return field(name, () -> json.writeString(value));
  }

  /** Adds a constant's name in lower case, such as {@code iteration_limit}. */
  public JsonOutput put(String name, Enum<?> value) {
    return put(name, value.name().toLowerCase(Locale.ROOT));
  }

  /** Adds {@code null}. */
  public JsonOutput putNull(String name) {
    return field(name, json::writeNull);
  }

  /** Adds an object. */
  public JsonOutput putObject(String name, Consumer<JsonOutput> fields) {
    return field(name, () -> object(fields));
  }

  /** Adds an array with an object for each item. */
  public <T> JsonOutput putObjects(
      String name, Iterable<T> items, BiConsumer<JsonOutput, T> fields) {
    return array(
        name,
        () -> {
          for (T item : items) {
            object(entry -> fields.accept(entry, item));
          }
        });
  }

  /** Adds an array of texts. */
  public JsonOutput putStrings(String name, Iterable<String> values) {
    return array(
        name,
        () -> {
          for (String value : values) {
            json.writeString(value);
          }
        });
  }

  /** Adds an array of numbers. */
  public JsonOutput putNumbers(String name, double[] values) {
    return field(name, () -> row(values.length, i -> values[i]));
  }

  /** Adds an array of rows of numbers. */
  public JsonOutput putRows(String name, int rows, int columns, Cells cells) {
    return array(
        name,
        () -> {
          for (int k = 0; k < rows; k++) {
            int row = k;
            row(columns, column -> cells.at(row, column));
          }
        });
  }

  /** Adds an array of rows of whole numbers. */
  public JsonOutput putIndices(String name, int rows, int columns, IntBinaryOperator cells) {
    return array(
        name,
        () -> {
          for (int k = 0; k < rows; k++) {
            json.writeStartArray();
            for (int column = 0; column < columns; column++) {
              json.writeNumber(cells.applyAsInt(k, column));
            }
            json.writeEndArray();
          }
        });
  }

  private void object(Consumer<JsonOutput> fields) throws IOException {
    json.writeStartObject();
    fields.accept(this);
    json.writeEndObject();
  }

  private void row(int count, IntToDoubleFunction values) throws IOException {
    json.writeStartArray();
    for (int i = 0; i < count; i++) {
      number(values.applyAsDouble(i));
    }
    json.writeEndArray();
  }

  private void number(double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(value + 0.0); // Adding zero turns -0.0 into 0.0.
    } else {
      json.writeNull();
    }
  }

  private JsonOutput array(String name, Step entries) {
    return field(
        name,
        () -> {
          json.writeStartArray();
          entries.run();
          json.writeEndArray();
        });
  }

  private JsonOutput field(String name, Step value) {
    try {
      json.writeFieldName(name);
      value.run();
      return this;
    } catch (IOException fault) {
      throw new UncheckedIOException(fault.getMessage(), fault);
    }
  }
}
