package org.admm.core.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.InputSubproblem;
import org.admm.api.spi.StateSubproblem;
import org.admm.api.spi.StoppingRule;
import org.admm.api.spi.StoppingRule.Verdict;
import org.admm.core.coupling.TridiagonalCoupling;
import org.admm.core.stopping.StoppingRules;
import org.admm.core.subproblem.StandardInputs;
import org.admm.core.subproblem.StandardStates;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Each wrong part here is a right one with one fault. */
class ContractsTest {
  @Test
  void anInputUpdateWithTheWrongPenaltyFailsThoughItsSetIsUnknown() {
    InputSubproblemContract contract =
        inputs(
            () ->
                new Inputs() {
                  @Override
                  public void minimise(
                      double[] t, double[] rho, double[] u, double[] v, double[] s) {
                    super.minimise(t, Arrays.stream(rho).map(r -> 1.1 * r).toArray(), u, v, s);
                  }
                });

    assertFails(contract::noOtherPointOfTheSetBeatsAnAnswer, "minimise gives");
  }

  @Test
  void anInputUpdateThatForgetsTheMapFails() {
    InputSubproblemContract contract =
        inputs(
            () ->
                new Inputs() {
                  @Override
                  public void minimise(
                      double[] t, double[] rho, double[] u, double[] v, double[] s) {
                    super.minimise(t, rho, u, v, s);
                    System.arraycopy(u, 0, v, 0, u.length);
                  }
                });

    assertFails(contract::noOtherPointOfTheSetBeatsAnAnswer, "must be b(u)");
  }

  @Test
  void blockSensitivitiesThatAreLeftAtZeroFail() {
    InputSubproblemContract contract =
        inputs(
            () ->
                new Inputs() {
                  @Override
                  public boolean blockSensitivities(double[] blocks) {
                    return true;
                  }
                });

    assertFails(contract::claimedBlockSensitivitiesAreDerivatives, "differences give");
  }

  @Test
  void aSupportThatIsTooSmallFails() {
    InputSubproblemContract contract =
        inputs(
            () ->
                new Inputs() {
                  @Override
                  public double support(double[] direction) {
                    return 0;
                  }
                });

    assertFails(contract::theSupportIsAnUpperBound, "support");
  }

  @Test
  void aStateUpdateThatKeepsSoftBoundsHardFails() {
    var contract =
        new StateSubproblemContract() {
          @Override
          protected StateSubproblem create() {
            return new StateSubproblem() {
              private final StateSubproblem usual = new StandardStates();

              @Override
              public void prepare(FlatProblem problem) {
                FlatProblem hard = problem.view();
                hard.set(
                    Field.STATE_PENALTY,
                    DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                        .limit(problem.states())
                        .toArray());
                hard.set(ExtraField.STATE_QUADRATIC_PENALTY, new double[problem.states()]);
                usual.prepare(hard);
              }

              @Override
              public void minimise(double[] target, double[] penalty, double[] x, double[] free) {
                usual.minimise(target, penalty, x, free);
              }

              @Override
              public double cost(double[] x) {
                return usual.cost(x);
              }
            };
          }
        };

    contract.noOtherPointOfTheSetBeatsAnAnswer();
    assertFails(contract::aSoftBoundGivesWayAtItsPenalty, "must not hold");
    assertFails(contract::aSoftBoundGivesWayAtItsQuadraticPenalty, "must not hold");
  }

  @Test
  void aStateUpdateWithWrongSensitivitiesAndAFalseBoundFails() {
    var contract =
        new StateSubproblemContract() {
          @Override
          protected StateSubproblem create() {
            return new OptimisticStates();
          }
        };

    contract.noOtherPointOfTheSetBeatsAnAnswer();
    assertFails(contract::claimedSensitivitiesAreDerivatives, "differences give");
    assertFails(contract::theMinimumAtAPriceIsALowerBound, "the minimum at a price");
  }

