package org.admm.core.internal.admm;

import java.util.Arrays;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.Settings;
import org.admm.core.internal.model.Carry;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Outputs;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.GuardedSubproblem;
import org.admm.core.internal.part.Split;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a penalty for every entry: the curvature of its own cost, and an extra. The extra is weak
 * where the entry is free, so that prices travel undamped, and grows where a constraint holds it.
 * As the held entries settle, a pass becomes a Newton step.
 */
final class PenaltyPolicy {
  // The first extras, as multiples of a row's base.
  private static final double FIRST = 0.5;
  private static final double HELD_AT_START = 1e3;

  /** The share of the floor for an entry that nothing can hold. */
  private static final double UNBOUNDED_FLOOR = 3e-3;

  /** The factor by which an extra rises or falls at one change, at first and in the end. */
  private static final double FIRST_RATE = 30;

  private static final double LAST_RATE = 3;
  private static final double RATE_HALF_LIFE = 120;

  // Passes between two changes.
  private static final int SHORTEST_GAP = 3;
  private static final int COSTLY_GAP = 20;
  private static final int GAPS_PER_RUN = 40;

  /**
   * An entry resists while it is this share of its size off its bound, and may then pass the cap.
   */
  private static final double RESISTING = 1e-7;

  private static final double BEYOND_CAP = 1e5;

  // See quietCap().
  private static final double QUIET = 1e-4;
  private static final double LEAST_QUIET_CAP = 30;

  // The ratio of the residuals at which all penalties change by that factor, and how far in all.
  private static final double IMBALANCE = 8;
  private static final double MOST_SCALE = 1e4;

  // See loosen().
  private static final double CARRIED_CAP = 3;

  // The kinds of entry.
  private static final byte FREE = 0;
  private static final byte BOUNDED = 1;
  private static final byte PINNED = 2;

  private final Model model;
  private final GuardedParts parts;
  private final Settings.@Nullable Penalties fixed;
  private final Split split;
  private final PenaltyRange range;

  // By row.
  private final double[] base;
  private final double[] floor;
  private final double[] cap;

  // By entry.
  private final double[] own;
  private final double[] extra;
  private final double[] lastAnswer;
  private final boolean[] held;
  private final byte[] kind;

  /** The factor on all penalties, which corrects scales that were measured badly. */
  private double scale = 1;

  private boolean carried;
  private boolean ran;
  private int passes;

  private int lastChange;
  private int flips;

  PenaltyPolicy(
      Model model, GuardedParts parts, Settings settings, Split split, Responses responses) {
    this.model = model;
    this.parts = parts;
    this.split = split;
    range = new PenaltyRange(model, parts, split, responses);
    fixed = settings.penalties().orElse(null);
    base = range.base;
    floor = range.floor;
    cap = range.cap;
    own = new double[model.capacity()];
    extra = new double[own.length];
    lastAnswer = new double[own.length];
    held = new boolean[own.length];
    kind = new byte[own.length];
  }

  /** Sets the first penalties. Returns whether it wants an answer to {@link #guessFromAnswer}. */
  boolean start(boolean warm) {
    boolean goesOn = warm && carried;
    passes = 0;
    lastChange = 0;
    flips = -1;
    ran = true;
    scale = 1;
    if (fixed != null) {
      Arrays.fill(split.penalty, 0, model.firstState(), fixed.input());
      Arrays.fill(split.penalty, model.firstState(), model.entries(), fixed.state());
      return false;
    }
    if (!goesOn) {
      stateCurvatures();
    }
    classify();
    range.start(warm, own);
    int[] row = model.rowOfEntry();
    for (int e = 0; e < model.entries(); e++) {
      int r = row[e];
      extra[e] =
          Vectors.clip(
              goesOn && extra[e] > 0
                  ? extra[e]
                  : kind[e] == PINNED
                      ? HELD_AT_START * base[r]
                      : kind[e] == BOUNDED ? FIRST * base[r] : 0,
              floorOf(e, r),
              cap[r]);
    }
    apply();
    return warm && !goesOn;
  }

  /** Raises the penalties of the entries that the last answer shows to be held. */
  void guessFromAnswer() {
    int[] row = model.rowOfEntry();
    for (int e = 0; e < model.entries(); e++) {
      int r = row[e];
      extra[e] =
          Vectors.clip(
              split.sensitivity[e] == 0 ? HELD_AT_START * base[r] : 0, floorOf(e, r), cap[r]);
    }
    apply();
  }

