package org.admm.core.internal.schedule;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.ProblemField;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.SoftSets;
import org.admm.core.internal.modes.ModeData;
import org.admm.core.internal.modes.ShortestPath;
import org.admm.core.internal.modes.SwitchedInput;
import org.jspecify.annotations.Nullable;

/** A problem with the tables of its modes, and the schedule that is being worked on. */
final class SwitchedProblem {
  /** What a mode costs at a stage. */
  interface StageCost {
    double of(int k, int mode);
  }

  /** Beyond this many modes, the relaxation's time goes into algebra that grows with their cube. */
  private static final double FEW_MODES = 8;

  final FlatProblem problem;
  final List<SwitchedInput> inputs;
  final List<ShortestPath> paths;
  final ScheduleView view;
  final SoftSets softSets;

  /** For each switched input, by stage. */
  final byte[][] schedule;

  private final Lazy<Model> model;
  private @Nullable Model prepared;

  SwitchedProblem(FlatProblem problem, SoftSets softSets) {
    this.softSets = softSets;
    this.problem = problem;
    inputs =
        problem.modes().keySet().stream().map(index -> new SwitchedInput(problem, index)).toList();
    paths = inputs.stream().map(input -> new ShortestPath(input, problem.stages())).toList();
    view = new ScheduleView(problem, inputs);
    schedule = new byte[inputs.size()][problem.stages()];
    model = new Lazy<>(() -> new Model(problem, softSets));
  }

  /** Takes in the problem's present data. */
  void load() {
    inputs.forEach(SwitchedInput::load);
    prepared = null;
  }

  /**
   * Returns whether the modes and their minimum times allow any schedule, and makes one present.
   */
  boolean hasSchedule() {
    return IntStream.range(0, inputs.size())
        .allMatch(s -> cheapest(s, (k, mode) -> 0) < Double.POSITIVE_INFINITY);
  }

  /** Returns whether the present schedule keeps every rule of the modes. */
  boolean isAllowed() {
    return IntStream.range(0, inputs.size()).allMatch(s -> inputs.get(s).allows(schedule[s]));
  }

  SwitchedInput input(int index) {
    return inputs.stream()
        .filter(input -> input.index == index)
        .findFirst()
        .orElseThrow(() -> new InvalidProblemException("modes", "input " + index + " has none"));
  }

  /** Returns how many times {@link #FEW_MODES} an input has at most, and at least 1. */
  double crowding() {
    return inputs.stream()
        .mapToDouble(input -> input.choices.length / FEW_MODES)
        .reduce(1, Math::max);
  }

  /** Returns the model of the problem as it is stated. */
  Model model() {
    if (prepared == null) {
      prepared =
          model.get().outputs.rows.cover(problem) ? model.get() : new Model(problem, softSets);
      prepared.prepare();
    }
    return prepared;
  }

  /**
   * Makes the cheapest allowed schedule that of an input, and returns its cost with the switches;
   * infinite if there is none.
   */
  double cheapest(int s, Domain domain, StageCost cost) {
    return cheapest(
        s, (k, mode) -> domain.allows(s, k, mode) ? cost.of(k, mode) : Double.POSITIVE_INFINITY);
  }

  double cheapest(int s, StageCost cost) {
    double[][] table = paths.get(s).cost;
    for (int mode = 0; mode < table.length; mode++) {
      ModeData choice = inputs.get(s).choices[mode];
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
