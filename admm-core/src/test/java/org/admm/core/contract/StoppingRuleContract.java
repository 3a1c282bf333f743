package org.admm.core.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.fail;

import org.admm.api.Progress;
import org.admm.api.spi.StoppingRule;
import org.admm.api.spi.StoppingRule.Verdict;
import org.junit.jupiter.api.Test;

/** Extend this to test a {@link StoppingRule}, against scripted solves. */
public abstract class StoppingRuleContract {
  private static final int ITERATIONS = 100_000;

  /** For subclasses. */
  protected StoppingRuleContract() {}

  /** Returns a new instance of the part under test. */
  protected abstract StoppingRule create();

  @Test
  public void doesNotAcceptAStartOfWhichNothingIsKnown() {
    assertNotEquals(Verdict.CONVERGED, check(create(), new Scripted(0, 1)));
  }

  @Test
  public void doesNotAcceptAnIterateThatStaysFarFromFeasible() {
    StoppingRule rule = create();
    Verdict verdict = Verdict.CONTINUE;
    for (int i = 0; i < ITERATIONS && verdict == Verdict.CONTINUE; i++) {
      verdict = check(rule, new Scripted(i, 1));
    }
    assertNotEquals(Verdict.CONVERGED, verdict);
  }

  @Test
  public void endsASolveThatConvergesAndThenEndsTheNextAtTheSamePoint() {
    StoppingRule rule = create();
    assertEquals(
        iterationsToStop(rule), iterationsToStop(rule), "the iterations of a second, equal solve");
  }

  private static int iterationsToStop(StoppingRule rule) {
    for (int i = 0; i < ITERATIONS; i++) {
      if (check(rule, new Scripted(i, Math.pow(0.8, i))) != Verdict.CONTINUE) {
        return i;
      }
    }
    return fail("it still continues long after the iterate became exact");
  }

  private static Verdict check(StoppingRule rule, Progress progress) {
    Verdict verdict = rule.check(progress);
    assertNotNull(verdict, "the verdict");
    return verdict;
  }

  /** An iterate of a problem whose optimum is 1. Each iteration takes a second. */
  private record Scripted(int iteration, double violation) implements Progress {
    @Override
    public double seconds() {
      return iteration;
    }

    /** Below the optimum, as that of an infeasible iterate often is. */
    @Override
    public double objective() {
      return 1 - violation;
    }

    @Override
    public double lowerBound() {
      return iteration == 0 ? Double.NEGATIVE_INFINITY : 1 - violation / 2;
    }

    @Override
    public double primalResidual() {
      return 1e3 * violation;
    }

    @Override
    public double dualResidual() {
      return iteration == 0 ? Double.POSITIVE_INFINITY : violation;
    }

    @Override
    public boolean isOptimal(double tolerance) {
      return violation <= tolerance;
    }
  }
}
