package org.admm.core.internal.sqp;

import java.util.Arrays;
import org.admm.api.FlatProblem;
import org.admm.core.internal.model.Model;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/** The natural sizes of a nonlinear problem, which free the method of units, and its violation. */
final class Scales {
  /** A variable that stands still is judged against this share of its magnitude. */
  private static final double STILL_SHARE = 1e-2;

  /** One that stays at zero is judged against this share of its natural size. */
  private static final double LEAST_SHARE = 1e-5;

  /** An optimum this far below the natural cost is zero, and has no relative accuracy. */
  private static final double ZERO_OPTIMUM = 1e-8;

  /** A cost this far above it may be falling without end, which must not pass for accuracy. */
  private static final double RUNAWAY = 1e8;

  /** A size is at least this share of any step that its variable has taken. */
  private static final double LEAST_OF_STEP = 0.1;

  // A move is far beyond this share of the state's range, and fits poorly with a defect beyond this
  // share of the move. Both were tuned on swing-ups whose plant is up to 20% off its model.
  private static final double FAR_MOVE = 0.3;
  private static final double POOR_FIT = 0.1;

  // How far each variable may be expected to move.
  final double[] inputs;
  final double[] states;
  final double[] outputs;

  /** How much the cost of one stage changes as they do. */
  double stageCost = 1;

  // Of the plan that was measured last: its worst defect, and its worst breach of a hard bound.
  double defect;
  double breach;
  String breachedName = "";
  int breachedStage;

  private final FlatProblem problem;
  private final Goals goals;
  private final PlantData data;
  private final double[] stateRange;
  private final double[] outputRange;

  Scales(FlatProblem problem, Goals goals, PlantData data) {
    this.problem = problem;
    this.goals = goals;
    this.data = data;
    inputs = new double[problem.inputs()];
    states = new double[problem.states()];
    outputs = new double[problem.outputs()];
    Arrays.fill(inputs, 1);
    stateRange = new double[states.length];
    outputRange = new double[outputs.length];
  }

  /** Takes the sizes of a linearised problem. */
  void take(Model model) {
    int firstOutput = inputs.length + states.length + model.outputs.rows.firstOutput;
    System.arraycopy(model.scaling.inputSize, 0, inputs, 0, inputs.length);
    System.arraycopy(model.scaling.size, inputs.length, states, 0, states.length);
    System.arraycopy(model.scaling.size, firstOutput, outputs, 0, outputs.length);
    stageCost = model.scaling.stageCost();
  }

  /**
   * Widens the sizes that a step has outgrown. Near an equilibrium, a linearisation can show far
   * less movement than the problem needs, and a tiny size would hold its variable still.
   */
  void follow(Plan from, Plan to) {
    follow(inputs, from.u, to.u);
    follow(states, from.x, to.x);
    follow(outputs, from.y, to.y);
  }

  private void follow(double[] sizes, double[] from, double[] to) {
    for (int i = 0; i < sizes.length; i++) {
      for (int e = i; e < problem.stages() * sizes.length; e += sizes.length) {
        sizes[i] = Vectors.atLeast(LEAST_OF_STEP * Math.abs(to[e] - from[e]), sizes[i]);
      }
    }
  }

  /**
   * Returns whether a step from the measured plan throws some state far, to where the plant does
   * not follow its linearisation.
   */
  boolean overshoots(Plan from, Plan to) {
    int n = states.length;
    for (int i = 0; i < n; i++) {
      double move = 0;
      for (int e = i; e < problem.stages() * n; e += n) {
        move = Vectors.atLeast(Math.abs(to.x[e] - from.x[e]), move);
      }
      if (move > FAR_MOVE * stateRange[i]
          && Vectors.largest(to.defect, i, n, problem.stages()) > POOR_FIT * move) {
        return true;
      }
    }
    return false;
  }

  /** Returns the natural second derivative of the cost by a variable of this size. */
  double firmness(double size) {
    return stageCost / (size * size);
  }

