package org.admm.core.internal.model;

import java.util.Arrays;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.linalg.internal.Vectors;

/**
 * The natural size of each input and state, and of the cost. The data are never rescaled:
 * penalties, starting points and thresholds are multiples of these sizes, which removes the units.
 */
public final class Scaling {
  private static final int SAMPLED_STAGES = 16;
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /** A box this many times wider than what the problem needs stands for no bound. */
  private static final double WIDEST_BOX = 1e4;

  /** A regulated state decays until its square underflows; its size stops here. */
  private static final double SMALLEST_SIZE = 1e-60;

  /** The share of the state costs that an input's stiffness takes on. */
  private static final double STATE_COST_SHARE = 0.3;

  /** How far each input may be expected to range. */
  public final double[] inputSize;

  /** How far each mapped input then ranges. */
  public final double[] mappedSize;

  /** The size of each state, or how far the inputs move it in a few steps if that is more. */
  public final double[] stateSize;

  /** Cost per squared unit of each mapped input: the scale of ρ₁. */
  public final double[] inputStiffness;

  /** What it costs to move each state through the inputs, per squared unit: the scale of ρ₂. */
  public final double[] stateStiffness;

  /** The size of b near an input of zero: what an input has to cancel to leave the states alone. */
  public final double[] mapOffset;

  public final Influence influence;

  private final FlatProblem problem;
  private final int states;
  private final int inputs;
  private final double[] statedSize;

  /** The mean second derivative of each state cost, or its slope per size if it has none. */
  public final double[] stateCurvature;

  private final double[] inputCostRange;
  private final double[] ratios;
  private boolean driftsWithoutLimit;
  private double stageCost;
  private double leastStageCost;

  Scaling(FlatProblem problem, Dynamics dynamics) {
    this.problem = problem;
    states = problem.states();
    inputs = problem.inputs();
    influence = new Influence(problem, dynamics);
    inputSize = new double[inputs];
    mappedSize = new double[inputs];
    mapOffset = new double[inputs];
    inputStiffness = new double[inputs];
    inputCostRange = new double[inputs];
    stateSize = new double[states];
    stateStiffness = new double[states];
    statedSize = new double[states];
    stateCurvature = new double[states];
    ratios = new double[states];
  }

  /** Spreads samples so that they miss no period in the data. The first is the last stage. */
  static int sampledStage(int sample, int samples, int stages) {
    double spread = sample * GOLDEN_RATIO;
    return stages - 1 - (samples == stages ? sample : (int) ((spread - (int) spread) * stages));
  }

  /**
   * Measures the problem around inputs within their bounds: those that minimise g, or a warm start.
   *
   * @param isWhole whether the problem's data show all that drives it, which a custom part may not
   */
  public void measure(Iterate guess, boolean isWhole) {
    influence.measure();
    driftsWithoutLimit = !isWhole || !problem.hasQuadraticStates();
    stageCost = 0;
    leastStageCost = 0;
    for (int i = 0; i < states; i++) {
      measureState(i);
    }
    // What the inputs do to the states of their own accord, other inputs may have to undo.
    for (int j = 0; j < inputs; j++) {
      spreadToStates(j, Vectors.largest(guess.v, j, inputs, problem.stages()));
    }
    for (int j = 0; j < inputs; j++) {
      measureInput(j, guess.u);
    }
    for (int j = 0; j < inputs; j++) {
      spreadToStates(j, mappedSize[j]);
    }
    spreadAmongStates();
    for (int i = 0; i < states; i++) {
      measureStateCost(i);
    }
    double largest = Vectors.largest(stateSize, 0, 1, states);
    if (!Double.isFinite(largest * largest + stageCost * problem.stages())) {
      throw new InvalidProblemException(
          "problem", "its states or costs overflow double precision; state it in larger units");
    }
    if (stageCost == 0) {
      stageCost = 1;
    }
    deriveStiffness();
  }

  /** Returns how much the cost of one stage changes as its variables range over their sizes. */
  public double stageCost() {
    return stageCost;
  }

  /** Returns a cautious size for the whole cost, which no loose bound can inflate. */
  public double cautiousCost() {
    return leastStageCost * problem.stages();
  }

