package org.admm.core.internal.model;

import java.util.Arrays;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;

/**
 * The natural size of each variable, and of the cost. The data are never rescaled: penalties,
 * starting points and thresholds are multiples of these sizes, which removes the units. Sizes are
 * of movements away from x_0, which removes the origin.
 *
 * <p>The arrays are over the {@link Model}'s rows, where an input stands for b(u).
 */
public final class Scaling {
  /** A box this many times wider than what the problem needs stands for no bound. */
  private static final double WIDEST_BOX = 1e4;

  /** A variable is at rest if it needs less of an input than this share of what another needs. */
  private static final double AT_REST = 1e-4;

  /** A need of more than so many times an input's box is one that the input has no part in. */
  private static final double BOXES_IN_REACH = 100;

  /** A regulated state decays until its square underflows; its size stops here. */
  private static final double SMALLEST_SIZE = 1e-60;

  /** A movement below this share of a variable's magnitude is mostly rounding. */
  private static final double RESOLUTION = 1e-13;

  /**
   * The same for an input that a lambda or a custom part sets, as a share of its {@link
   * #opaqueScale}.
   */
  private static final double OPAQUE_RESOLUTION = 1e-6;

  /** The share of the state costs that an input's stiffness takes on. */
  private static final double STATE_COST_SHARE = 0.3;

  /** How far each variable has to move, or the inputs move it in a few steps if that is more. */
  public final double[] size;

  /** What it costs to move each variable through the inputs, per squared unit. */
  public final double[] stiffness;

  /**
   * The mean second derivative of each variable's own cost, or its slope per size if it has none.
   */
  public final double[] curvature;

  /** How far each input u itself may be expected to range. */
  public final double[] inputSize;

  /** The size of b near an input of zero: what an input has to cancel to leave the states alone. */
  public final double[] mapOffset;

  /**
   * For each input and state, its box, but at most its magnitude or 1. Nothing tells how a lambda
   * or a custom part rounds, so it is taken to round on this scale.
   */
  public final double[] opaqueScale;

  public final Influence influence;
  public final CostModel inputModel;
  public final CostModel stateModel;

  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Outputs outputs;
  private final BoxedParabolas inputCosts;
  private final BoxedParabolas stateCosts;
  private final InputSurvey survey;
  private final int m;
  private final int n;

  /** The part of a size that the problem forces, whatever it costs. */
  private final double[] forced;

  private final double[] slope;
  private final double[] ratios;
  private final double[] freeDrift;
  private final double[] drift;
  private final double[] cheapestMapped;
  private final double[] restingInputs;
  private final double[] restingStates;
  private final double[] restingOutputs;
  private boolean driftsWithoutLimit;
  private double stageCost;
  private double leastStageCost;

  Scaling(
      FlatProblem problem,
      Dynamics dynamics,
      Outputs outputs,
      BoxedParabolas inputs,
      BoxedParabolas states) {
    this.problem = problem;
    this.dynamics = dynamics;
    this.outputs = outputs;
    inputModel = new CostModel(inputs, problem.inputs(), problem.stages());
    stateModel = new CostModel(states, problem.states(), problem.stages());
    inputCosts = inputModel.parabolas;
    stateCosts = stateModel.parabolas;
    m = problem.inputs();
    n = problem.states();
    influence = new Influence(problem, dynamics, outputs);
    survey = new InputSurvey(problem, inputCosts);
    int rows = m + n + outputs.rows.count;
    size = new double[rows];
    stiffness = new double[rows];
    curvature = new double[rows];
    forced = new double[rows];
    slope = new double[rows];
    ratios = new double[rows];
    freeDrift = new double[n];
    drift = new double[n];
    cheapestMapped = new double[m];
    inputSize = new double[m];
    mapOffset = new double[m];
    opaqueScale = new double[m + n];
    int stages = outputs.rows.count > 0 ? problem.stages() : 0;
    restingInputs = new double[stages * m];
    restingStates = new double[stages * n];
    restingOutputs = new double[stages * outputs.rows.count];
  }