  /** Returns what an error in a cost is relative to. */
  double sizeOfCost(double cost) {
    return Math.min(Math.abs(cost), RUNAWAY * stageCost * problem.stages())
        + ZERO_OPTIMUM * stageCost;
  }

  double violation() {
    return Math.max(defect, breach);
  }

  /**
   * Measures a plan, relative to each variable's magnitude, or how far it moves if that is less.
   */
  void measure(Plan plan, Linearisation plant) {
    int n = states.length;
    int stages = problem.stages();
    defect = 0;
    breach = 0;
    breachedName = "";
    for (int i = 0; i < n; i++) {
      stateRange[i] = extent(plan.x, i, n, plan.start[i], states[i]);
      defect = Math.max(defect, Vectors.largest(plan.defect, i, n, stages) / stateRange[i]);
      noteBreach(goals.states, plan.x, i, stateRange[i], data.plant.states().get(i));
    }
    for (int i = 0; goals.outputs.bounded && i < outputs.length; i++) {
      double terms = 0;
      for (int c = 0, width = n + inputs.length; c < width; c++) {
        double size = c < n ? stateRange[c] : Vectors.largest(plan.u, c - n, width - n, stages);
        terms +=
            size * Vectors.largest(plant.outputs, i * width + c, outputs.length * width, stages);
      }
      outputRange[i] =
          Math.max(extent(plan.y, i, outputs.length, plan.y[i], outputs[i]), STILL_SHARE * terms);
      noteBreach(goals.outputs, plan.y, i, outputRange[i], data.plant.outputs().get(i));
    }
  }

  /** Returns a plan's defects and breaches in natural units, summed over a mean stage. */
  double meanError(Plan plan) {
    double sum = errors(goals.states, plan.x, states) + errors(goals.outputs, plan.y, outputs);
    for (int i = 0; i < states.length; i++) {
      double defects = 0;
      for (int e = i; e < goals.states.count; e += states.length) {
        defects += Math.abs(plan.defect[e]);
      }
      sum += defects / states[i];
    }
    return sum / problem.stages();
  }

  private static double errors(BoxedParabolas box, double[] values, double[] sizes) {
    double sum = 0;
    for (int e = 0; box.bounded && e < box.count; e++) {
      if ((values[e] < box.lower[e] || values[e] > box.upper[e]) && box.isHard(e)) {
        sum += Merit.breach(box, e, values[e]) / sizes[e % sizes.length];
      }
    }
    return sum;
  }

  /** Returns another plan's worst breach, relative to the sizes of the one that was measured. */
  double breachOf(Plan other) {
    return Math.max(
        worst(goals.states, other.x, stateRange), worst(goals.outputs, other.y, outputRange));
  }

  private static double worst(BoxedParabolas box, double[] values, double[] sizes) {
    double worst = 0;
    for (int e = 0; box.bounded && e < box.count; e++) {
      if ((values[e] < box.lower[e] || values[e] > box.upper[e]) && box.isHard(e)) {
        worst = Math.max(worst, Merit.breach(box, e, values[e]) / sizes[e % sizes.length]);
      }
    }
    return worst;
  }

  private void noteBreach(BoxedParabolas box, double[] values, int i, double size, String name) {
    int width = box.count / problem.stages();
    for (int e = i; box.bounded && e < box.count; e += width) {
      if ((values[e] < box.lower[e] || values[e] > box.upper[e]) && box.isHard(e)) {
        double relative = Merit.breach(box, e, values[e]) / size;
        if (relative > breach) {
          breach = relative;
          breachedName = name;
          breachedStage = e / width;
        }
      }
    }
  }

  private double extent(double[] values, int entry, int width, double start, double natural) {
    double least = start;
    double most = start;
    for (int e = entry, end = problem.stages() * width; e < end; e += width) {
      least = values[e] < least ? values[e] : least;
      most = values[e] > most ? values[e] : most;
    }
    double magnitude = Math.max(most, -least);
    return Math.max(
        Vectors.clip(most - least, STILL_SHARE * magnitude, magnitude),
        Math.max(LEAST_SHARE * natural, Double.MIN_NORMAL));
  }
}