  /**
   * Counts a pass, and moves the penalties if that is due. The gaps grow and the changes shrink, so
   * that ADMM's theory applies in the end. Returns whether any moved.
   */
  boolean adapt() {
    int gap =
        Math.max(
            parts.coupling.factorsCheaply() ? SHORTEST_GAP : COSTLY_GAP, passes / GAPS_PER_RUN);
    if (passes++ - lastChange < gap) {
      return false;
    }
    lastChange = passes - 1;
    countFlips();
    return fixed == null && move();
  }

  /** Adds to the inputs' penalties a curvature that the coupling step takes only the slope of. */
  void cover(double[] hidden) {
    for (int e = 0; fixed == null && e < model.inputs.count; e++) {
      split.penalty[e] = scale * (own[e] + extra[e]) + Math.abs(hidden[e]);
    }
    parts.level(split.penalty);
  }

  /** Returns whether the last look found the same entries held as the one before. */
  boolean hasSettled() {
    return flips == 0;
  }

  /**
   * Takes the ratio of the primal residual to the dual one. Returns whether the penalties moved.
   */
  boolean rescale(double ratio) {
    if (!(ratio > IMBALANCE || ratio < 1 / IMBALANCE)) {
      return false;
    }
    scale =
        Vectors.clip(scale * (ratio > 1 ? IMBALANCE : 1 / IMBALANCE), 1 / MOST_SCALE, MOST_SCALE);
    apply();
    return true;
  }

  /** Raises the least penalties, which ends the cycling of a nonconvex problem. */
  void stiffen() {
    range.stiffen();
  }

  /**
   * Follows the model to the next solve, if ADMM ran in the last.
   *
   * @param slope the entries' slopes if that solve was cut short, and otherwise null
   */
  void carryOver(Carry carry, double @Nullable [] slope) {
    carried = ran && fixed == null;
    ran = false;
    if (carried) {
      carry.moveEntries(own);
      carry.moveEntries(extra);
      if (slope != null) {
        loosen(slope);
      }
    }
  }

  /** Learns from the last pass of a solve that will go on in the next. */
  void finish() {
    if (fixed == null && passes > lastChange) {
      move();
    }
  }

  /**
   * A stiff entry that is held by mistake lets go slowly. A controller with few passes would hand
   * it on from step to step for ever, so it keeps only the penalty that its multiplier calls for.
   */
  private void loosen(double[] slope) {
    int[] row = model.rowOfEntry();
    for (int e = 0; e < model.entries(); e++) {
      int r = row[e];
      double calledFor = CARRIED_CAP * base[r] + Math.abs(slope[e]) / model.scaling.size[r];
      extra[e] = Math.min(extra[e], Math.max(floor[r], calledFor));
    }
  }

  private void countFlips() {
    int count = 0;
    for (int e = 0, entries = model.entries(); e < entries; e++) {
      boolean now = split.sensitivity[e] == 0;
      count += now == held[e] ? 0 : 1;
      held[e] = now;
    }
    flips = flips < 0 ? Integer.MAX_VALUE : count;
  }

  private boolean move() {
    range.followPrices();
    double rate = LAST_RATE + (FIRST_RATE - LAST_RATE) / (1 + Math.pow(passes / RATE_HALF_LIFE, 2));
    int[] row = model.rowOfEntry();
    boolean moved = learnCurvature(parts.inputs);
    moved |= learnCurvature(parts.states);
    if (model.problem.has(ExtraField.OUTPUT_QUADRATIC_PENALTY)) {
      moved |= learnCurvature(model.firstOutput(), model.outputs.costs.count);
    }
    for (int e = 0, count = model.entries(); e < count; e++) {
      int r = row[e];
      double next =
          split.sensitivity[e] == 0
              ? Math.min(raised(e, r, rate), quietCap(e, r))
              : extra[e] <= floor[r]
                  ? Math.max(extra[e], floorOf(e, r))
                  : Math.max(floor[r], extra[e] / rate);
      next = cap[r] == floor[r] ? floor[r] : next;
      moved |= next != extra[e];
      extra[e] = next;
    }
    System.arraycopy(split.answer, 0, lastAnswer, 0, model.entries());
    if (moved) {
      apply();
    }
    return moved;
  }

