package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.admm.api.ControlProblem;
import org.admm.api.Settings;
import org.admm.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Controllers that are short of iterations or time, judged by where the plant goes. */
class BudgetedLoopTest {
  private static Controller controller(ControlProblem.Builder problem, Settings settings) {
    return Admm.builder().settings(settings).build().recedingController(problem.build());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 7, 10, 15, 25, 40, 100})
  void aCartThatIsTooFastBrakesAndStopsShortOfTheWall(int budget) {
    for (boolean polish : new boolean[] {true, false}) {
      Controller controller =
          controller(
              Cart.towards(9, 30), Settings.tuned().withPolish(polish).withMaxIterations(budget));
      Cart cart = new Cart(-6, 2.5);

      cart.drive(controller, 20);
      assertThat(cart.state[1]).isLessThan(budget > 2 ? 1.6 : 2.5);
      cart.drive(controller, 580);

      cart.assertRestsAt(9, 1e-3);
      assertThat(cart.furthest).isLessThan(budget > 2 ? 10 : 20);
      assertThat(controller.status()).isEqualTo(Status.SOLVED);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 10, 30})
  void aCartReachesAGoalOnItsBound(int budget) {
    Cart cart = new Cart(0, 0);

    cart.drive(controller(Cart.towards(10, 30), Settings.tuned().withMaxIterations(budget)), 600);

    cart.assertRestsAt(10, 1e-3);
    assertThat(cart.mostIterations).isLessThanOrEqualTo(budget);
  }

  @Test
  void aStepThatIsCutShortSaysSo() {
    Controller controller = controller(Cart.towards(9, 30), Settings.tuned().withMaxIterations(3));

    new Cart(-6, 2.5).drive(controller, 2);

    assertThat(controller.status()).isEqualTo(Status.ITERATION_LIMIT);
  }

  @Test
  void aDeadlineThatIsAlwaysMissedStillBringsTheCartHome() {
    Controller controller = controller(Cart.towards(9, 100), Settings.tuned());
    controller.deadline(Duration.ofNanos(1));
    Cart cart = new Cart(-6, 2.5);

    cart.drive(controller, 600);

    cart.assertRestsAt(9, 1e-3);
    assertThat(cart.statuses).containsKey(Status.TIME_LIMIT);
  }

  @Property(tries = 30, seed = "1")
  void aRandomPlantComesBackFromKicksAndRests(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 30) int budget,
      @ForAll boolean polish,
      @ForAll @IntRange(min = 0, max = 7) int offsetDigits) {
    RandomLoop loop = new RandomLoop(seed, Math.pow(10, offsetDigits));
    RandomLoop.Run free = loop.run(Settings.tuned());
    Assume.that(free.distance() < 1e-5);

    RandomLoop.Run budgeted =
        loop.run(Settings.tuned().withPolish(polish).withMaxIterations(budget));

    assertThat(free.statuses()).contains(Status.SOLVED).doesNotContain(Status.LOCAL);
    assertThat(budgeted.distance()).isLessThan(1e-3);
    assertThat(budgeted.furthest()).isLessThan(3 * free.furthest());
  }
}
