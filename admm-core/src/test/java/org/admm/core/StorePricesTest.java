package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Settings;
import org.admm.api.Solution;

/** Problems with one input and one store, which prices solve alone. */
class StorePricesTest {
  private static ControlProblem draw(long seed, int stages, double room) {
    var random = new SplittableRandom(seed);
    double unit = Math.pow(10, random.nextInt(-3, 7));
    double curved = random.nextInt(2);
    double convex = Math.max(curved, random.nextInt(2));
    double leak = random.nextInt(2) * 0.01;
    double rent = random.nextInt(2) * 0.002;
    return ControlProblem.horizon(stages)
        .initialState(room * unit * random.nextDouble(-1, 1))
        .set(Field.A, Family.each(stages, k -> 1 - leak * random.nextDouble()))
        .set(Field.B, unit)
        .set(Field.C, Family.each(stages, k -> unit * random.nextDouble(-0.3, 0.1)))
        .set(Field.INPUT_MAP_QUADRATIC, -0.02 * curved)
        .set(Field.INPUT_MAP_LINEAR, 1)
        .set(
            Field.INPUT_COST_QUADRATIC,
            Family.each(stages, k -> convex * random.nextDouble(0.05, 0.1)))
        .set(Field.INPUT_COST_LINEAR, Family.each(stages, k -> random.nextDouble(0.1, 1)))
        .set(Field.STATE_COST_LINEAR, -rent / unit)
        .inputBounds(-0.5, 0.5)
        .stateBounds(-room * unit, room * unit)
        .build();
  }

  @Property(tries = 200, seed = "1")
  void theAnswerIsThatOfAdmmAndNeedsNoOtherMethodWhereContactsAreFew(
      @ForAll long seed, @ForAll boolean roomy) {
    ControlProblem problem = draw(seed, 80, roomy ? 5 : 0.3);
    Solution plan = Admm.solver(problem).solve();
    new Judge(problem).assertSolved(plan, 1e-6);
    Solution other =
        Admm.solver(problem, Settings.tuned().withMethod(Settings.Method.ADMM)).solve();
    assertThat(other.passes()).doesNotContainKey("prices");
    assertThat(plan.objective())
        .isCloseTo(other.objective(), within(2e-6 * Math.abs(other.objective())));
    Statistics.collect(roomy && !plan.passes().containsKey("interiorPoint"));
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 35));
  }
}
