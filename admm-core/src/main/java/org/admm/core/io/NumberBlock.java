package org.admm.core.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.admm.api.ControlProblem;
import org.admm.api.InvalidProblemException;
import org.admm.core.io.internal.Refusal;

/**
 * The nested arrays of one field, streamed into a flat array. A file may give its dimensions after
 * its data, so the shape is only noted while reading, and is checked on {@link #flatten}.
 */
final class NumberBlock {
  /** Where {@code null} means none. */
  enum Nulls {
    REFUSED,
    STAGES,
    ANYWHERE
  }

  /** The arrays at one depth: the first one's length, and the first that differs from it. */
  private static final class Level {
    int length = -1;
    int oddLength = -1;
    int oddStage;
    int firstStage;
  }

  private final String path;
  private final int rank;
  private final double none;
  private final Nulls nulls;
  private final Level[] levels;
  private final BitSet outerNulls = new BitSet();
  private double[] values = new double[16];
  private int count;
  private int depth;
  private int outerIndex;

  private NumberBlock(String path, int rank, Nulls nulls, double none) {
    this.path = path;
    this.rank = rank;
    this.none = none;
    this.nulls = nulls;
    levels = new Level[rank + 1];
    Arrays.setAll(levels, depth -> new Level());
  }

  /**
   * Reads the value on which the parser stands.
   *
   * @param rank 1 if a stage holds a vector, 2 for a matrix
   * @param none what a JSON null is read as
   */
  static NumberBlock read(JsonParser parser, String path, int rank, Nulls nulls, double none)
      throws IOException {
    NumberBlock block = new NumberBlock(path, rank, nulls, none);
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      throw new InvalidProblemException(
          path, "expected " + block.example() + " but found " + describe(parser));
    }
    block.readArray(parser, 0);
    return block;
  }

  /** Reads a plain list of numbers, on which the parser stands. */
  static double[] vector(JsonParser parser, String path) throws IOException {
    NumberBlock block = read(parser, path, 1, Nulls.REFUSED, 0);
    if (block.isPerStage()) {
      throw new InvalidProblemException(path, "expected a list of numbers, not of lists");
    }
    return block.flatten(1, block.columns());
  }

  /** Reads a list of at least one whole number from 0. */
  static int[] counts(JsonParser parser, String path) throws IOException {
    double[] values = vector(parser, path);
    if (values.length == 0 || Arrays.stream(values).anyMatch(v -> v < 0 || v != (int) v)) {
      throw new InvalidProblemException(path, "expected a list of whole numbers from 0");
    }
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }

  /** Names the value on which the parser stands, for a message. */
  static String describe(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_ARRAY -> "an array";
      case START_OBJECT -> "an object";
      case VALUE_STRING -> "the text " + Refusal.quote(parser.getText());
      default -> parser.getText();
    };
  }

  /** Returns whether the block is nested one level deeper than a single stage. */
  boolean isPerStage() {
    return depth > rank;
  }

  /** Returns the length of the first innermost array. */
  int columns() {
    return levels[depth - 1].length;
  }

  /** Returns the rows of the first matrix. */
  int rows() {
    return levels[Math.max(0, depth - 2)].length;
  }

  /** Returns whether it holds nothing but {@code null} for each of these stages. */
  boolean isAllNull(int horizon) {
    return depth == 1 && levels[0].length == horizon && outerNulls.cardinality() == horizon;
  }

  /** Checks the shape, and returns the numbers of one stage or of every stage. */
  double[] flatten(int horizon, int... shape) {
    if (depth < rank) {
      throw new InvalidProblemException(path, "expected " + example() + ", with an array per row");
    }
    if (rank == 2 && !isPerStage() && !outerNulls.isEmpty()) {
      throw fault(0, "row " + outerNulls.nextSetBit(0) + " is null; only a whole stage may be");
    }
    if (isPerStage() && levels[0].length != horizon) {
      throw new InvalidProblemException(
          path, "given for " + levels[0].length + " stages, but the horizon is " + horizon);
    }
    for (int axis = 0; axis < rank; axis++) {
      String what = rank == 1 ? "entries" : axis == 0 ? "rows" : "columns";
      requireLength(levels[isPerStage() ? axis + 1 : axis], shape[axis], what, horizon);
    }
    return outerNulls.isEmpty()
        ? Arrays.copyOf(values, count)
        : withNulls(rank == 1 ? shape[0] : shape[0] * shape[1]);
  }

  private void requireLength(Level level, int expected, String what, int horizon) {
    boolean firstIsWrong = level.length != expected;
    if (firstIsWrong || level.oddLength >= 0) {
      int found = firstIsWrong ? level.length : level.oddLength;
      boolean unnested = rank == 1 && !isPerStage() && expected == 1 && found == horizon;
      throw fault(
          firstIsWrong ? level.firstStage : level.oddStage,
          ("expected " + expected + " " + what + " but found " + found)
              + (unnested ? "; give each stage an array of its own, as in [[1], [2]]" : ""));
    }
  }

  /** A null in the outer array is one entry or a whole stage, which only the rest can tell. */
  private double[] withNulls(int width) {
    int run = isPerStage() ? width : 1;
    long total = (long) levels[0].length * run;
    requireRoom(total);
    double[] flat = new double[(int) total];
    Arrays.fill(flat, none);
    for (int i = outerNulls.nextClearBit(0), from = 0; from < count; from += run) {
      System.arraycopy(values, from, flat, i * run, run);
      i = outerNulls.nextClearBit(i + 1);
    }
    return flat;
  }

  private void readArray(JsonParser parser, int level) throws IOException {
    enter(level);
    int length = 0;
    for (JsonToken token; (token = parser.nextToken()) != JsonToken.END_ARRAY; length++) {
      if (level == 0) {
        if (length == ControlProblem.MAX_HORIZON) {
          throw new InvalidProblemException(
              path, "it is longer than the limit of " + ControlProblem.MAX_HORIZON + " stages");
        }
        outerIndex = length;
      }
      if (token == JsonToken.START_ARRAY) {
        readArray(parser, level + 1);
      } else {
        readEntry(parser, level, length);
      }
    }
    note(levels[level], length);
  }

  private void enter(int level) {
    if (level > rank) {
      throw fault(outerIndex, "the arrays are nested too deeply; a stage is " + example());
    }
    if (level == depth) {
      if (count > 0) {
        throw new InvalidProblemException(
            path, "it mixes numbers and arrays, at index " + outerIndex);
      }
      depth++;
    }
  }

  private void readEntry(JsonParser parser, int level, int entry) throws IOException {
    boolean isNone =
        parser.currentToken() == JsonToken.VALUE_NULL
            && (nulls == Nulls.ANYWHERE || (nulls == Nulls.STAGES && level == 0));
    if (isNone && level == 0) {
      outerNulls.set(entry);
    } else if (level + 1 < depth) {
      throw fault(outerIndex, "expected an array but found " + describe(parser));
    } else if (isNone) {
      add(none);
    } else if (parser.currentToken().isNumeric()) {
      add(parser.getDoubleValue());
    } else {
      throw fault(
          outerIndex,
          ("entry " + entry + " is " + describe(parser) + "; it must be a number")
              + (nulls == Nulls.ANYWHERE ? ", or null for none" : ""));
    }
  }

  private void add(double value) {
    if (count == values.length) {
      requireRoom(count + 1L);
      values = Arrays.copyOf(values, Math.min(2 * count, ControlProblem.MAX_SIZE));
    }
    values[count++] = value;
  }

  private void requireRoom(long numbers) {
    if (numbers > ControlProblem.MAX_SIZE) {
      throw new InvalidProblemException(
          path, "it holds more than the limit of " + ControlProblem.MAX_SIZE + " numbers");
    }
  }

  private void note(Level level, int length) {
    if (level.length < 0) {
      level.length = length;
      level.firstStage = outerIndex;
    } else if (length != level.length && level.oddLength < 0) {
      level.oddLength = length;
      level.oddStage = outerIndex;
    }
  }

  /** As in the Java API, a value given once for all stages is first wrong at stage 0. */
  private InvalidProblemException fault(int index, String cause) {
    boolean hasStages = path.contains(".");
    return hasStages
        ? new InvalidProblemException(path, isPerStage() ? index : 0, cause)
        : new InvalidProblemException(path, cause);
  }

  private String example() {
    return rank == 1 ? "an array of numbers, such as [0.5]" : "a matrix, such as [[1, 0], [0, 1]]";
  }
}
