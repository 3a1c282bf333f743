package org.admm.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.api.StageSet;
import org.admm.core.io.DataFileException;
import org.admm.core.io.MemoryFile;
import org.admm.core.io.ProblemFile;
import org.admm.core.linear.LinearController;
import org.admm.core.linear.LinearMpc;
import org.admm.core.linear.Plant;
import org.admm.core.nonlinear.Expression;
import org.admm.core.nonlinear.LookupTable;
import org.admm.core.nonlinear.NonlinearPlant;
import org.admm.core.nonlinear.NonlinearProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A step solved again from its file, and a controller that takes over from a saved memory. */
class ReplayTest {
  private static final Admm ADMM =
      Admm.builder().settings(Settings.tuned().withTolerance(1e-8)).build();
  private static final Plant CART =
      Plant.zeroOrderHold(new double[][] {{0, 1}, {0, 0}}, new double[][] {{0}, {1}}, 0.2);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStepWithUpdatesRatesAndASetIsSolvedAgainFromItsFile(boolean shrinking) {
    ControlProblem problem =
        ControlProblem.horizon(10)
            .initialState(0, 0)
            .dynamics(CART.a(), CART.b())
            .stateCost(Quadratic.tracking(new double[] {1, 0}, new double[] {1, 0.1}))
            .rateWeights(0.5)
            .rateBounds(new double[] {-0.4}, new double[] {0.4})
            .stateSet(StageSet.ball(1.2, 0, 1))
            .build();
    Controller controller =
        shrinking ? ADMM.shrinkingController(problem) : ADMM.recedingController(problem);
    double[] x = {0, 0};
    for (int step = 0; step < 10; step++) {
      controller.stateReference(new double[] {1 - 0.1 * step, 0});
      controller.update(Field.C, 0, 0, 0.01 * step);
      x = CART.next(x, controller.step(x));

      assertSameAnswer(replay(controller.problem()), controller.plan(), 1e-3);
      assertThat(controller.stagesLeft()).isEqualTo(shrinking ? 9 - step : 10);
    }
  }

  @Test
  void anUpdateBeginsTheProblemOfTheNextStep() {
    LinearController controller = delayedCart(12).controller(ADMM);
    double[] u = controller.step(0, 0).clone();
    double[] expected = controller.plan().state(0);

    controller.reference(5, 0);

    assertThat(controller.problem().previousInput().orElseThrow()).containsExactly(u);
    assertThat(controller.problem().initialState()).startsWith(expected);
    Solution ahead = replay(controller.problem());
    assertThat(controller.step(expected)).containsExactly(ahead.input(0), within(1e-4));
  }

  @Test
  void aLinearControllerWithDelaysIsReplayedAndTakenOverWithAnotherHorizon() {
    LinearController first = delayedCart(12).controller(ADMM);
    for (int step = 0; step < 6; step++) {
      first.step(0.1 * step, 0.2);
      assertSameAnswer(replay(first.problem()), first.plan(), 1e-4);
    }
    LinearController second = delayedCart(12).controller(ADMM);
    LinearController longer = delayedCart(30).controller(ADMM);
    second.restore(saved(first.memory()));
    longer.restore(saved(first.memory()));

    double u = first.step(1, 0.5)[0];

    assertThat(second.step(1, 0.5)[0]).isCloseTo(u, within(1e-6));
    assertThat(longer.step(1, 0.5)[0]).isCloseTo(u, within(0.02));
    assertThat(delayedCart(12).controller(ADMM).step(1, 0.5)[0]).isNotCloseTo(u, within(0.05));
  }

