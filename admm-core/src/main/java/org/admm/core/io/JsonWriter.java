package org.admm.core.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.Writer;

/** Writes JSON in ASCII. Numbers keep every digit, and one that is not finite is {@code null}. */
final class JsonWriter {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  /** Writes the fields of an object. */
  interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private JsonWriter() {}

  /** Writes one object on one line. */
  static void object(Writer out, Fields fields) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.writeStartObject();
      fields.writeTo(json);
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  static void number(JsonGenerator json, String name, double value) throws IOException {
    nested(json, name, new double[] {value});
  }

  static void numbers(JsonGenerator json, String name, double[] values) throws IOException {
    nested(json, name, values, values.length);
  }

  /** Writes nested arrays of this shape, from a flat array whose last index runs fastest. */
  static void nested(JsonGenerator json, String name, double[] flat, int... shape)
      throws IOException {
    json.writeFieldName(name);
    nest(json, flat, 0, shape, 0);
  }

  /** Returns the index after the last number that it wrote. */
  private static int nest(JsonGenerator json, double[] flat, int start, int[] shape, int depth)
      throws IOException {
    if (depth == shape.length) {
      if (Double.isFinite(flat[start])) {
        json.writeNumber(flat[start] + 0.0); // Adding zero turns -0.0 into 0.0.
      } else {
        json.writeNull();
      }
      return start + 1;
    }
    int next = start;
    json.writeStartArray();
    for (int i = 0; i < shape[depth]; i++) {
      next = nest(json, flat, next, shape, depth + 1);
    }
    json.writeEndArray();
    return next;
  }
}
