package org.admm.core.io;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import org.admm.api.InvalidProblemException;
import org.admm.core.Memory;
import org.admm.core.io.internal.FileWork;
import org.admm.core.io.internal.JsonInput;
import org.admm.core.io.internal.Refusal;
import org.admm.core.io.internal.Source;

/**
 * Saves a controller's {@link Memory} as JSON, which reads back as exactly the same numbers. Every
 * method reports a fault as a {@link DataFileException}, and leaves a stream open.
 */
public final class MemoryFile {
  private static final FileWork WORK = new FileWork(DataFileException::new);
  private static final int VERSION = 1;

  /** A controller has a few, and two more for each input with modes. */
  private static final int MOST_PARTS = 5_000;

  private MemoryFile() {}

  /** Reads a file. */
  public static Memory read(Path file) {
    return read(new Source(file));
  }

  /** Reads a stream to its end. The name stands for it in messages. */
  public static Memory read(InputStream in, String name) {
    return read(new Source(in, name));
  }

  private static Memory read(Source source) {
    return WORK.on(source.name(), () -> Format.read(source));
  }

  /** Writes a file. If that fails, or the program ends meanwhile, what was there before stays. */
  public static void write(Memory memory, Path file) {
    WORK.write(file, out -> Format.write(memory, out));
  }

  /** The same, to a stream. */
  public static void write(Memory memory, Writer out) {
    WORK.write(out, text -> Format.write(memory, text));
  }

  /** A class of its own, so that a missing JSON library is reported as any other fault. */
  private static final class Format {
    static Memory read(Source source) {
      return JsonInput.stream(source, Format::readFile);
    }

    static void write(Memory memory, Writer out) throws IOException {
      JsonWriter.object(out, json -> writeFields(memory, json));
    }

    private static Memory readFile(JsonParser parser) throws IOException {
      Memory memory = null;
      boolean hasVersion = false;
      for (String name; (name = parser.nextFieldName()) != null; ) {
        JsonToken value = parser.nextToken();
        switch (name) {
          case "memory" -> memory = readParts(parser);
          case "version" -> {
            if (!value.isNumeric() || parser.getDoubleValue() != VERSION) {
              throw new InvalidProblemException(
                  name,
                  "it is " + NumberBlock.describe(parser) + "; the known version is " + VERSION);
            }
            hasVersion = true;
          }
          default ->
              throw new InvalidProblemException(
                  Refusal.quote(name), "unknown field; a saved memory has version and memory");
        }
      }
      if (memory == null || !hasVersion) {
        throw new InvalidProblemException(
            hasVersion ? "memory" : "version", "this field is required");
      }
      return memory;
    }

    private static Memory readParts(JsonParser parser) throws IOException {
      if (parser.currentToken() != JsonToken.START_OBJECT) {
        throw new InvalidProblemException(
            "memory", "expected an object but found " + NumberBlock.describe(parser));
      }
      Memory memory = Memory.empty();
      for (String name; (name = parser.nextFieldName()) != null; ) {
        parser.nextToken();
        if (memory.names().size() == MOST_PARTS) {
          throw new InvalidProblemException("memory", "it has more than " + MOST_PARTS + " parts");
        }
        String path = "memory " + Refusal.quote(name);
        memory = memory.with(name, NumberBlock.vector(parser, path));
      }
      return memory;
    }

    private static void writeFields(Memory memory, JsonGenerator json) throws IOException {
      json.writeNumberField("version", VERSION);
      json.writeObjectFieldStart("memory");
      for (String name : memory.names()) {
        JsonWriter.numbers(json, name, memory.get(name));
      }
      json.writeEndObject();
    }
  }
}