  @Test
  void aCouplingSolverThatKeepsItsFirstFactorsFails() {
    var contract =
        new CouplingSolverContract() {
          @Override
          protected CouplingSolver create() {
            return new StaleCoupling();
          }
        };

    contract.takesWeightsInAnyUnits();
    assertFails(contract::solvesTheSystemForEachNewSetOfWeights, "of S·step");
  }

  @Test
  void aRuleThatLooksOnlyAtTheGapOrNeverStopsOrKeepsCountingFails() {
    StoppingRule gapOnly =
        p -> p.objective() <= p.lowerBound() ? Verdict.CONVERGED : Verdict.CONTINUE;
    int[] calls = {0};
    StoppingRule counting = p -> ++calls[0] > 20 ? Verdict.ITERATION_LIMIT : Verdict.CONTINUE;

    assertFails(rule(gapOnly)::doesNotAcceptAnIterateThatStaysFarFromFeasible, "CONVERGED");
    assertFails(
        rule(p -> Verdict.CONTINUE)::endsASolveThatConvergesAndThenEndsTheNextAtTheSamePoint,
        "still continues");
    assertFails(rule(counting)::endsASolveThatConvergesAndThenEndsTheNextAtTheSamePoint, "second");
  }

  @Nested
  class TheCertifiedRule extends StoppingRuleContract {
    @Override
    protected StoppingRule create() {
      return StoppingRules.certified(1e-6);
    }
  }

  @Nested
  class ThePublishedRule extends StoppingRuleContract {
    @Override
    protected StoppingRule create() {
      return StoppingRules.paper(1e-4);
    }
  }

  @Nested
  class TheBudgets extends StoppingRuleContract {
    @Override
    protected StoppingRule create() {
      return StoppingRules.iterations(100).and(StoppingRules.time(Duration.ofMinutes(1)));
    }
  }

  private static void assertFails(ThrowingCallable check, String message) {
    assertThatThrownBy(check).isInstanceOf(AssertionError.class).hasMessageContaining(message);
  }

  private static InputSubproblemContract inputs(Supplier<InputSubproblem> part) {
    return new InputSubproblemContract() {
      @Override
      protected InputSubproblem create() {
        return part.get();
      }
    };
  }

  private static StoppingRuleContract rule(StoppingRule rule) {
    return new StoppingRuleContract() {
      @Override
      protected StoppingRule create() {
        return rule;
      }
    };
  }

  private static class Inputs implements InputSubproblem {
    private final InputSubproblem right = new StandardInputs();

    @Override
    public void prepare(FlatProblem problem) {
      right.prepare(problem);
    }

    @Override
    public double cost(double[] u) {
      return right.cost(u);
    }

    @Override
    public void minimise(double[] t, double[] rho, double[] u, double[] v, double[] s) {
      right.minimise(t, rho, u, v, s);
    }
  }

  private static final class OptimisticStates implements StateSubproblem {
    private final StateSubproblem right = new StandardStates();

    @Override
    public void prepare(FlatProblem problem) {
      right.prepare(problem);
    }

    @Override
    public double cost(double[] x) {
      return right.cost(x);
    }

    @Override
    public boolean hasSensitivities() {
      return true;
    }

    @Override
    public void minimise(double[] t, double[] rho, double[] x, double[] s) {
      right.minimise(t, rho, x, s);
      Arrays.setAll(s, i -> 2 * s[i]);
    }

    @Override
    public double minimumAtPrice(double[] price) {
      return right.minimumAtPrice(price) + 0.1;
    }
  }

  private static final class StaleCoupling implements CouplingSolver {
    private final CouplingSolver right = new TridiagonalCoupling();
    private boolean factored;

    @Override
    public void prepare(FlatProblem problem) {
      right.prepare(problem);
    }

    @Override
    public void factor(double[] inputWeights, double[] stateWeights) {
      if (!factored) {
        right.factor(inputWeights, stateWeights);
      }
      factored = true;
    }

    @Override
    public void solve(double[] residual, double[] step) {
      right.solve(residual, step);
    }
  }
}