  private void measureState(int i) {
    double[] lower = problem.array(Field.STATE_LOWER);
    double[] upper = problem.array(Field.STATE_UPPER);
    double[] second = problem.array(Field.STATE_COST_QUADRATIC);
    double[] first = problem.array(Field.STATE_COST_LINEAR);
    double[] c = problem.array(Field.C);
    double stated = Math.abs(problem.initialState()[i]);
    double wanted = 0;
    for (int k = 0, e = i; k < problem.stages(); k++, e += states) {
      if (lower[e] > stated || -upper[e] > stated || Math.abs(c[e]) > stated) {
        stated = Math.max(Math.abs(c[e]), Math.max(lower[e], -upper[e]));
      }
      if (first[e] != 0) {
        double cheapest =
            Math.abs(Vectors.clip(-first[e] / (2 * Math.abs(second[e])), lower[e], upper[e]));
        if (Double.isInfinite(cheapest)) {
          driftsWithoutLimit = true;
        } else if (cheapest > wanted) {
          wanted = cheapest;
        }
      }
    }
    statedSize[i] = stated > 0 ? Math.max(stated, SMALLEST_SIZE) : 0;
    stateSize[i] = Math.max(statedSize[i], wanted);
  }

  private void measureInput(int j, double[] guess) {
    double[] lower = problem.array(Field.INPUT_LOWER);
    double[] upper = problem.array(Field.INPUT_UPPER);
    double cheapest = Vectors.largest(guess, j, inputs, problem.stages());
    double needed = Math.max(cheapest, inputToMove(j, stateSize, 0.5));
    double cautious = inputToMove(j, statedSize, 0);
    double reach = needed > 0 ? needed : 1;
    double widest = needed > 0 && !driftsWithoutLimit ? WIDEST_BOX * needed : Double.MAX_VALUE;
    int samples = Math.min(problem.stages(), SAMPLED_STAGES);
    int free = 0;
    double width = 0;
    double mapped = 0;
    double cost = 0;
    mapOffset[j] = 0;
    for (int s = 0; s < samples; s++) {
      int k = sampledStage(s, samples, problem.stages());
      int e = k * inputs + j;
      double from = lower[e];
      double to = upper[e];
      mapOffset[j] =
          Math.max(mapOffset[j], Math.abs(problem.inputMap(k, j, Vectors.clip(0, from, to))));
      if (to - from > widest) {
        from = Math.max(from, guess[e] - reach);
        to = Math.min(to, guess[e] + reach);
      }
      if (to > from) {
        free++;
        width += to - from;
        mapped += range(k, j, from, to, true);
        cost += range(k, j, from, to, false);
        double near = guess[e];
        leastStageCost +=
            range(k, j, Math.max(from, near - cautious), Math.min(to, near + cautious), false)
                / samples;
      }
    }
    inputSize[j] = free > 0 ? width / free : reach;
    mappedSize[j] = mapped > 0 ? mapped / free : inputSize[j];
    inputCostRange[j] = free > 0 ? cost / free : 0;
    stageCost += inputCostRange[j];
  }

  /**
   * Returns a quantile, over the states that input j reaches, of how much of it moves one by its
   * size.
   */
  private double inputToMove(int j, double[] sizes, double quantile) {
    int count = 0;
    for (int i = 0; i < states; i++) {
      if (sizes[i] > 0 && influence.ofInput(i, j) > 0) {
        // Insertion, because sorting in the JDK may allocate.
        double ratio = sizes[i] / influence.ofInput(i, j);
        int at = count++;
        for (; at > 0 && ratios[at - 1] > ratio; at--) {
          ratios[at] = ratios[at - 1];
        }
        ratios[at] = ratio;
      }
    }
    if (count == 0) {
      return 0;
    }
    double mapped = ratios[(int) (quantile * count)];
    if (!problem.hasQuadraticInputs()) {
      return mapped;
    }
    // The root of |quadratic|·u² + |linear|·u = mapped.
    int samples = Math.min(problem.stages(), SAMPLED_STAGES);
    double first = 0;
    double second = 0;
    for (int s = 0; s < samples; s++) {
      int e = sampledStage(s, samples, problem.stages()) * inputs + j;
      first += Math.abs(problem.array(Field.INPUT_MAP_LINEAR)[e]) / samples;
      second += Math.abs(problem.array(Field.INPUT_MAP_QUADRATIC)[e]) / samples;
    }
    return first + second == 0
        ? 0
        : 2 * mapped / (first + Math.sqrt(first * first + 4 * second * mapped));
  }