  /**
   * Measures the problem.
   *
   * @param guess inputs within their bounds, which stand in for the cheapest where the cost is a
   *     lambda
   * @param isWhole whether the problem's data show all that drives it, which a custom part may not
   */
  public void measure(double[] guess, boolean isWhole) {
    influence.measure();
    inputModel.prepare();
    stateModel.prepare();
    survey.prepare(inputModel.isFitted());
    driftsWithoutLimit = !isWhole || !problem.hasQuadraticStates();
    stageCost = 0;
    leastStageCost = 0;
    Arrays.fill(size, 0);
    Arrays.fill(forced, 0);
    Arrays.fill(curvature, 0);
    Arrays.fill(slope, 0);
    measureOpaqueScales(guess);
    measureDrift(guess);
    if (stateCosts.bounded || stateCosts.costed) {
      measureStates();
    }
    measureOutputs(guess);
    for (int r = m; r < size.length; r++) {
      size[r] = Math.max(size[r], forced[r]);
      size[r] =
          size[r] > 0
              ? Math.max(
                  size[r],
                  Math.max(
                      SMALLEST_SIZE,
                      r < m + n ? RESOLUTION * Math.abs(problem.initialState()[r - m]) : 0))
              : 0;
    }
    for (int j = 0; j < m; j++) {
      measureInput(j, guess, !isWhole || !problem.isQuadratic());
    }
    spread();
    for (int r = m; r < size.length; r++) {
      measureCost(r);
    }
    double largest = Vectors.largest(size, 0, 1, size.length);
    if (!Double.isFinite(largest * largest + stageCost * problem.stages())) {
      throw new InvalidProblemException(
          "problem", "its states or costs overflow double precision; state it in larger units");
    }
    stageCost = stageCost == 0 ? 1 : stageCost;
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

  /** Returns the natural second derivative of the cost by a variable. */
  public double firmness(int row) {
    return row < m ? stiffness[row] : stiffness[row] + curvature[row];
  }

  /** Returns the same by input j itself. */
  public double inputFirmness(int j) {
    double ratio = size[j] / inputSize[j];
    return stiffness[j] * ratio * ratio;
  }

  private void measureOpaqueScales(double[] guess) {
    for (int r = 0; r < m + n; r++) {
      BoxedParabolas box = r < m ? inputCosts : stateCosts;
      int e = r < m ? r : r - m;
      double scale = Math.max(1, Math.abs(r < m ? guess[e] : problem.initialState()[e]));
      double width = box.upper[e] - box.lower[e];
      opaqueScale[r] = width > 0 ? Math.min(width, scale) : scale;
    }
  }

  /**
   * How far a step from x_0 moves the states at the cheapest inputs, which others may have to undo.
   */
  private void measureDrift(double[] guess) {
    double[] start = problem.initialState();
    double[] c = problem.stated(Field.C);
    boolean steady =
        !dynamics.a.varies()
            && !dynamics.b.varies()
            && Vectors.leadingRepeats(c, n, problem.stages()) == problem.stages();
    for (int s = 0; s < (steady ? survey.samples : Samples.count(problem.stages())); s++) {
      int k = Samples.stage(s, problem.stages());
      if (s == 0 || dynamics.a.varies()) {
        for (int i = 0; i < n; i++) {
          freeDrift[i] = -start[i];
        }
        dynamics.a.addProduct(k, start, 0, freeDrift, 0);
      }
      for (int j = 0; j < m; j++) {
        cheapestMapped[j] = survey.map(k, j, survey.cheapest(k * m + j, guess));
      }
      for (int i = 0; i < n; i++) {
        drift[i] = freeDrift[i] + c[k * n + i];
      }
      dynamics.b.addProduct(k, cheapestMapped, 0, drift, 0);
      for (int i = 0; i < n; i++) {
        forced[m + i] = Vectors.atLeast(Math.abs(drift[i]), forced[m + i]);
      }
    }
    for (int i = 0; i < n && !steady && problem.has(Field.C); i++) {
      for (int e = i; e < stateCosts.count; e += n) {
        forced[m + i] = Vectors.atLeast(Math.abs(c[e] - c[i]), forced[m + i]);
      }
    }
  }

  /** The stages before the last often have the same data, and are then measured once. */
  private void measureStates() {
    double[] start = problem.initialState();
    int stages = problem.stages();
    int same = Vectors.leadingRepeats(stateCosts.lower, n, stages);
    same = Math.min(same, Vectors.leadingRepeats(stateCosts.upper, n, stages));
    same = Math.min(same, Vectors.leadingRepeats(stateCosts.weight, n, stages));
    same = Math.min(same, Vectors.leadingRepeats(stateCosts.target, n, stages));
    same = Math.min(same, Vectors.leadingRepeats(stateCosts.linear, n, stages));
    for (int i = 0; i < n; i++) {
      measureNeed(stateCosts, i, m + i, start[i]);
      curvature[m + i] *= same;
      slope[m + i] *= same;
      for (int e = same * n + i; e < stateCosts.count; e += n) {
        measureNeed(stateCosts, e, m + i, start[i]);
      }
    }
  }

  private void measureOutputs(double[] guess) {
    if (outputs.costs.count == 0) {
      return;
    }
    for (int e = 0; e < inputCosts.count; e++) {
      restingInputs[e] = survey.cheapest(e, guess);
    }
    for (int k = 0; k < problem.stages(); k++) {
      System.arraycopy(problem.initialState(), 0, restingStates, k * n, n);
    }
    outputs.evaluate(restingInputs, restingStates, restingOutputs, 0);
    for (int e = 0; e < outputs.costs.count; e++) {
      measureNeed(outputs.costs, e, m + n + outputs.row[e], restingOutputs[e]);
    }
    driftsWithoutLimit |= outputs.blockCount > 0;
  }

  /**
   * Notes how far an entry's bounds force it from rest, how far its cost draws it, and how hard.
   */
  private void measureNeed(BoxedParabolas costs, int e, int row, double rest) {
    if (costs.lower[e] - rest > forced[row] || rest - costs.upper[e] > forced[row]) {
      forced[row] = Math.max(costs.lower[e] - rest, rest - costs.upper[e]);
    }
    if (costs.weight[e] > 0 || costs.linear[e] != 0) {
      double cheapest = costs.cheapest(e, rest);
      double distance = Math.abs(cheapest - rest);
      driftsWithoutLimit |= distance == Double.POSITIVE_INFINITY;
      size[row] =
          distance > size[row] && distance < Double.POSITIVE_INFINITY ? distance : size[row];
      curvature[row] += costs.weight[e];
      slope[row] += Math.abs(costs.weight[e] > 0 ? costs.slope(e, cheapest) : costs.linear[e]);
    }
  }

  private void measureInput(int j, double[] guess, boolean opaque) {
    double needed = neededMove(j, guess);
    if (opaque) {
      needed = needed > 0 ? Math.max(needed, OPAQUE_RESOLUTION * opaqueScale[j]) : 0;
    }
    double reach =
        Math.max(needed > 0 ? needed : 1, RESOLUTION * Math.abs(survey.cheapest(j, guess)));
    double widest = needed > 0 && !driftsWithoutLimit ? WIDEST_BOX * reach : Double.MAX_VALUE;
    double cautious = listMoves(j, forced) == 0 ? 0 : survey.toMove(j, ratios[0], guess);
    survey.measure(j, guess, reach, widest, cautious);
    inputSize[j] = survey.width;
    size[j] = survey.mapped;
    mapOffset[j] = survey.offset;
    curvature[j] = survey.cost / (size[j] * size[j]);
    stageCost += survey.cost;
    leastStageCost += survey.cautiousCost + costOfReturn(j, guess);
  }

  /**
   * Returns what the rate weight charges for going from the previous input to the cheapest. Where
   * only outputs and rates have weights, nothing else says how small a cost is as good as zero.
   */
  private double costOfReturn(int j, double[] guess) {
    double[] previous = problem.previousInput();
    if (previous == null || !problem.has(ExtraField.RATE_COST_QUADRATIC)) {
      return 0;
    }
    double move = previous[j] - survey.cheapest(j, guess);
    return problem.stated(ExtraField.RATE_COST_QUADRATIC)[j] * move * move;
  }

  /**
   * Returns how far input j must move for the median of what it reaches. Variables that start all
   * but at rest do not count, if another needs far more and the input's box can give that.
   */
  private double neededMove(int j, double[] guess) {
    int count = listMoves(j, size);
    if (count == 0) {
      return 0;
    }
    int first = 0;
    double width = inputCosts.upper[j] - inputCosts.lower[j];
    for (int top = count - 1;
        width < Double.POSITIVE_INFINITY && first == 0 && ratios[count / 2] < AT_REST * ratios[top];
        top--) {
      boolean reaches = survey.toMove(j, ratios[top], guess) <= BOXES_IN_REACH * width;
      while (reaches && ratios[first] < AT_REST * ratios[top]) {
        first++;
      }
    }
    return survey.toMove(j, ratios[(first + count) / 2], guess);
  }

  /**
   * Lists, in rising order, how much of input j moves each thing that it reaches by its size.
   * Returns their number.
   */
  private int listMoves(int j, double[] sizes) {
    int count = 0;
    for (int r = m; r < sizes.length; r++) {
      if (sizes[r] > 0 && influence.ofInput(r - m, j) > 0) {
        // Insertion, because sorting in the JDK may allocate.
        double ratio = sizes[r] / influence.ofInput(r - m, j);
        int at = count++;
        for (; at > 0 && ratios[at - 1] > ratio; at--) {
          ratios[at] = ratios[at - 1];
        }
        ratios[at] = ratio;
      }
    }
    return count;
  }

  /** The inputs size what they move. A state that nothing has sized follows those that drive it. */
  private void spread() {
    boolean unsized = false;
    for (int r = m; r < size.length; r++) {
      for (int j = 0; j < m; j++) {
        size[r] = Vectors.atLeast(influence.ofInput(r - m, j) * size[j] / 2, size[r]);
      }
      unsized |= size[r] == 0;
    }
    for (int round = 0; unsized && round < n; round++) {
      for (int i = 0; i < n; i++) {
        for (int other = 0; other < n && size[m + i] == 0; other++) {
          size[m + i] = influence.ofState(i, other) * size[m + other];
        }
      }
    }
  }

  private void measureCost(int r) {
    curvature[r] /= problem.stages();
    slope[r] /= problem.stages();
    if (r < m + n && !problem.hasQuadraticStates() && !stateModel.isFitted()) {
      sampleStateCost(r - m, size[r]);
    }
    stageCost += (curvature[r] * size[r] + slope[r]) * size[r];
    leastStageCost += (curvature[r] * forced[r] + slope[r]) * forced[r];
    curvature[r] = 2 * curvature[r] + (size[r] > 0 && curvature[r] == 0 ? slope[r] / size[r] : 0);
  }

  private void sampleStateCost(int i, double reach) {
    int samples = Samples.count(problem.stages());
    for (int s = 0; s < samples; s++) {
      int k = Samples.stage(s, problem.stages());
      double lower = stateCosts.lower[k * n + i];
      double upper = stateCosts.upper[k * n + i];
      double from = Vectors.clip(problem.initialState()[i] - reach, lower, upper);
      double to = Vectors.clip(problem.initialState()[i] + reach, lower, upper);
      double half = (to - from) / 2;
      if (half > 0) {
        double left = problem.stateCost(k, i, from);
        double right = problem.stateCost(k, i, to);
        double bend = left + right - 2 * problem.stateCost(k, i, from + half);
        curvature[m + i] += Math.max(0, bend) / (2 * half * half * samples);
        slope[m + i] += Math.abs(right - left) / (2 * half * samples);
      }
    }
  }

  private void deriveStiffness() {
    for (int j = 0; j < m; j++) {
      double sum = curvature[j];
      for (int r = m; r < size.length; r++) {
        sum +=
            STATE_COST_SHARE
                * curvature[r]
                * influence.ofInput(r - m, j)
                * influence.ofInput(r - m, j);
      }
      stiffness[j] = sum > 0 ? sum : stageCost / (size[j] * size[j]);
    }
    for (int r = m; r < size.length; r++) {
      size[r] = size[r] == 0 ? restingSize(r) : size[r];
      double compliance = 0;
      for (int j = 0; j < m; j++) {
        compliance += influence.ofInput(r - m, j) * influence.ofInput(r - m, j) / stiffness[j];
      }
      stiffness[r] = compliance > 0 ? 1 / compliance : stageCost / (size[r] * size[r]);
    }
  }

  /** Sizes a variable that never moves by what it would do to the states or to the cost. */
  private double restingSize(int r) {
    double resting = Math.sqrt(stageCost / curvature[r]);
    for (int other = 0; other < n && r < m + n; other++) {
      if (size[m + other] > 0) {
        resting = Math.min(resting, size[m + other] / influence.ofState(other, r - m));
      }
    }
    return Double.isFinite(resting) ? resting : 1;
  }
}
