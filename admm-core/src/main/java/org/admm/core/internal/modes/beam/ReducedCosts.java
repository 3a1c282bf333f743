package org.admm.core.internal.modes.beam;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.admm.core.internal.model.EntryPrices;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Outputs;
import org.admm.linalg.internal.Vectors;
import org.admm.linalg.internal.parabola.BoxedParabolas;
import org.admm.linalg.internal.sparse.SparseRows;

/**
 * The reduced cost of a stage: its cost less the value of its changes at the dual variables of a
 * reference point. Along a feasible plan these add up to its cost, less a constant. So partial
 * plans that end in different states can be compared.
 *
 * <p>The other inputs keep their reference values, except as {@link Recourse} to keep an output
 * within its bounds.
 */
final class ReducedCosts {
  /** A violation below this share of a variable's size is rounding. */
  private static final double ROUNDING = 1e-9;

  final double[] price;
  final double[] directPrice;

  /** Of the last stage that was judged, relative to each variable's size. */
  double violation;

  private final Model model;
  private final Outputs outputs;
  private final Iterate reference;
  private final InfluencedStates influenced;
  private final int input;
  private final int n;
  private final double[] statePrice;

  // By live output.
  private final double[] y;
  private final double[] onInput;
  private final double[] size;
  private final Recourse[] downwards;
  private final Recourse[] upwards;

  /** By stage: its first output, and its rate of this input or −1. */
  private final int[] firstOutput;

  private final int[] rate;

  private final InputSamples moves = new InputSamples();

  ReducedCosts(
      Model model,
      Iterate reference,
      int input,
      InfluencedStates influenced,
      List<Sampler> samplers,
      double range) {
    this.model = model;
    this.reference = reference;
    this.input = input;
    this.influenced = influenced;
    outputs = model.outputs;
    n = model.problem.states();
    price = new double[model.inputs.count];
    directPrice = new double[price.length];
    model.dynamics.inputPrices(reference.costate, price);
    outputs.inputPrices(reference.outputPrice, directPrice);
    statePrice = new EntryPrices(model).ofStates(reference.costate, reference.outputPrice);
    y = new double[outputs.costs.count];
    outputs.evaluate(reference.u, reference.x, y, 0);
    onInput = new double[y.length];
    size = new double[y.length];
    downwards = new Recourse[y.length];
    upwards = new Recourse[y.length];
    firstOutput = new int[model.problem.stages() + 1];
    rate = new int[model.problem.stages()];
    listOutputs(samplers, range);
  }

  /** Returns the reduced cost of the states and outputs of stage k. */
  double of(
      int k,
      double u,
      double lastInput,
      double[] before,
      int beforeAt,
      double[] after,
      int afterAt) {
    violation = 0;
    double sum = 0;
    for (int i : influenced.states) {
      int e = k * n + i;
      double x = after[afterAt + i];
      sum +=
          model.problem.hasQuadraticStates()
              ? model.states.at(e, x)
              : model.problem.stateCost(
                  k, i, Vectors.clip(x, model.states.lower[e], model.states.upper[e]));
      sum += beyond(model.states, e, x, influenced.size[i]) - statePrice[e] * (x - reference.x[e]);
    }
    for (int e = firstOutput[k]; e < firstOutput[k + 1]; e++) {
      if (size[e] > 0) {
        double change = onInput[e] * (u - reference.u[k * model.problem.inputs() + input]);
        SparseRows terms = outputs.onStates;
        for (int t = terms.start[e]; t < terms.start[e + 1]; t++) {
          int i = terms.column[t] - k * n;
          change +=
              terms.value[t]
                  * ((i < 0 ? before[beforeAt + n + i] : after[afterAt + i])
                      - reference.x[terms.column[t]]);
        }
        sum += withRecourse(e, y[e] + change);
      }
    }
    return rate[k] < 0 ? sum : sum + ofOutput(rate[k], u - lastInput);
  }

  /**
   * Adds the samples at which an output of stage k reaches a bound, at each kink of its recourse.
   */
  void addKinks(int k, InputSamples moves) {
    double u = reference.u[k * model.problem.inputs() + input];
    for (int output = firstOutput[k]; output < firstOutput[k + 1]; output++) {
      int e = output;
      for (double bound : new double[] {outputs.costs.lower[e], outputs.costs.upper[e]}) {
        DoubleConsumer withRecourse =
            recourse -> moves.insert(u + (bound - y[e] - recourse) / onInput[e]);
        withRecourse.accept(0);
        upwards[e].forEachKink(withRecourse);
        downwards[e].forEachKink(recourse -> withRecourse.accept(-recourse));
      }
    }
  }