  /** Returns the spread of b or g over the ends and the middle of an interval. */
  private double range(int stage, int entry, double from, double to, boolean ofMap) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int point = 0; point < 3; point++) {
      double u = point == 0 ? from : point == 1 ? from + (to - from) / 2 : to;
      double value = ofMap ? problem.inputMap(stage, entry, u) : problem.inputCost(stage, entry, u);
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    return Double.isFinite(most - least) ? most - least : 0;
  }

  private void spreadToStates(int j, double range) {
    for (int i = 0; i < states; i++) {
      stateSize[i] = Math.max(stateSize[i], influence.ofInput(i, j) * range / 2);
    }
  }

  /** A state that nothing has sized yet follows those that drive it, or else stays at zero. */
  private void spreadAmongStates() {
    for (int round = 0; round < states; round++) {
      for (int i = 0; i < states; i++) {
        for (int other = 0; other < states && stateSize[i] == 0; other++) {
          stateSize[i] = influence.ofState(i, other) * stateSize[other];
        }
      }
    }
  }

  private void measureStateCost(int i) {
    double size = stateSize[i];
    double curvature = 0;
    double slope = 0;
    int stages = problem.stages();
    if (problem.hasQuadraticStates()) {
      double[] second = problem.array(Field.STATE_COST_QUADRATIC);
      double[] first = problem.array(Field.STATE_COST_LINEAR);
      for (int k = 0; k < stages; k++) {
        curvature += second[k * states + i];
        slope += Math.abs(first[k * states + i]);
      }
      curvature /= stages;
      slope /= stages;
    } else {
      int samples = Math.min(stages, SAMPLED_STAGES);
      for (int s = 0; s < samples; s++) {
        int k = sampledStage(s, samples, stages);
        double lower = problem.array(Field.STATE_LOWER)[k * states + i];
        double upper = problem.array(Field.STATE_UPPER)[k * states + i];
        double from = Vectors.clip(-size, lower, upper);
        double to = Vectors.clip(size, lower, upper);
        double half = (to - from) / 2;
        if (half > 0) {
          double left = problem.stateCost(k, i, from);
          double right = problem.stateCost(k, i, to);
          double bend = left + right - 2 * problem.stateCost(k, i, from + half);
          curvature += Math.max(0, bend) / (2 * half * half * samples);
          slope += Math.abs(right - left) / (2 * half * samples);
        }
      }
    }
    stageCost += (curvature * size + slope) * size;
    leastStageCost += (curvature * statedSize[i] + slope) * statedSize[i];
    stateCurvature[i] = 2 * curvature + (size > 0 && curvature == 0 ? slope / size : 0);
  }

  private void deriveStiffness() {
    for (int j = 0; j < inputs; j++) {
      double squared = mappedSize[j] * mappedSize[j];
      double stiffness = inputCostRange[j] / squared;
      for (int i = 0; i < states; i++) {
        stiffness +=
            STATE_COST_SHARE
                * stateCurvature[i]
                * influence.ofInput(i, j)
                * influence.ofInput(i, j);
      }
      inputStiffness[j] = stiffness > 0 ? stiffness : stageCost / squared;
    }
    Arrays.fill(stateStiffness, 0);
    for (int i = 0; i < states; i++) {
      if (stateSize[i] == 0) {
        stateSize[i] = restingSize(i);
      }
      double compliance = 0;
      for (int j = 0; j < inputs; j++) {
        compliance += influence.ofInput(i, j) * influence.ofInput(i, j) / inputStiffness[j];
      }
      stateStiffness[i] =
          compliance > 0 ? 1 / compliance : stageCost / (stateSize[i] * stateSize[i]);
    }
  }

  /** Sizes a state that never leaves zero by what it would do to the others or to the cost. */
  private double restingSize(int i) {
    double size = Math.sqrt(stageCost / stateCurvature[i]);
    for (int other = 0; other < states; other++) {
      if (stateSize[other] > 0) {
        size = Math.min(size, stateSize[other] / influence.ofState(other, i));
      }
    }
    return Double.isFinite(size) ? size : 1;
  }
}
