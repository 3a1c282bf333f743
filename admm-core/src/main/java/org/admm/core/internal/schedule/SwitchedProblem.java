package org.admm.core.internal.schedule;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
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
import org.admm.core.internal.modes.CountedPath;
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

  /** A problem is small if it has at most 2 to the power of this many schedules. */
  private static final double SMALL = 24;

  /** A longer horizon is not worth counting the schedules of. */
  private static final int LONGEST_SMALL = 100;

  /** A pivot passes along a state's whole trajectory, so the time grows with the square of this. */
  private static final int LONGEST_FOR_SIMPLEX = 1000;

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

  /** Returns false if the rules of the modes are shown to allow no schedule. Makes one present. */
  boolean hasSchedule() {
    return IntStream.range(0, inputs.size())
        .allMatch(s -> reach(s, (k, mode) -> 0) == problem.stages());
  }

  /** Makes a cheap schedule that keeps every rule that of an input, and returns whether it has. */
  boolean chooseAllowed(int s, StageCost cost) {
    return reach(s, cost) == problem.stages() && inputs.get(s).allows(schedule[s]);
  }

  /**
   * Chooses likewise. Returns for how many stages the rules can be kept, which is all of them
   * unless the contrary is shown.
   */
  int reach(int s, StageCost cost) {
    SwitchedInput input = inputs.get(s);
    if (cheapest(s, cost) < Double.POSITIVE_INFINITY && input.allows(schedule[s])) {
      return problem.stages();
    }
    var counted = new CountedPath(input, paths.get(s).cost, problem.stages());
    return counted.choose(schedule[s]) || !counted.isExact ? problem.stages() : counted.reached;
  }

  /**
   * For a controller whose rules allow no schedule: ends the present minimum time, then lowers the
   * least totals, and then lifts the greatest counts, as far as is needed. Returns whether any was.
   */
  boolean waiveRules() {
    boolean waived = false;
    for (int s = 0; s < inputs.size(); s++) {
      SwitchedInput input = inputs.get(s);
      int each = s;
      BooleanSupplier isPossible = () -> reach(each, (k, mode) -> 0) == problem.stages();
      if (isPossible.getAsBoolean()) {
        continue;
      }
      waived = true;
      if (cheapest(s, (k, mode) -> 0) == Double.POSITIVE_INFINITY) {
        input.start.remaining = 0;
      }
      if (!input.counts.giveWay(isPossible)) {
        input.start.remaining = 0;
        if (!input.counts.giveWay(isPossible)) {
          throw new InvalidProblemException(
              "modes", "no schedule has a mode that is offered at every stage");
        }
      }
    }
    return waived;
  }

  /** Returns whether the present schedule keeps every rule of the modes. */
  boolean isAllowed() {
    return IntStream.range(0, inputs.size()).allMatch(s -> inputs.get(s).allows(schedule[s]));
  }

  /**
   * Bars what the minimum times rule out around the stages that are decided. Returns whether any
   * schedule is left.
   */
  boolean propagate(Domain domain) {
    for (int s = 0, stages = problem.stages(); s < inputs.size(); s++) {
      SwitchedInput input = inputs.get(s);
      if (reach(s, within(s, domain, (k, mode) -> 0)) < stages) {
        return false;
      }
      for (int k = 0; k < stages; k++) {
        int mode = schedule[s][k];
        boolean enters =
            domain.choices(s, k) == 1
                && (k == 0 ? mode != input.start.mode : !domain.allows(s, k - 1, mode));
        for (int t = k;
            enters && t < k + Math.min(stages - k, input.choices[mode].minimumStages(k));
            t++) {
          domain.force(s, t, mode);
        }
      }
    }
    return true;
  }

  /** Returns whether it has too many stages for the simplex method. */
  boolean isLong() {
    return problem.stages() > LONGEST_FOR_SIMPLEX;
  }

  /** Returns whether it has so few schedules that the gap can be expected to close. */
  boolean isSmall() {
    return problem.stages() <= LONGEST_SMALL && new Domain(this).bits() <= SMALL;
  }

  /**
   * Returns whether some input fills a store in steps. A relaxation holds such a state at a bound
   * as no plan can, so a search in the order of time does better than branching.
   */
  boolean hasStoreOfSteps() {
    int n = problem.states();
    return inputs.stream()
        .filter(SwitchedProblem::movesInSteps)
        .anyMatch(
            input ->
                IntStream.range(0, n)
                    .anyMatch(
                        i ->
                            problem.stated(Field.B)[i * problem.inputs() + input.index] != 0
                                && problem.stated(Field.A)[i * n + i] != 0));
  }

  /** Returns whether that input is the only one with steps, and has no counts to keep. */
  boolean suitsDynamicProgramming() {
    return hasStoreOfSteps()
        && inputs.stream().filter(SwitchedProblem::movesInSteps).count() == 1
        && inputs.stream().noneMatch(input -> input.counts.areLimited());
  }

  /** Returns whether an input has a level, or rules that tie its stages. */
  static boolean movesInSteps(SwitchedInput input) {
    return input.hasMemory() || Arrays.stream(input.choices).anyMatch(mode -> mode.isLevel);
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

  /** Returns the same cost, but infinite for the modes that a domain bars. */
  static StageCost within(int s, Domain domain, StageCost cost) {
    return (k, mode) -> domain.allows(s, k, mode) ? cost.of(k, mode) : Double.POSITIVE_INFINITY;
  }

  /**
   * Makes the cheapest schedule, counts aside, that of an input. Returns its cost with the
   * switches; infinite if there is none.
   */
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
