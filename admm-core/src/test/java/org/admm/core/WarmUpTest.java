package org.admm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Mode;
import org.admm.api.Modes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarmUpTest {
  private static final Duration BRIEFLY = Duration.ofMillis(60);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLoopGoesWhereItWouldHaveAndItsFirstStepIsWarm(boolean shrinking) {
    ControlProblem problem =
        Cart.towards(0, 30).set(ExtraField.RATE_UPPER, 0.2).previousInput(0).build();
    List<Cart> carts = new ArrayList<>();
    for (boolean warmed : List.of(false, true)) {
      Admm admm = Admm.builder().build();
      Controller controller =
          shrinking ? admm.shrinkingController(problem) : admm.recedingController(problem);
      controller.stateReference(new double[] {5, 0});
      if (warmed) {
        controller.warmUp(BRIEFLY);
      }
      assertThat(controller.stagesLeft()).isEqualTo(30);
      var cart = new Cart(0, 0);
      assertThat(cart.drive(controller, 1)).isCloseTo(0.2, within(1e-5));
      assertThat(cart.mostIterations <= 1).isEqualTo(warmed);
      cart.drive(controller, 20);
      carts.add(cart);
    }
    assertThat(carts.get(1).state).containsExactly(carts.get(0).state, within(1e-3));
  }

  @Test
  void aModeThatIsOwedIsStillOwed() {
    Controller controller =
        Admm.builder()
            .build()
            .recedingController(
                Heater.draw(3, 8)
                    .room()
                    .modes(
                        0,
                        Modes.of(
                            Mode.of("off", 0, 0), Mode.of("on", 1.2, 2.5).withMinimumStages(3)))
                    .build());
    controller.previousMode(0, 1, 1);
    controller.warmUp(BRIEFLY);
    assertThat(IntStream.range(0, 3).mapToObj(k -> controller.step(22.5)[0] > 0))
        .containsExactly(true, true, false);
  }

  @Test
  void theListenerHearsOnlyTheFirstPlanAndALambdaIsKept() {
    var starts = new AtomicInteger();
    Controller controller =
        Admm.builder()
            .listener(progress -> starts.addAndGet(progress.iteration() == 0 ? 1 : 0))
            .build()
            .recedingController(Cart.towards(5, 10).inputCost((k, j, u) -> 0.05 * u * u).build());
    controller.warmUp(BRIEFLY);
    assertThat(starts).hasValue(1);
    assertThat(controller.step(0, 0)).containsExactly(new double[] {1}, within(1e-5));
    assertThatThrownBy(controller::warmUp).isInstanceOf(IllegalStateException.class);
  }
}
