package org.admm.core;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.Mode;
import org.admm.api.Modes;
import org.admm.api.Settings;
import org.admm.api.StageSet;
import org.admm.core.Mixture.Feature;

/**
 * States a {@link Mixture} as a user might: in other units, about other origins, and with some
 * costs in lambdas or known only to parts.
 */
final class MixtureStatement {
  /** A stated value is {@code origin + unit·value}. */
  static final class Frame {
    final double[] unit;
    final double[] origin;

    Frame(double[] unit, double[] origin) {
      this.unit = unit;
      this.origin = origin;
    }

    double[] stated(double[] values) {
      return Family.each(unit.length, i -> origin[i] + unit[i] * values[i]);
    }

    double plain(int i, double stated) {
      return (stated - origin[i]) / unit[i];
    }

    double[] plain(double[] stated) {
      return Family.each(unit.length, i -> plain(i, stated[i]));
    }
  }

  final Frame u;
  final Frame x;
  final double costUnit;

  private final Mixture mix;
  private final SplittableRandom random;
  private final Frame y;

  /** The unit of b(u), where that is a lambda. */
  private final double mapUnit;

  private final boolean sensitive;

  MixtureStatement(Mixture mix) {
    this.mix = mix;
    random = new SplittableRandom(~mix.seed);
    u = frame(mix.m, mix.has(Feature.INPUT_BALL));
    x = frame(mix.n, mix.has(Feature.STATE_BALL));
    y = frame(mix.p, false);
    costUnit = unit();
    mapUnit = mix.has(Feature.LAMBDA_MAP) ? unit() : 1;
    sensitive = random.nextBoolean();
  }

  Admm admm(Settings settings) {
    Admm.Builder builder = Admm.builder().settings(settings);
    if (mix.has(Feature.OWN_INPUTS)) {
      builder.inputs(() -> new HiddenCosts.Inputs(problem(false), sensitive));
    }
    if (mix.has(Feature.OWN_STATES)) {
      builder.states(() -> new HiddenCosts.States(problem(false), sensitive));
    }
    return builder.build();
  }

  /** Returns the problem, without the costs that only its parts know. */
  ControlProblem problem() {
    return problem(true);
  }

  private ControlProblem problem(boolean hides) {
    var builder =
        ControlProblem.horizon(mix.stages)
            .initialState(x.stated(mix.start))
            .inputs(mix.m)
            .outputs(mix.p);
    double[] a = convert(mix.a, x, x);
    double[] b = convert(mix.b, x, u);
    builder
        .set(Field.A, a)
        .set(Field.B, Arrays.stream(b).map(gain -> gain / mapUnit).toArray())
        .set(Field.C, offset(x, a, b))
        .previousInput(u.origin)
        .inputBounds(u.stated(mix.inputs.lower), u.stated(mix.inputs.upper))
        .stateBounds(x.stated(mix.states.lower), x.stated(mix.states.upper))
        .softStateBounds(prices(mix.states.penalty, x))
        .quadraticStatePenalties(weights(mix.states.quadraticPenalty, x));
    if (mix.has(Feature.LAMBDA_MAP)) {
      builder.inputMap((k, j, input) -> mapUnit * input);
    }
    if (!hides || !mix.has(Feature.OWN_INPUTS)) {
      addInputCost(builder);
    }
    if (!hides || !mix.has(Feature.OWN_STATES)) {
      addStateCost(builder);
    }
    if (mix.p > 0) {
      double[] c = convert(mix.c, y, x);
      double[] d = convert(mix.d, y, u);
      builder
          .set(ExtraField.OUTPUT_C, c)
          .set(ExtraField.OUTPUT_D, d)
          .set(ExtraField.OUTPUT_CONSTANT, offset(y, c, d))
          .set(ExtraField.OUTPUT_COST_QUADRATIC, weights(mix.outputs.weight, y))
          .set(ExtraField.OUTPUT_COST_TARGET, y.stated(mix.outputs.target))
          .outputBounds(y.stated(mix.outputs.lower), y.stated(mix.outputs.upper))
          .softOutputBounds(prices(mix.outputs.penalty, y))
          .quadraticOutputPenalties(weights(mix.outputs.quadraticPenalty, y));
    }
    if (mix.has(Feature.RATES)) {
      var change = new Frame(u.unit, new double[mix.m]);
      builder
          .rateBounds(change.stated(mix.rates.lower), change.stated(mix.rates.upper))
          .rateWeights(weights(mix.rates.weight, u));
    }
    if (mix.has(Feature.FREE_START)) {
      double[] row = Family.each(mix.n, i -> mix.startRow[i] / x.unit[i]);
      builder
          .freeStart(weights(mix.freeStart.weight, x))
          .set(
              ExtraField.START_MATRIX,
              Family.each(mix.n * mix.n, e -> costUnit * (row[e / mix.n] * row[e % mix.n])))
          .freeStartBounds(x.stated(mix.freeStart.lower), x.stated(mix.freeStart.upper));
    }
    addSets(builder);
    if (mix.has(Feature.MODES)) {
      Mode on =
          Mode.of("on", u.origin[0] + u.unit[0] * Mixture.LEAST_ON, u.stated(mix.inputs.upper)[0])
              .withCost(0, 0, costUnit * mix.onCost);
      builder.modes(
          0,
          Modes.of(Mode.of("off", u.origin[0], u.origin[0]), on)
              .withSwitchCost(new double[][] {{0, costUnit * mix.startCost}, {0, 0}}));
    }
    return builder.build();
  }