  @Property(tries = 6, seed = "1")
  void modesKeepTheirTimesAndCountsInAFileAndInANewController(@ForAll long seed) {
    var random = new Random(seed);
    Mode on =
        Mode.of("on", 1.2, 2.5)
            .with(ModeField.COST_LINEAR, random.doubles(10, 0.1, 1).toArray())
            .withMinimumStages(random.nextInt(2, 4))
            .withMaximumEntries(2)
            .withTotalStages(5, 7);
    ControlProblem room =
        ControlProblem.horizon(10)
            .initialState(20)
            .disturbance(-0.7)
            .stateBounds(17, 26)
            .modes(0, Modes.of(Mode.of("off", 0, 0), on))
            .build();
    Controller whole = ADMM.shrinkingController(room);
    double x = 20;
    for (int step = 0; step < 10; step++) {
      Controller heir = ADMM.shrinkingController(room);
      heir.restore(saved(whole.memory()));

      double u = whole.step(x)[0];

      assertSameAnswer(replay(whole.problem()), whole.plan(), 1e-4);
      assertThat(heir.step(x)[0]).isCloseTo(u, within(1e-4));
      assertThat(heir.plan().objective()).isCloseTo(whole.plan().objective(), within(1e-5));
      x += u - 0.7;
    }
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true"})
  void aNonlinearStepIsReplayedAndTakenOver(boolean shrinking, boolean switched) {
    NonlinearPlant plant = pendulum();
    var goals =
        plant
            .horizon(12)
            .stateCost(Quadratic.tracking(new double[] {0.6, 0}, new double[] {10, 0.2}))
            .rateWeights(0.01)
            .inputBounds(-12, 12);
    if (switched) {
      goals.modes(0, Modes.of(Mode.of("off", 0, 0), Mode.of("on", 4, 12).withMinimumStages(2)));
    }
    NonlinearProblem problem = NonlinearProblem.of(plant, goals.build());
    Supplier<Controller> controllers =
        () -> shrinking ? ADMM.shrinkingController(problem) : ADMM.recedingController(problem);
    Controller whole = controllers.get();
    double[] x = {0, 0};
    for (int step = 0; step < 4; step++) {
      double[] wind = new Random(step).doubles(12).toArray();
      Controller heir = controllers.get();
      heir.restore(saved(whole.memory()));
      heir.parameter("wind", wind);
      whole.parameter("wind", wind);

      double[] u = whole.step(x);

      NonlinearProblem read =
          read(out -> ProblemFile.write(whole.nonlinearProblem(), out)).nonlinear().orElseThrow();
      assertSameAnswer(ADMM.solverFor(read).solve(), whole.plan(), 2e-3);
      assertThat(heir.step(x)).containsExactly(u, within(2e-3));
      x = plant.next(x, u);
    }
  }

  @Property(tries = 60, seed = "2")
  void aPlantOfRandomExpressionsReadsBackAsTheSameFunction(@ForAll long seed) {
    var random = new Random(seed);
    var model = NonlinearPlant.builder();
    Expression[] pool = {model.state("part1"), model.input("u"), model.parameter("p", -1.5e-7)};
    LookupTable map =
        LookupTable.of(
            new double[] {0, 1}, new double[] {-1, 2}, new double[][] {{0, 1}, {0.5, -1}});
    Expression last = pool[0];
    for (int i = random.nextInt(1, 400); i > 0; i--) {
      Expression other = pool[random.nextInt(3)];
      last =
          switch (random.nextInt(9)) {
            case 0 -> other.minus(last.plus(-0.3)).sin();
            case 1 -> last.negate().times(other.tanh());
            case 2 -> other.over(last.pow(2).plus(2).times(other.cos().plus(2)));
            case 3 -> last.cos().plus(2).pow(other.tanh().negate());
            case 4 -> last.atan2(other.pow(2).plus(1));
            case 5 -> map.at(last, other).atan();
            case 6 -> other.minus(last.minus(other.times(-0.5))).tanh();
            case 7 -> last.sin().plus(2).pow(-1.5).pow(0.3);
            default -> last.negate().plus(other).tanh().exp().sqrt().log();
          };
      pool[random.nextInt(3)] = random.nextInt(4) == 0 ? last : other;
    }
    NonlinearPlant plant = model.next("part1", last).build();
    var problem = NonlinearProblem.of(plant, plant.horizon(1).build());

    NonlinearPlant copy =
        read(out -> ProblemFile.write(problem, out)).nonlinear().orElseThrow().plant();

    double[] x = {random.nextGaussian()};
    double[] u = {random.nextGaussian()};
    assertThat(copy.next(x, u)).containsExactly(plant.next(x, u), within(1e-12));
  }

  @Test
  void theSavedPlanSparesAControllerWithFewIterationsANewStart() {
    Admm hurried = Admm.builder().settings(Settings.tuned().withMaxIterations(2)).build();
    LinearMpc mpc =
        LinearMpc.of(CART, 30)
            .reference(3, 0)
            .stateWeights(1, 0.1)
            .inputWeights(0.1)
            .inputBounds(-1, 1)
            .stateBounds(new double[] {-9, -0.8}, new double[] {9, 0.8})
            .build();
    LinearController first = mpc.controller(ADMM);
    double[] x = new double[2];
    for (int step = 0; step < 8; step++) {
      x = CART.next(x, first.step(x));
    }
    LinearController heir = mpc.controller(hurried);
    heir.restore(first.memory());

    double u = first.step(x)[0];

    assertThat(heir.step(x)[0]).isCloseTo(u, within(1e-2));
    assertThat(mpc.controller(hurried).step(x)[0]).isNotCloseTo(u, within(1e-2));
  }

  @Test
  void aMemoryThatDoesNotFitIsRefusedAndChangesNothing() {
    LinearController controller = delayedCart(12).controller(ADMM);
    Memory odd = controller.memory().with("previousInput", 1).with("plan.x", 1, 2, 3, 4, 5, 6);

    assertThatThrownBy(() -> controller.restore(odd))
        .hasMessageStartingWith("memory.plan.x: expected 5 numbers but found 6");
    assertThatThrownBy(
            () -> controller.restore(LinearMpc.of(CART, 5).build().controller().memory()))
        .hasMessageContaining("another kind of controller");
    assertThat(controller.problem().previousInput().orElseThrow()).containsExactly(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"version": 2, "memory": {}}               | version: it is 2
          {"version": 1, "horizon": 3}               | "horizon": unknown field
          {"version": 1}                             | memory: this field is required
          {"version": 1, "memory": {"state": [NaN]}} | memory.state: entry 0 is NaN
          {"version": 1, "memory": {"state": [[1]]}} | expected a list of numbers
          {"version": 1, "memory": {"state": [1      | the file ends too early
          """)
  void aDamagedMemoryFileIsRefusedWithItsCause(String text, String cause) {
    assertThatThrownBy(() -> MemoryFile.read(stream(text), "saved.json"))
        .isInstanceOf(DataFileException.class)
        .hasMessageStartingWith("saved.json: ")
        .hasMessageContaining(cause);
  }

  private static LinearMpc delayedCart(int horizon) {
    return LinearMpc.of(CART, horizon)
        .reference(2, 0)
        .stateWeights(1, 0.5)
        .inputWeights(0.1)
        .rateWeights(1)
        .rateBounds(-0.5, 0.5)
        .inputDelays(3)
        .lqrTerminalWeight()
        .build();
  }

  private static NonlinearPlant pendulum() {
    var model = NonlinearPlant.builder();
    model.state("angle");
    Expression swing = model.state("swing");
    Expression torque = model.input("torque");
    model.parameter("wind", 0);
    return model
        .table("friction", LookupTable.of(new double[] {-2, 0, 2}, new double[] {-0.5, 0, 0.5}))
        .define("pull", "9.81*sin(angle)")
        .derivative("angle", swing)
        .derivative("swing", "torque + wind - pull - friction(swing)")
        .output("power", torque.times(swing))
        .period(0.1)
        .build();
  }

  private static void assertSameAnswer(Solution replayed, Solution step, double inInputs) {
    assertThat(replayed.status()).isEqualTo(step.status());
    assertThat(replayed.objective())
        .isCloseTo(step.objective(), within(1e-6 * (1 + Math.abs(step.objective()))));
    assertThat(replayed.input(0)).containsExactly(step.input(0), within(inInputs));
    assertThat(Arrays.copyOf(replayed.state(0), step.stateCount()))
        .containsExactly(step.state(0), within(inInputs));
  }

  private static Solution replay(ControlProblem problem) {
    return ADMM.solverFor(read(out -> ProblemFile.write(problem, out)).problem()).solve();
  }

  private static ProblemFile read(Consumer<Writer> writing) {
    var text = new StringWriter();
    writing.accept(text);
    return ProblemFile.read(stream(text.toString()), "step.json");
  }

  private static Memory saved(Memory memory) {
    var text = new StringWriter();
    MemoryFile.write(memory, text);
    return MemoryFile.read(stream(text.toString()), "memory.json");
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }
}
