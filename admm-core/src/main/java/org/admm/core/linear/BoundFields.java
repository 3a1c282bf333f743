package org.admm.core.linear;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.ProblemField;

/** Writes the bounds of the control problem, with the terminal set and the held inputs in them. */
final class BoundFields {
  /** What a pair of bounds applies to. */
  enum Kind {
    INPUT(Field.INPUT_LOWER, Field.INPUT_UPPER),
    STATE(Field.STATE_LOWER, Field.STATE_UPPER),
    OUTPUT(ExtraField.OUTPUT_LOWER, ExtraField.OUTPUT_UPPER),
    RATE(ExtraField.RATE_LOWER, ExtraField.RATE_UPPER);

    // Both types of field are enums.
    @SuppressWarnings("ImmutableEnumChecker")
    final ProblemField lower, upper;

    Kind(ProblemField lower, ProblemField upper) {
      this.lower = lower;
      this.upper = upper;
    }
  }

  private final Layout layout;
  private final int[] blocks;
  private final Map<Kind, double[]> buffers = new EnumMap<>(Kind.class);

  /** The inputs are held within each block, and the last lasts to the end. There may be none. */
  BoundFields(Layout layout, int[] blocks) {
    this.layout = layout;
    this.blocks = blocks;
  }

  /** Returns one for a controller, with buffers of its own. */
  BoundFields copy() {
    return new BoundFields(layout, blocks);
  }

  /** Writes both sides, or neither if one is at fault. */
  void set(Kind kind, double[] lower, double[] upper, FieldSink sink) {
    int width = kind.lower.width(layout.states, layout.inputs, layout.outputs);
    layout.requireRows(kind.lower.path(), lower, width);
    layout.requireRows(kind.upper.path(), upper, width);
    for (int e = 0; e < Math.max(lower.length, upper.length); e++) {
      requireRange(kind, e / width, e % width, lower[e % lower.length], upper[e % upper.length]);
    }
    write(kind, kind.lower, lower, width, sink);
    write(kind, kind.upper, upper, width, sink);
  }

  /** Softens the plant's own states or outputs. The terminal set stays hard. */
  void setPenalties(ProblemField field, double[] penalties, FieldSink sink) {
    Matrices.requireEntries(
        field.path(), field.width(layout.states, layout.inputs, layout.outputs), penalties.length);
    int all = field.width(layout.allStates, layout.inputs, layout.allOutputs);
    double[] padded = Matrices.filled(all, field.absent());
    System.arraycopy(penalties, 0, padded, 0, penalties.length);
    sink.set(field, padded);
  }

  private static void requireRange(Kind kind, int stage, int entry, double lower, double upper) {
    boolean lowerIsValid = lower < Double.POSITIVE_INFINITY;
    if (!(lowerIsValid && upper > Double.NEGATIVE_INFINITY)) {
      throw new InvalidProblemException(
          (lowerIsValid ? kind.upper : kind.lower).path(),
          stage,
          "entry "
              + entry
              + " is "
              + (lowerIsValid ? upper : lower)
              + "; it must be a finite number");
    }
    if (kind == Kind.RATE && (lower > 0 || upper < 0)) {
      throw new InvalidProblemException(
          "rateBounds",
          stage,
          "entry " + entry + " is from " + lower + " to " + upper + "; it must include 0");
    }
    if (lower > upper) {
      throw new InvalidProblemException(
          kind.lower.path(),
          stage,
          "entry " + entry + " is " + lower + ", above its upper bound " + upper);
    }
  }

  private void write(Kind kind, ProblemField side, double[] rows, int width, FieldSink sink) {
    double[] buffer = buffers.get(kind);
    if (buffer == null) {
      int all = side.width(layout.allStates, layout.inputs, layout.allOutputs);
      buffer = new double[layout.stages * all];
      buffers.put(kind, buffer);
    }
    Arrays.fill(buffer, side.absent());
    layout.spread(rows, width, buffer);
    if (kind == Kind.STATE || kind == Kind.OUTPUT) {
      // These are decided already, as x_0 is, so a bound on them could only fail the step.
      Arrays.fill(
          buffer, 0, layout.delays.shortest * (buffer.length / layout.stages), side.absent());
    }
    if (side == ExtraField.OUTPUT_UPPER) {
      double[] limits = layout.terminalLimits;
      System.arraycopy(
          limits, 0, buffer, buffer.length - layout.terms - limits.length, limits.length);
    } else if (kind == Kind.RATE) {
      holdWithinBlocks(buffer);
    }
    sink.set(side, buffer);
  }

  private void holdWithinBlocks(double[] rates) {
    for (int block = 0, k = 0; block < blocks.length && k < layout.stages; block++) {
      int left = layout.stages - k;
      int end = k + (block == blocks.length - 1 ? left : Math.min(blocks[block], left));
      Arrays.fill(rates, (k + 1) * layout.inputs, end * layout.inputs, 0);
      k = end;
    }
  }
}
