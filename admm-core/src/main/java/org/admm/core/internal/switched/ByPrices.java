package org.admm.core.internal.switched;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.modes.Choice;
import org.admm.core.internal.modes.Paths;
import org.admm.core.internal.modes.price.PriceSearch;
import org.admm.core.internal.strategy.Result;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finishes a solve by the {@link PriceSearch}, where that suits, and makes a result of its plan.
 */
final class ByPrices {
  private static final String NAME = "priceSearch";
  private static final int SIZE_SAMPLES = 64;

  private final SwitchedProblem switched;
  private final FlatProblem problem;
  private final Ledger ledger;
  private final PartSurvey survey;
  private final double tolerance;
  private final Lazy<PriceSearch> search;
  private final Lazy<double[]> mapped;

  /** The stages of its last plan, if that was feasible, and otherwise 0. */
  private int planned;

  ByPrices(SwitchedProblem switched, Ledger ledger, PartSurvey survey, double tolerance) {
    this.switched = switched;
    this.ledger = ledger;
    this.survey = survey;
    this.tolerance = tolerance;
    problem = switched.problem;
    search =
        new Lazy<>(
            () ->
                new PriceSearch(
                    problem,
                    switched.inputs.get(0),
                    switched.paths.get(0),
                    this::tried,
                    () -> ledger.iterationsLeft() > 0));
    mapped = new Lazy<>(() -> new double[problem.stages()]);
  }

  /**
   * Takes in the present data, and returns whether the search suits them, or is the only quick way.
   */
  boolean load(boolean othersAreSlow) {
    boolean suits =
        PriceSearch.suits(problem)
            && search.get().load()
            && (othersAreSlow || planned > 0 || search.get().isStoreLarge());
    planned = suits ? planned : 0;
    return suits;
  }

  void forget() {
    planned = 0;
  }

  boolean canGoOn() {
    return planned > 0;
  }

  /**
   * Plans afresh from a guess at the first costate, or NaN. Returns the plan, if it is feasible.
   */
  @Nullable Result plan(double costate) {
    return describe(search.get().plan(costate));
  }

  /** The same from the last plan. */
  @Nullable Result replan(boolean movedOn) {
    return describe(search.get().replan(planned, movedOn));
  }

  /** Returns whether the bound parts accept the plan as it is. */
  boolean suitsParts(Result plan) {
    return survey.accept(plan, plan.u, mapped.get(), plan.x);
  }

  private void tried(double cost, double lowerBound) {
    ledger.raiseBound(lowerBound);
    ledger.count(NAME, cost);
  }

  private @Nullable Result describe(boolean found) {
    planned = 0;
    if (!found) {
      return null;
    }
    PriceSearch plan = search.get();
    int stages = problem.stages();
    System.arraycopy(plan.schedule, 0, switched.schedule[0], 0, stages);
    Result result = ledger.blank();
    System.arraycopy(plan.input, 0, result.u, 0, stages);
    double violation = rollOut(plan, result);
    if (!(violation <= tolerance / 2)) {
      return null;
    }
    writeMultipliers(result);
    result.describe(stages, plan.cost(), violation);
    planned = stages;
    return result;
  }

  /**
   * Writes the states and the costates, and returns how far the states had to be moved into their
   * bounds, relative to their size.
   */
  private double rollOut(PriceSearch plan, Result result) {
    int stages = problem.stages();
    double[] v = mapped.get();
    for (int k = 0, end; k < stages; k = end) {
      end = Paths.endOfRun(plan.schedule, k, stages);
      Choice choice = switched.inputs.get(0).choices[plan.schedule[k]];
      Vectors.evaluateParabolas(choice.b2, choice.b1, choice.b0, result.u, v, k, end);
    }
    double[] a = problem.stated(Field.A);
    double[] b = problem.stated(Field.B);
    double[] c = problem.stated(Field.C);
    double[] lower = problem.stated(Field.STATE_LOWER);
    double[] upper = problem.stated(Field.STATE_UPPER);
    double[] states = result.x;
    boolean varies = problem.stride(Field.A) + problem.stride(Field.B) > 0;
    double decay = a[0];
    double gain = b[0];
    double x = problem.initialState()[0];
    double breach = 0;
    for (int k = 0; k < stages; k++) {
      x =
          varies
              ? a[Math.min(k, a.length - 1)] * x + (b[Math.min(k, b.length - 1)] * v[k] + c[k])
              : decay * x + (gain * v[k] + c[k]);
      states[k] = x;
      if (x < lower[k] || x > upper[k]) {
        states[k] = Vectors.clip(x, lower[k], upper[k]);
        breach = Math.max(breach, Math.abs(x - states[k]));
      }
    }
    plan.writeCostates(result.costate);
    return breach == 0 ? 0 : breach / sizeOfState(states, stages);
  }

  /** Returns how far the state moves, or its magnitude if that is less. */
  private double sizeOfState(double[] states, int stages) {
    double least = problem.initialState()[0];
    double most = least;
    for (int k = 0; k < stages; k += 1 + stages / SIZE_SAMPLES) {
      least = Math.min(least, states[k]);
      most = Math.max(most, states[k]);
    }
    return Math.min(most - least, Math.max(most, -least));
  }

  /** Each is what remains of an entry's price after its own slope. */
  private void writeMultipliers(Result result) {
    int stages = problem.stages();
    byte[] schedule = switched.schedule[0];
    double[] a = problem.stated(Field.A);
    double[] b = problem.stated(Field.B);
    double[] slope = problem.stated(Field.STATE_COST_LINEAR);
    double[] u = result.u;
    double[] costate = result.costate;
    double[] ofInputs = result.inputMultiplier;
    double[] ofStates = result.stateMultiplier;
    for (int k = 0, stride = problem.stride(Field.B); k < stages; k++) {
      ofInputs[k] = b[k * stride] * costate[k];
    }
    for (int from = 0, end; from < stages; from = end) {
      end = Paths.endOfRun(schedule, from, stages);
      Choice choice = switched.inputs.get(0).choices[schedule[from]];
      for (int k = from; k < end; k++) {
        ofInputs[k] =
            ofInputs[k] * (2 * choice.b2[k] * u[k] + choice.b1[k])
                - (2 * choice.g2[k] * u[k] + choice.g1[k]);
      }
      for (int k = from; !choice.isLevel && k < end; k++) {
        ofInputs[k] = u[k] > choice.lower[k] && u[k] < choice.upper[k] ? 0 : ofInputs[k];
      }
    }
    for (int k = 0, stride = problem.stride(Field.A); k < stages - 1; k++) {
      ofStates[k] = a[(k + 1) * stride] * costate[k + 1] - costate[k] - slope[k];
    }
    ofStates[stages - 1] = -costate[stages - 1] - slope[stages - 1];
  }
}