  private void addInputCost(ControlProblem.Builder builder) {
    if (mix.has(Feature.LAMBDA_COST) && !mix.has(Feature.MODES)) {
      builder.inputCost(
          (k, j, input) ->
              costUnit
                  * (mix.inputs.weight[j] * u.plain(j, input) + mix.linear[j])
                  * u.plain(j, input));
      return;
    }
    double[] slopes = prices(mix.linear, u);
    builder
        .set(Field.INPUT_COST_QUADRATIC, weights(mix.inputs.weight, u))
        .set(ExtraField.INPUT_COST_TARGET, u.origin)
        .set(Field.INPUT_COST_LINEAR, slopes)
        .set(Field.INPUT_COST_CONSTANT, Family.each(mix.m, j -> -slopes[j] * u.origin[j]));
  }

  private void addStateCost(ControlProblem.Builder builder) {
    if (mix.has(Feature.LAMBDA_COST)) {
      builder.stateCost(
          (k, i, state) ->
              costUnit
                  * (mix.states.weight[i] * Math.pow(x.plain(i, state) - mix.states.target[i], 2)
                      + mix.quartic * Math.pow(x.plain(i, state), 4)));
    } else {
      builder
          .set(Field.STATE_COST_QUADRATIC, weights(mix.states.weight, x))
          .set(ExtraField.STATE_COST_TARGET, x.stated(mix.states.target));
    }
  }

  private void addSets(ControlProblem.Builder builder) {
    if (mix.has(Feature.INPUT_BALL)) {
      builder.inputSet(
          StageSet.ball(
              u.origin, u.unit[0] * mix.inputRadius, IntStream.range(0, mix.m).toArray()));
    }
    if (mix.has(Feature.STATE_BALL)) {
      builder.stateSet(
          StageSet.ball(
              x.origin, x.unit[0] * mix.stateRadius, IntStream.range(0, mix.n).toArray()));
    }
    if (mix.has(Feature.HALF_SPACE)) {
      double[] normal = Family.each(mix.n, i -> mix.normal[i] / x.unit[i]);
      builder.stateSet(
          StageSet.halfSpaces(
              new double[][] {normal},
              new double[] {mix.halfSpaceLimit + Mixture.dot(normal, x.origin)}));
    }
  }

  private double[] weights(double[] plain, Frame frame) {
    return prices(Family.each(frame.unit.length, i -> plain[i] / frame.unit[i]), frame);
  }

  private double[] prices(double[] plain, Frame frame) {
    return Family.each(plain.length, i -> costUnit * plain[i] / frame.unit[i]);
  }

  private static double[] convert(double[][] matrix, Frame rows, Frame columns) {
    int width = columns.unit.length;
    return Family.each(
        matrix.length * width,
        e -> matrix[e / width][e % width] * rows.unit[e / width] / columns.unit[e % width]);
  }

  /** Returns the constant that makes a row give its own origin at those of x and u. */
  private double[] offset(Frame rows, double[] onStates, double[] onInputs) {
    return Family.each(
        rows.unit.length,
        i ->
            rows.origin[i]
                - Mixture.dot(Arrays.copyOfRange(onStates, i * mix.n, (i + 1) * mix.n), x.origin)
                - Mixture.dot(Arrays.copyOfRange(onInputs, i * mix.m, (i + 1) * mix.m), u.origin));
  }

  /** The entries of a ball must share their unit. */
  private Frame frame(int width, boolean shared) {
    double common = unit();
    double[] unit = Family.each(width, i -> shared ? common : unit());
    return new Frame(
        unit,
        Family.each(
            width, i -> mix.has(Feature.ORIGINS) ? unit[i] * random.nextDouble(-300, 300) : 0));
  }

  private double unit() {
    return mix.has(Feature.UNITS) ? Math.pow(10, random.nextDouble(-4, 4)) : 1;
  }
}
