package org.admm.core.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.admm.api.Conflict;
import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.api.Status;
import org.admm.core.internal.modes.Counts;
import org.admm.core.internal.modes.SwitchedInput;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.progress.Cause;
import org.admm.core.internal.solve.FeasibilityProbe;
import org.admm.core.internal.solve.Result;
import org.jspecify.annotations.Nullable;

/**
 * Says why a problem with modes is infeasible: where it first fails, and which rule of its modes
 * stands in the way. Both are found by searching problems that are made from it.
 */
final class Conflicts {
  /** The most rules that are tried, each by a search of its own. */
  private static final int MOST_RULES = 12;

  /** One of the {@link Counts#FIELDS} of a mode. */
  private record Rule(int input, int mode, ModeField field) {}

  private final SwitchedProblem switched;
  private final FlatProblem problem;
  private final Budget budget;
  private final Function<ControlProblem, Status> search;

  Conflicts(SwitchedProblem switched, Budget budget, Function<ControlProblem, Status> search) {
    this.switched = switched;
    this.budget = budget;
    this.search = search;
    problem = switched.problem;
  }

  /** Where even the relaxation fails, that place is the quicker to find. */
  void explain(Result result, ConvexRelaxation relaxation) {
    Conflict at = relaxation.conflict().orElseGet(this::first);
    result.failAt(at.kind(), at.stage(), at.entry());
    rules()
        .limit(MOST_RULES)
        .filter(rule -> budget.interruption() == null && probe(rule, 0).whole() == Status.SOLVED)
        .findFirst()
        .ifPresent(rule -> result.explain(Cause.RULE, describe(rule), -1));
  }

  private Conflict first() {
    Conflict ofModes =
        IntStream.range(0, switched.inputs.size())
            .mapToObj(
                s ->
                    new Conflict(
                        Conflict.Kind.MODE,
                        switched.reach(s, (k, mode) -> 0),
                        switched.inputs.get(s).index))
            .min(Comparator.comparingInt(Conflict::stage))
            .orElseThrow();
    Conflict found = probe(null, ofModes.stage()).firstConflict();
    return found.stage() < ofModes.stage() ? found : ofModes;
  }

  /** Without a rule to lift, it takes the modes to allow no more than so many stages. */
  private FeasibilityProbe probe(@Nullable Rule lifted, int mostStages) {
    return new FeasibilityProbe(
        problem,
        budget,
        (start, stages) -> {
          if (lifted == null && stages > mostStages) {
            return Status.INFEASIBLE;
          }
          problem
              .modes()
              .forEach(
                  (input, modes) ->
                      start.modes(
                          input,
                          withoutCosts(
                              modes,
                              stages,
                              lifted != null && lifted.input == input ? lifted : null)));
          return search.apply(start.build());
        });
  }

  /** The least totals come first, since they are what a user asks for. */
  private Stream<Rule> rules() {
    List<Rule> rules = new ArrayList<>();
    for (int i = Counts.FIELDS.size() - 1; i >= 0; i--) {
      for (SwitchedInput input : switched.inputs) {
        for (int mode = 0; mode < input.choices.length; mode++) {
          rules.add(new Rule(input.index, mode, Counts.FIELDS.get(i)));
        }
      }
    }
    return rules.stream().filter(rule -> modeOf(rule).values(rule.field)[0] != rule.field.absent());
  }

  private Mode modeOf(Rule rule) {
    return Objects.requireNonNull(problem.modes().get(rule.input)).choices().get(rule.mode);
  }

  private String describe(Rule rule) {
    return String.format(
        Locale.ROOT,
        "the %s of %.0f of input %d's mode \"%s\"",
        rule.field.path(),
        modeOf(rule).values(rule.field)[0],
        rule.input,
        modeOf(rule).name());
  }

  private Modes withoutCosts(Modes modes, int stages, @Nullable Rule lifted) {
    int count = modes.choices().size();
    double[][] forbidden = new double[count][count];
    for (int pair = 0; pair < count * count; pair++) {
      double cost = modes.switchCost(pair / count, pair % count);
      forbidden[pair / count][pair % count] = Double.isFinite(cost) ? 0 : cost;
    }
    Modes free =
        Modes.of(
                IntStream.range(0, count)
                    .mapToObj(
                        mode -> {
                          Mode cut = withoutCosts(modes.choices().get(mode), stages);
                          return lifted != null && lifted.mode == mode
                              ? cut.with(lifted.field, lifted.field.absent())
                              : cut;
                        })
                    .toArray(Mode[]::new))
            .withSwitchCost(forbidden)
            .withInitial(modes.initial());
    return modes.initialStages().isPresent()
        ? free.withInitialStages(modes.initialStages().getAsInt())
        : free;
  }

  /** The stages that are cut off may make up as much of a least total. */
  private Mode withoutCosts(Mode mode, int stages) {
    double needed = mode.values(ModeField.TOTAL_STAGES_LOWER)[0] - (problem.stages() - stages);
    Mode cut = mode.withCost(0, 0, 0).with(ModeField.TOTAL_STAGES_LOWER, Math.max(0, needed));
    for (ModeField field : ModeField.values()) {
      double[] values = cut.values(field);
      cut = values.length > stages ? cut.with(field, Arrays.copyOf(values, stages)) : cut;
    }
    return cut;
  }
}
