package org.admm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ControlProblemTest {
  private final ControlProblem.Builder builder = ControlProblem.horizon(3).initialState(1, 2);

  @Test
  void whatIsLeftOutIsTheIdentityZeroOrUnbounded() {
    ControlProblem problem = builder.build();

    assertThat(problem.values(Field.A)).containsExactly(1, 0, 0, 1);
    assertThat(problem.values(Field.B)).containsExactly(1, 0, 0, 1);
    assertThat(problem.values(Field.INPUT_MAP_LINEAR)).containsExactly(1, 1);
    assertThat(problem.values(Field.STATE_COST_QUADRATIC)).containsExactly(0, 0);
    assertThat(problem.value(Field.STATE_LOWER, 2, 1)).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void aMapGivenInPartHasNoLinearTerm() {
    assertThat(builder.set(Field.INPUT_MAP_QUADRATIC, 1, 1).build().values(Field.INPUT_MAP_LINEAR))
        .containsExactly(0, 0);
  }

  @Test
  void trackingIsTheWeightedSquaredDistance() {
    var flat =
        new FlatProblem(
            builder
                .stateCost(Quadratic.tracking(new double[] {3, 4}, new double[] {2, 5}))
                .build());
    assertThat(flat.stateCost(2, 1, 7)).isEqualTo(5 * 9);
  }

  @Test
  void laterChangesToAnArrayDoNotReachTheProblem() {
    double[] lower = {0, 0};
    builder.inputBounds(lower, new double[] {1, 1});
    lower[0] = 9;
    assertThat(builder.build().value(Field.INPUT_LOWER, 0, 0)).isZero();
  }

  @Test
  void notANumberNamesItsFieldAndStage() {
    assertRefused(
        builder.disturbance(new double[][] {{0, 0}, {0, 0}, {0, Double.NaN}}),
        "dynamics.c",
        2,
        "NaN");
  }

  @Test
  void aWrongDimensionNamesItsFieldAndStage() {
    double[][] good = {{1, 0}, {0, 1}};
    assertRefused(
        builder.dynamics(new double[][][] {good, {{1, 0}, {0}}, good}, new double[][][] {good}),
        "dynamics.A",
        1,
        "2 columns");
  }

  @Test
  void crossedBoundsNameTheirStage() {
    assertRefused(
        builder.set(Field.STATE_LOWER, 0, 0, 0, 3, 0, 0).set(Field.STATE_UPPER, 2, 2),
        "stateBounds.lower",
        1,
        "above");
  }

  @Test
  void aConcaveCostIsRefused() {
    assertRefused(builder.inputCost(Quadratic.weights(1, -1)), "inputCost.quadratic", 0, "concave");
  }

  @Test
  void anInfiniteBoundOnTheWrongSideIsRefused() {
    assertRefused(
        builder.inputBounds(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY),
        "inputBounds.lower",
        0,
        "finite");
  }

  @Test
  void sizesBeyondTheLimitsAreRefused() {
    assertThatThrownBy(() -> ControlProblem.horizon(ControlProblem.MAX_HORIZON + 1))
        .hasMessageContaining("horizon");
    assertThatThrownBy(
            () -> ControlProblem.horizon(1_000_000).initialState(new double[100]).build())
        .hasMessageContaining("too many");
  }

  @Test
  void droppingAStageMovesTheDataAndTheLambdasForward() {
    var flat =
        new FlatProblem(builder.set(Field.C, 1, 2, 3, 4, 5, 6).inputCost((k, j, u) -> k).build());
    flat.dropFirstStage();

    assertThat(flat.stages()).isEqualTo(2);
    assertThat(flat.array(Field.C)).startsWith(3, 4, 5, 6);
    assertThat(flat.inputCost(1, 0, 0)).isEqualTo(2);
  }

  private static void assertRefused(
      ControlProblem.Builder builder, String field, int stage, String cause) {
    assertThatThrownBy(builder::build)
        .isInstanceOfSatisfying(
            InvalidProblemException.class,
            e -> {
              assertThat(e.field()).isEqualTo(field);
              assertThat(e.stage()).hasValue(stage);
              assertThat(e).hasMessageContaining(cause);
            });
  }
}