  /**
   * Early in the horizon a state may barely respond, so an entry that still resists goes past the
   * cap.
   */
  private double raised(int e, int r, double rate) {
    double raised = rate * Math.max(extra[e], floor[r]);
    if (raised <= cap[r]) {
      return raised;
    }
    double miss = Math.abs(split.answer[e] - split.centre[e]);
    boolean resists = miss > RESISTING * model.scaling.size[r];
    if (range.hasOpenCap(r)) {
      return resists ? Math.min(raised, BEYOND_CAP * cap[r]) : Math.max(cap[r], extra[e]);
    }
    // On a curved set a high penalty stops it sliding, so it passes the cap only while it stands.
    double slide = Math.abs(split.answer[e] - lastAnswer[e]);
    double factor =
        resists && miss > slide ? LAST_RATE : slide > IMBALANCE * miss ? 1 / LAST_RATE : 1;
    return Vectors.clip(factor * extra[e], cap[r], BEYOND_CAP * cap[r]);
  }

  /**
   * A penalty turns the rounding of an entry into noise in its multiplier, which must stay small.
   */
  private double quietCap(int e, int r) {
    double multiplier = split.penalty[e] * Math.abs(split.target[e] - split.answer[e]);
    return Math.max(
        Math.max(floor[r], LEAST_QUIET_CAP * base[r]),
        QUIET * multiplier / Math.ulp(split.answer[e]));
  }

  private boolean learnCurvature(GuardedSubproblem<?> side) {
    boolean varies =
        !side.isStated()
            || (side == parts.states
                ? model.problem.has(ExtraField.STATE_QUADRATIC_PENALTY)
                : model.dynamics.isCurved());
    return varies && side.hasSensitivities() && learnCurvature(side.first(), side.count());
  }

  /** A free entry's sensitivity is 1/(curvature + penalty). */
  private boolean learnCurvature(int first, int count) {
    if (parts.coupling.leastPenaltyRatio() > 0) {
      return false;
    }
    int[] row = model.rowOfEntry();
    for (int e = first; e < first + count; e++) {
      if (split.sensitivity[e] > 0) {
        own[e] = Math.min(Math.abs(1 / split.sensitivity[e] - split.penalty[e]), cap[row[e]]);
      }
    }
    return true;
  }

  private void apply() {
    for (int e = 0, count = model.entries(); e < count; e++) {
      split.penalty[e] = scale * (own[e] + extra[e]);
    }
    parts.level(split.penalty);
  }

  private void stateCurvatures() {
    int[] row = model.rowOfEntry();
    double[] typical = model.scaling.curvature;
    double[] slope = model.problem.stated(Field.INPUT_MAP_LINEAR);
    boolean exact = model.problem.hasQuadraticInputs() && !model.dynamics.isCurved();
    for (int e = 0; e < model.inputs.count; e++) {
      own[e] =
          exact && slope[e] != 0
              ? 2 * model.scaling.inputModel.parabolas.weight[e] / (slope[e] * slope[e])
              : typical[row[e]];
    }
    for (int e = 0, at = model.firstState(); e < model.states.count; e++, at++) {
      own[at] =
          model.problem.hasQuadraticStates()
              ? 2 * model.scaling.stateModel.parabolas.weight[e]
              : typical[row[at]];
    }
    for (int e = 0; e < model.outputs.costs.count; e++) {
      own[model.firstOutput() + e] = 2 * model.outputs.costs.weight[e];
    }
    if (parts.coupling.leastPenaltyRatio() > 0) {
      Arrays.fill(own, 0, model.inputs.count, 0);
    }
  }

  private double floorOf(int e, int r) {
    return kind[e] != FREE || parts.coupling.leastPenaltyRatio() > 0
        ? floor[r]
        : floor[r] * UNBOUNDED_FLOOR;
  }

  /** Notes which entries a constraint could hold, and which one always does. */
  private void classify() {
    classify(model.inputs, 0, !parts.inputs.isStated() || model.dynamics.isCurved());
    classify(model.states, model.firstState(), !parts.states.isStated());
    Outputs outputs = model.outputs;
    classify(outputs.costs, model.firstOutput(), false);
    for (int b = 0; b < outputs.blockCount; b++) {
      int first = model.firstOutput() + outputs.blocks[b];
      Arrays.fill(kind, first, first + outputs.setOf(outputs.blocks[b]).set().rows(), BOUNDED);
    }
  }

  private void classify(BoxedParabolas box, int first, boolean mayHoldAny) {
    for (int e = 0; e < box.count; e++) {
      boolean bounded =
          mayHoldAny
              || box.upper[e] < Double.POSITIVE_INFINITY
              || box.lower[e] > Double.NEGATIVE_INFINITY;
      kind[first + e] = box.lower[e] == box.upper[e] ? PINNED : bounded ? BOUNDED : FREE;
    }
  }
}
