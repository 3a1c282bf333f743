package org.admm.core.internal.solve;

import java.util.Locale;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.progress.Cause;

/** Says in words why a solve ended. */
final class Reasons {
  private Reasons() {}

  /**
   * Returns the sentence.
   *
   * @param where the variable and the stage that the cause is about, if any
   * @param softened whether the plan was made with constraints that gave way
   */
  static String of(Solution plan, Cause cause, String where, boolean softened) {
    String after =
        " after " + plan.iterations() + (plan.iterations() == 1 ? " iteration" : " iterations");
    String ending =
        switch (plan.status()) {
          case SOLVED -> "the stopping rule accepted the plan" + after;
          case LOCAL ->
              switch (cause) {
                case STATIONARY ->
                    "the plan is feasible and stationary"
                        + after
                        + ", though a better may lie elsewhere";
                case ROUNDED -> "the modes were rounded from a stationary plan" + after;
                default -> "no better plan was found" + after + ", but the gap stayed open";
              };
          case STOPPED -> "the stopping rule accepted a plan that is not certified" + after;
          case UNBOUNDED -> "the cost falls without end along a feasible ray";
          case INFEASIBLE ->
              cause == Cause.SAMPLED
                  ? "no inputs meet the constraints, as far as a sampled search of the input map shows"
                  : "no inputs meet the constraints"
                      + (cause == Cause.RULE ? "; some would without " + where : "");
          case CANCELLED -> "the solve was cancelled" + after;
          case TIME_LIMIT ->
              String.format(
                  Locale.ROOT, "the time budget was spent%s and %.3g s", after, plan.seconds());
          case ITERATION_LIMIT ->
              switch (cause) {
                case STALLED -> "the solve stalled" + after + ", and more would not help";
                case BREAKDOWN -> "the solver's arithmetic overflowed" + after;
                case NO_SCHEDULE ->
                    "no feasible schedule was found" + after + ", though one may exist";
                case LOCALLY_INFEASIBLE ->
                    ("no plan nearby meets the constraints" + after + ", though one may exist")
                        + (where.isEmpty() ? "" : "; the worst breach is of " + where);
                case UNDEFINED ->
                    "the model or its slope is not finite at any start that was tried"
                        + (where.isEmpty() ? "" : ", as for " + where)
                        + "; give it a guess";
                case ONE_ROUND -> "the step took its one linearisation, in real time" + after;
                default -> "the iteration budget was spent" + after;
              };
        };
    if (softened) {
      return ending + "; the plan lets some constraints give way";
    }
    if (plan.status() == Status.INFEASIBLE || plan.status() == Status.UNBOUNDED) {
      return ending;
    }
    return ending
        + String.format(Locale.ROOT, "; the violation is %.2g, and ", plan.violation())
        + (Double.isFinite(plan.gap())
            ? String.format(
                Locale.ROOT, "the gap %.2g on a cost of %.7g", plan.gap(), plan.objective())
            : "there is no lower bound");
  }
}
