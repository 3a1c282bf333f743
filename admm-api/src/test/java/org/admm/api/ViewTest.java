package org.admm.api;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ViewTest {
  private final FlatProblem base =
      new FlatProblem(
          ControlProblem.horizon(3)
              .initialState(1)
              .set(Field.C, 4, 5, 6)
              .inputBounds(-1, 1)
              .build());
  private final FlatProblem view = base.view();

  @Test
  void aFieldThatIsSetOnAViewLeavesTheBaseAloneUntilItIsUnset() {
    long before = base.revision();
    view.set(Field.INPUT_UPPER, new double[] {2});
    view.set(Field.C, 1, new double[] {9});

    assertThat(view.stated(Field.INPUT_UPPER)).containsExactly(2, 2, 2);
    assertThat(view.stated(Field.C)).containsExactly(4, 9, 6);
    assertThat(base.stated(Field.INPUT_UPPER)).containsExactly(1, 1, 1);
    assertThat(base.stated(Field.C)).containsExactly(4, 5, 6);
    assertThat(base.revision()).isEqualTo(before);

    int revision = view.revision(Field.C);
    view.unset(Field.C);
    assertThat(view.stated(Field.C)).containsExactly(4, 5, 6);
    assertThat(view.revision(Field.C)).isGreaterThan(revision);
  }

  @Test
  void aViewOfAViewFollowsTheBaseThroughUpdatesAndAShrinkingHorizon() {
    FlatProblem inner = view.view();
    long before = inner.revision();
    base.setInitialState(new double[] {7});
    base.setPreviousInput(new double[] {0.5});
    base.dropFirstStage();

    assertThat(inner.stages()).isEqualTo(2);
    assertThat(inner.firstStage()).isEqualTo(1);
    assertThat(inner.initialState()).containsExactly(7);
    assertThat(inner.previousInput()).containsExactly(0.5);
    assertThat(inner.array(Field.C)).startsWith(5, 6);
    assertThat(inner.revision()).isGreaterThan(before);
  }
}
