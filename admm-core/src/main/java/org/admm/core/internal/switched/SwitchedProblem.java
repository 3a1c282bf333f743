package org.admm.core.internal.switched;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.ProblemField;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.modes.Choice;
import org.admm.core.internal.modes.Paths;
import org.admm.core.internal.modes.ScheduledProblem;
import org.admm.core.internal.modes.SwitchedInput;
import org.jspecify.annotations.Nullable;

/** A problem with the tables of its modes, and the schedule that is being worked on. */
final class SwitchedProblem {
  /** What a mode costs at a stage. */
  interface StageCost {
    double of(int k, int mode);
  }

  /** Beyond this many modes the hull's dense algebra prevails, and grows with their cube. */
  private static final double FEW_MODES = 8;

  final FlatProblem problem;
  final List<SwitchedInput> inputs;
  final List<Paths> paths;
  final ScheduledProblem scheduled;

  /** For each switched input, by stage. */
  final byte[][] schedule;

  private final Lazy<Model> model;
  private @Nullable Model prepared;

  SwitchedProblem(FlatProblem problem) {
    this.problem = problem;
    inputs =
        problem.modes().keySet().stream().map(index -> new SwitchedInput(problem, index)).toList();
    paths = inputs.stream().map(input -> new Paths(input, problem.stages())).toList();
    scheduled = new ScheduledProblem(problem, inputs);
    schedule = new byte[inputs.size()][problem.stages()];
    model = new Lazy<>(() -> new Model(problem));
  }

  /** Takes in the problem's present data. */
  void load() {
    inputs.forEach(SwitchedInput::load);
    prepared = null;
  }

  SwitchedInput input(int index) {
    return inputs.stream()
        .filter(input -> input.index == index)
        .findFirst()
        .orElseThrow(() -> new InvalidProblemException("modes", "input " + index + " has none"));
  }

  /** Returns the most modes of an input, as a multiple of a few; at least 1. */
  double crowding() {
    return inputs.stream()
        .mapToDouble(input -> input.choices.length / FEW_MODES)
        .reduce(1, Math::max);
  }

  /** Returns the model of the problem as it is stated. */
  Model model() {
    if (prepared == null) {
      prepared = model.get().outputs.rows.cover(problem) ? model.get() : new Model(problem);
      prepared.prepare();
    }
    return prepared;
  }

  /**
   * Makes the cheapest allowed schedule that of an input, and returns its cost with the switches;
   * infinite if there is none.
   */
  double cheapest(int s, Restriction restriction, StageCost cost) {
    return cheapest(
        s,
        (k, mode) -> restriction.allows(s, k, mode) ? cost.of(k, mode) : Double.POSITIVE_INFINITY);
  }

  double cheapest(int s, StageCost cost) {
    double[][] table = paths.get(s).cost;
    for (int mode = 0; mode < table.length; mode++) {
      Choice choice = inputs.get(s).choices[mode];
      for (int k = 0, stages = problem.stages(); k < stages; k++) {
        table[mode][k] = choice.isOffered(k) ? cost.of(k, mode) : Double.POSITIVE_INFINITY;
      }
    }
    return paths.get(s).choose(0, problem.stages(), inputs.get(s).start, schedule[s]);
  }

  /** Returns Bᵀλ. */
  double[] inputPrices(Iterate point) {
    double[] prices = new double[model().inputs.count];
    model().dynamics.inputPrices(point.costate, prices);
    return prices;
  }

  double costOfSwitches() {
    double sum = 0;
    for (int s = 0; s < inputs.size(); s++) {
      sum += inputs.get(s).costOfSwitches(schedule[s]);
    }
    return sum;
  }

  /**
   * Returns the largest finite magnitude among the bounds of the inputs, the modes and the outputs,
   * and at least 1.
   */
  double largestMagnitude() {
    Stream<double[]> ofModes =
        inputs.stream()
            .flatMap(input -> Arrays.stream(input.choices))
            .flatMap(choice -> Stream.of(choice.lower, choice.upper));
    Stream<double[]> ofProblem =
        Stream.<ProblemField>of(
                Field.INPUT_LOWER,
                Field.INPUT_UPPER,
                ExtraField.OUTPUT_LOWER,
                ExtraField.OUTPUT_UPPER,
                ExtraField.OUTPUT_CONSTANT)
            .map(problem::stated);
    return Math.max(
        1,
        Stream.concat(ofModes, ofProblem)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(1));
  }
}
