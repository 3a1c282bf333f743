package org.admm.core.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.admm.api.ExtraField;
import org.admm.api.FlatProblem;
import org.admm.api.StageSet;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a stage that are linear in the inputs and states, but are neither: the square roots
 * of the two dense weights, the sets, the user's outputs and the rates, in that order.
 */
public final class OutputRows {
  /** A set and the rows that it takes. */
  public record SetRows(
      StageSet set,
      boolean ofStates,
      int index,
      int first,
      StageSet.@Nullable Projection projection) {}

  public final int firstStateWeight;
  public final int firstSet;
  public final int firstOutput;
  public final int firstRate;
  public final int count;
  public final List<SetRows> sets = new ArrayList<>();

  OutputRows(FlatProblem problem) {
    firstStateWeight = problem.has(ExtraField.INPUT_COST_MATRIX) ? problem.inputs() : 0;
    firstSet =
        firstStateWeight + (problem.has(ExtraField.STATE_COST_MATRIX) ? problem.states() : 0);
    firstOutput = addSets(problem.stateSets(), true, addSets(problem.inputSets(), false, firstSet));
    firstRate = firstOutput + problem.outputs();
    count = firstRate + (hasRates(problem) ? problem.inputs() : 0);
  }

  /** Returns false if an update has given the problem a kind of row that it did not have. */
  public boolean cover(FlatProblem problem) {
    return (firstStateWeight > 0 || !problem.has(ExtraField.INPUT_COST_MATRIX))
        && (firstSet > firstStateWeight || !problem.has(ExtraField.STATE_COST_MATRIX))
        && (count > firstRate || !hasRates(problem));
  }

  /** Returns the set that a row belongs to, if any. */
  public @Nullable SetRows setAt(int row) {
    for (int s = sets.size() - 1; row < firstOutput && s >= 0; s--) {
      if (row >= sets.get(s).first) {
        return sets.get(s);
      }
    }
    return null;
  }

  private int addSets(List<StageSet> given, boolean ofStates, int first) {
    int next = first;
    for (int s = 0; s < given.size(); s++) {
      sets.add(
          new SetRows(given.get(s), ofStates, s, next, given.get(s).projection().orElse(null)));
      next += given.get(s).rows();
    }
    return next;
  }

  private static boolean hasRates(FlatProblem problem) {
    return problem.has(ExtraField.RATE_LOWER)
        || problem.has(ExtraField.RATE_UPPER)
        || problem.has(ExtraField.RATE_COST_QUADRATIC);
  }
}
