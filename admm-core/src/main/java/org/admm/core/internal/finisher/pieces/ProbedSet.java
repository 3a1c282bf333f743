package org.admm.core.internal.finisher.pieces;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.modes.beam.BoxSampler;
import org.admm.core.internal.part.GuardedInputs;
import org.admm.core.internal.part.Probe;

/**
 * One input's set and cost as the subproblem shows them: by its projections of even samples of the
 * box, and of the points between those.
 */
final class ProbedSet {
  private static final int CELLS = 32;
  private static final double UNMOVED = 1e-9;

  /** With more entries, a cost that is not the stated one takes too long to find entry by entry. */
  private static final int MOST_COSTED = 2000;

  private final Model model;
  private final GuardedInputs part;
  private final Probe probe;
  private final Iterate reference;
  private final int input;
  private final int m;
  private final int stages;

  /** By piece and stage; NaN where a stage has fewer. */
  private final List<double[]> lower = new ArrayList<>();

  private final List<double[]> upper = new ArrayList<>();

  ProbedSet(Model model, GuardedInputs part, Probe probe, Iterate reference, int input) {
    this.model = model;
    this.part = part;
    this.probe = probe;
    this.reference = reference;
    this.input = input;
    m = model.problem.inputs();
    stages = model.problem.stages();
    findPieces();
  }

  /** Returns the pieces as modes, whose costs make up the difference from the stated one. */
  Modes asModes() {
    return Modes.of(IntStream.range(0, lower.size()).mapToObj(this::asMode).toArray(Mode[]::new));
  }

  private void findPieces() {
    var box = new BoxSampler(model, reference, input, CELLS);
    int[] piece = new int[stages];
    double[] before = project(k -> box.sample(k, 0));
    for (int k = 0; k < stages; k++) {
      extend(0, k, before[k]);
    }
    for (int cell = 1; cell <= CELLS; cell++) {
      int at = cell;
      double[] from = before;
      double[] to = project(k -> box.sample(k, at));
      double[] middle = project(k -> (from[k] + to[k]) / 2);
      double tolerance = UNMOVED * model.scaling.inputSize[input];
      for (int k = 0; k < stages; k++) {
        boolean gap = Math.abs(middle[k] - (from[k] + to[k]) / 2) > tolerance;
        piece[k] += gap ? 1 : 0;
        extend(piece[k], k, to[k]);
      }
      before = to;
    }
  }

  private void extend(int piece, int k, double u) {
    if (piece == lower.size()) {
      lower.add(DoubleStream.generate(() -> Double.NaN).limit(stages).toArray());
      upper.add(lower.get(piece).clone());
    }
    lower.get(piece)[k] = lower.get(piece)[k] < u ? lower.get(piece)[k] : u;
    upper.get(piece)[k] = upper.get(piece)[k] > u ? upper.get(piece)[k] : u;
  }

  /** Fits a parabola through the ends and the middle. */
  private Mode asMode(int piece) {
    double[] from = lower.get(piece);
    double[] to = upper.get(piece);
    double[] atFrom = extraCost(k -> from[k]);
    double[] atMiddle = extraCost(k -> (from[k] + to[k]) / 2);
    double[] atTo = extraCost(k -> to[k]);
    double[][] terms = new double[3][stages];
    for (int k = 0; k < stages; k++) {
      double length = to[k] - from[k];
      double bend = 2 * (atFrom[k] + atTo[k] - 2 * atMiddle[k]);
      if (length > 0) {
        terms[0][k] =
            bend > UNMOVED * (Math.abs(atFrom[k]) + Math.abs(atTo[k]))
                ? bend / (length * length)
                : 0;
        terms[1][k] = (atTo[k] - atFrom[k]) / length - terms[0][k] * (from[k] + to[k]);
      }
      terms[2][k] = length >= 0 ? atFrom[k] - (terms[0][k] * from[k] + terms[1][k]) * from[k] : 0;
    }
    return Mode.of("piece " + piece, from, to)
        .with(ModeField.COST_QUADRATIC, terms[0])
        .with(ModeField.COST_LINEAR, terms[1])
        .with(ModeField.COST_CONSTANT, terms[2]);
  }

  private double[] project(IntToDoubleFunction u) {
    probe.answer.copyFrom(reference);
    probe.split.centreOn(reference);
    for (int k = 0; k < stages; k++) {
      probe.answer.u[k * m + input] = u.applyAsDouble(k);
      probe.split.centre[k * m + input] = model.problem.inputMap(k, input, u.applyAsDouble(k));
    }
    probe.project(probe.split.centre, probe.answer);
    return IntStream.range(0, stages).mapToDouble(k -> probe.answer.u[k * m + input]).toArray();
  }

  /**
   * Returns how much more than the stated cost the part charges for moving each entry there from
   * the reference. It tells only its whole cost, so where that differs, each entry is moved alone.
   */
  private double[] extraCost(IntToDoubleFunction u) {
    double[] moved = reference.u.clone();
    for (int k = 0; k < stages; k++) {
      moved[k * m + input] =
          Double.isNaN(u.applyAsDouble(k)) ? moved[k * m + input] : u.applyAsDouble(k);
    }
    double before = part.cost(reference.u);
    double change = part.cost(moved) - before;
    double[] extra = new double[stages];
    if (Math.abs(change - model.inputs.sum(moved) + model.inputs.sum(reference.u))
            <= UNMOVED * (Math.abs(change) + Math.abs(before))
        || model.inputs.count > MOST_COSTED) {
      return extra;
    }
    double[] alone = reference.u.clone();
    for (int k = 0, e = input; k < stages; k++, e += m) {
      alone[e] = moved[e];
      extra[k] =
          part.cost(alone)
              - before
              - model.inputs.at(e, moved[e])
              + model.inputs.at(e, reference.u[e]);
      alone[e] = reference.u[e];
    }
    return extra;
  }
}
