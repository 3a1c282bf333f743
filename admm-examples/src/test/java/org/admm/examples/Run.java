package org.admm.examples;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What one run of the command line, inside this JVM, returned and printed. */
public record Run(int exitCode, String out, String err) {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** Runs {@code admm} with each argument as its text. */
  public static Run admm(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int exitCode = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Run(exitCode, out.toString(), err.toString());
  }

  /** Returns standard output, which must be one JSON object and nothing else. */
  public JsonNode json() {
    try {
      JsonNode tree = JSON.readTree(out);
      if (!tree.isObject()) {
        throw new AssertionError("no JSON object in " + this);
      }
      return tree;
    } catch (JsonProcessingException fault) {
      throw new AssertionError("malformed JSON in " + this, fault);
    }
  }
}
