package org.admm.examples.bench.problem;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Quadratic;
import org.admm.core.nonlinear.NonlinearPlant;
import org.admm.core.nonlinear.NonlinearProblem;

/**
 * A synthetic task for a nonlinear controller whose model is wrong.
 *
 * @param truth the plant, which is 10% off the problem's model
 * @param steps enough to finish the task
 */
public record Manoeuvre(String name, NonlinearProblem problem, NonlinearPlant truth, int steps) {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final double MISMATCH = 1.1;

  public static List<Manoeuvre> all() {
    return List.of(swingUp(), rover());
  }

  /**
   * A cart on a short rail swings up a pole. Both are heavier, and the pole longer, than modelled.
   */
  private static Manoeuvre swingUp() {
    DoubleFunction<NonlinearPlant> plant =
        scale -> {
          var model = NonlinearPlant.builder();
          Stream.of("x", "tilt", "v", "w").forEach(model::state);
          model.input("f");
          model.parameter("s", scale);
          return model
              .define(
                  "a", "(f/s + 0.1*sin(tilt)*(9.81*cos(tilt) - 0.8*s*w^2))/(1 + 0.1*sin(tilt)^2)")
              .derivative("x", "v")
              .derivative("tilt", "w")
              .derivative("v", "a")
              .derivative("w", "(9.81*sin(tilt) + a*cos(tilt))/(0.8*s)")
              .period(0.05)
              .build();
        };
    NonlinearPlant model = plant.apply(1);
    ControlProblem goals =
        model
            .horizon(40)
            .initialState(0, Math.PI, 0, 0)
            .stateCost(Quadratic.weights(10, 10, 0.1, 0.1))
            .inputCost(Quadratic.weights(0.01))
            .inputBounds(-25, 25)
            .stateBounds(
                new double[] {-1.2, -NONE, -NONE, -NONE}, new double[] {1.2, NONE, NONE, NONE})
            .build();
    return new Manoeuvre(
        "swing-up-40", NonlinearProblem.of(model, goals), plant.apply(MISMATCH), 120);
  }

  /** A rover passes two discs on its way to a goal. Its motors are stronger than modelled. */
  private static Manoeuvre rover() {
    DoubleFunction<NonlinearPlant> plant =
        strength -> {
          var model = NonlinearPlant.builder();
          Stream.of("x", "y", "heading", "v", "w").forEach(model::state);
          Stream.of("push", "turn").forEach(model::input);
          model.parameter("strength", strength);
          return model
              .derivative("x", "v*cos(heading)")
              .derivative("y", "v*sin(heading)")
              .derivative("heading", "w")
              .derivative("v", "strength*push")
              .derivative("w", "strength*turn")
              .output("near", "sqrt((x - 2)^2 + (y - 0.8)^2)")
              .output("far", "sqrt((x - 4)^2 + (y - 2.5)^2)")
              .period(0.15)
              .build();
        };
    NonlinearPlant model = plant.apply(1);
    ControlProblem goals =
        model
            .horizon(60)
            .stateCost(Quadratic.weights(1, 1, 0, 0.1, 0.1))
            .set(ExtraField.STATE_COST_TARGET, 6, 3, 0, 0, 0)
            .inputCost(Quadratic.weights(0.5, 0.2))
            .inputBounds(new double[] {-1, -2}, new double[] {1, 2})
            .stateBounds(
                new double[] {-NONE, -NONE, -NONE, -0.3, -1},
                new double[] {NONE, NONE, NONE, 1.2, 1})
            .outputBounds(new double[] {0.7, 0.7}, new double[] {NONE, NONE})
            .build();
    return new Manoeuvre("rover-60", NonlinearProblem.of(model, goals), plant.apply(MISMATCH), 100);
  }
}