  /** Returns the input nearest to u whose rate is within its bounds. */
  double withinRate(int k, double u, double lastInput) {
    return rate[k] < 0
        ? u
        : Vectors.clip(
            u, lastInput + outputs.costs.lower[rate[k]], lastInput + outputs.costs.upper[rate[k]]);
  }

  boolean hasRate(int k) {
    return rate[k] >= 0;
  }

  /** The other inputs either bring the output just within its bounds, or back to the reference. */
  private double withRecourse(int e, double value) {
    double least = recourseTo(e, value, value);
    double most = recourseTo(e, value, y[e]);
    double before = violation;
    double reducedCost =
        ofOutput(e, value + least) + (least > 0 ? upwards : downwards)[e].cost(Math.abs(least));
    if (most != least && violation == before) {
      reducedCost =
          Math.min(
              reducedCost,
              ofOutput(e, value + most) + (most > 0 ? upwards : downwards)[e].cost(Math.abs(most)));
    }
    return reducedCost;
  }

  private double recourseTo(int e, double value, double aim) {
    return Vectors.clip(
        Vectors.clip(aim, outputs.costs.lower[e], outputs.costs.upper[e]) - value,
        -downwards[e].reach(),
        upwards[e].reach());
  }

  private void addRecourse(int e, Sampler sampler, int other, double coefficient) {

    int k = other / model.problem.inputs();
    double[] distance = new double[0];
    double[] net = new double[0];
    for (int mode = 0; mode < sampler.modes(); mode++) {
      moves.count = 0;
      sampler.list(k, mode, price[other], directPrice[other], moves);
      distance = Arrays.copyOf(distance, distance.length + moves.count);
      net = Arrays.copyOf(net, distance.length);
      for (int s = 0, at = net.length - moves.count; s < moves.count; s++, at++) {
        distance[at] = coefficient * (moves.input[s] - reference.u[other]);
        net[at] =
            moves.cost[s] - price[other] * moves.mapped[s] - directPrice[other] * moves.input[s];
      }
    }
    double least = Arrays.stream(net).min().orElse(0);
    double[] reducedCost = Arrays.stream(net).map(value -> value - least).toArray();
    upwards[e].add(distance, reducedCost);
    downwards[e].add(Arrays.stream(distance).map(value -> -value).toArray(), reducedCost);
  }

  private double ofOutput(int e, double value) {
    return outputs.costs.at(e, value)
        + beyond(outputs.costs, e, value, size[e])
        - reference.outputPrice[e] * (value - y[e]);
  }

  /** Returns the cost of leaving a soft bound, and notes the violation of a hard one. */
  private double beyond(BoxedParabolas box, int e, double value, double itsSize) {
    double distance = value < box.lower[e] ? box.lower[e] - value : value - box.upper[e];
    if (!(distance > ROUNDING * itsSize)) {
      return 0;
    }
    violation += box.isHard(e) ? distance / itsSize : 0;
    return box.isHard(e) ? 0 : box.costOfExcess(e, distance);
  }

  private void listOutputs(List<Sampler> samplers, double range) {
    int m = model.problem.inputs();
    for (int e = 0; e < outputs.firstRate; e++) {
      firstOutput[outputs.stage[e] + 1]++;
      downwards[e] = new Recourse();
      upwards[e] = new Recourse();
      SparseRows terms = outputs.onInputs;
      for (int t = terms.start[e]; t < terms.start[e + 1]; t++) {
        if (terms.column[t] % m == input) {
          onInput[e] += terms.value[t];
        } else {
          addRecourse(e, samplers.get(terms.column[t] % m), terms.column[t], terms.value[t]);
        }
      }
      size[e] = Math.abs(onInput[e]) * range;
      terms = outputs.onStates;
      for (int t = terms.start[e]; t < terms.start[e + 1]; t++) {
        size[e] += Math.abs(terms.value[t]) * influenced.size[terms.column[t] % n];
      }
    }
    for (int k = 1; k < firstOutput.length; k++) {
      firstOutput[k] += firstOutput[k - 1];
    }
    Arrays.fill(rate, -1);
    for (int e = outputs.firstRate; e < outputs.costs.count; e++) {
      if (outputs.ratedEntry(e) % m == input) {
        rate[outputs.stage[e]] = e;
        size[e] = Math.max(range, Double.MIN_NORMAL);
      }
    }
  }
}
