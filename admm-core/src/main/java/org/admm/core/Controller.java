package org.admm.core;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Modes;
import org.admm.api.ProblemField;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.estimation.Estimator;
import org.admm.core.internal.estimation.ExtendedObserver;
import org.admm.core.internal.estimation.LinearObserver;
import org.admm.core.internal.estimation.Observer;
import org.admm.core.internal.model.Restated;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.solve.Configuration;
import org.admm.core.internal.solve.Recovery;
import org.admm.core.internal.solve.Result;
import org.admm.core.internal.sqp.PlantData;
import org.admm.core.nonlinear.NonlinearProblem;
import org.jspecify.annotations.Nullable;

/**
 * Closes the loop: plans again at every step from the measured state, starting from the last plan.
 *
 * <p>Updates count stages from the next step, so stage 0 is now. A receding controller keeps its
 * data in place from step to step. A shrinking one drops the first stage after each step.
 *
 * <p>A controller belongs to one thread, and many can run side by side. With quadratic data, no
 * modes and the built-in parts, a step allocates nothing.
 */
public final class Controller {
  private static final Duration USUAL_WARM_UP = Duration.ofSeconds(2);

  private final Budget budget;
  private final Configuration configuration;
  private final ControlProblem stated;
  private final @Nullable PlantData plant;
  private final Recovery recovery;
  private final FlatProblem problem;
  private final boolean shrinking;

  /** The view of the problem that is solved, to which an observer adds what it has estimated. */
  private final FlatProblem corrected;

  private final double[] input;

  /** A copy of the input, whose own array the caller may write to. */
  private final double[] returned;

  private @Nullable Result plan;
  private @Nullable Observer observer;
  private Phase phase = Phase.UNPLANNED;
  private boolean finished;

  /**
   * Where a controller is between two steps. It moves on to the next stage only when a call needs
   * that, so that until then it can state the problem that it has just solved.
   */
  private enum Phase {
    /** The data are still those of the last step. */
    STEPPED,
    /** The first stage of the last plan has passed. */
    MOVED_ON,
    /** There is no plan of the period before this one. */
    UNPLANNED
  }

  Controller(
      Configuration configuration,
      ControlProblem stated,
      @Nullable PlantData plant,
      boolean shrinking) {
    this.plant = plant;
    this.configuration = configuration;
    this.stated = stated;
    this.shrinking = shrinking;
    budget = new Budget(configuration.settings());
    problem = Configuration.load(stated);
    corrected = problem.view();
    recovery =
        new Recovery(
            configuration, plant == null ? Configuration::optimizerFor : plant, corrected, budget);
    input = new double[problem.inputs()];
    returned = new double[input.length];
  }

  /** As {@link #warmUp(Duration)}, for two seconds. */
  public void warmUp() {
    warmUp(USUAL_WARM_UP);
  }

  /**
   * Gets the first live step ready, in about this time. It steps disturbed copies of this
   * controller, unheard by the listener, so that the JIT compiles the solver. Then it plans from
   * the problem's initial state, so that the first step starts warm. No stage passes, and no input
   * counts as applied.
   *
   * @throws IllegalStateException after the first step
   */
  public void warmUp(Duration duration) {
    if (plan != null) {
      throw new IllegalStateException("a controller warms up before its first step");
    }
    problem.checkBounds();
    new Rehearsal(this::copy, problem.initialState()).run(duration);
    budget.start();
    budget.insist();
    recovery.optimizer.step();
  }

  /**
   * Makes each step on a nonlinear plant take one linearisation, once a first solve has run its
   * course. By default every step iterates to convergence. A step that has not converged reports
   * {@link Status#ITERATION_LIMIT}, and the next goes on from it.
   */
  public void realTime(boolean oneLinearisation) {
    PlantData.require(plant).setRealTime(oneLinearisation);
  }

  /**
   * Does the part of the next {@link #realTime} step that needs no measurement, which leaves that
   * step one convex solve. Call it after the step's updates, or the step prepares again. Other
   * controllers only move on to the next stage.
   */
  public void prepare() {
    moveOn();
    if (plant != null && !finished) {
      problem.checkBounds();
      recovery.prepare();
    }
  }

  /**
   * Plans from the measured state and returns the input to apply, always within its bounds, sets
   * and rates. If those conflict, the rates win, and then the bounds. The array is the controller's
   * own and changes at the next step.
   *
   * @throws IllegalStateException if a shrinking horizon has no stage left
   */
  public double[] step(double... measuredState) {
    budget.start();
    moveOn();
    requireStage();
    problem.setInitialState(measuredState);
    phase = Phase.UNPLANNED;
    problem.checkBounds();
    if (observer != null) {
      observer.beforeStep();
    }
    plan = recovery.step(input);
    System.arraycopy(input, 0, returned, 0, input.length);
    phase = Phase.STEPPED;
    plan.took(budget.seconds());
    return input;
  }

  /**
   * Plans from readings of the measured outputs, and returns the input as {@link #step} does. The
   * readings are those of now, while the previous input still acts. NaN is a missing reading.
   *
   * @throws InvalidProblemException at the first call, if the readings cannot tell the state
   */
  public double[] stepFromOutputs(double... readings) {
    return step(observe(readings));
  }

  /**
   * Corrects the estimate by readings, with no step, as before a {@link #skip}. Returns the
   * estimated state, in the controller's own array.
   */
  public double[] observe(double... readings) {
    moveOn();
    return observer().observe(readings);
  }

  /** Returns the output of each reading. */
  public int[] measuredOutputs() {
    return observer().measuredOutputs();
  }

  /**
   * Sets how the state is estimated, and starts that anew: from the problem's initial state, or
   * else from the state that the last plan expects. Without this call the first reading takes the
   * defaults.
   *
   * @throws InvalidProblemException if the settings do not fit, or the plant cannot be observed
   */
  public void estimator(Estimator settings) {
    moveOn();
    observer = observerWith(settings);
  }

  /**
   * Returns a copy of the estimated states, and after them the estimated disturbances or
   * parameters. Once the next period has begun, and until its readings, it is a prediction.
   */
  public double[] estimate() {
    return observer().estimate().clone();
  }

  /**
   * Says that a period has passed with no step, as under manual control, and which input was
   * applied in it. Each input with modes is taken to have stayed in its mode.
   *
   * @throws IllegalStateException if a shrinking horizon has no stage left
   */
  public void skip(double... applied) {
    moveOn();
    requireStage();
    problem.setPreviousInput(applied);
    recovery.optimizer.skip();
    phase = Phase.UNPLANNED;
    pass();
  }

  /**
   * Returns how the last step ended. Under {@link Status#TIME_LIMIT} and {@link
   * Status#ITERATION_LIMIT} its input is not optimal yet, and the next step goes on with the work.
   * Under {@link Status#INFEASIBLE} it leaves the constraints as little as it can.
   */
  public Status status() {
    return plan().status();
  }

  /** Returns the last step's whole plan. It is a view that changes at the next step. */
  public Solution plan() {
    if (plan == null) {
      throw new IllegalStateException("no step has been taken");
    }
    return plan;
  }

  /** Returns the stages that the next step plans over. */
  public int stagesLeft() {
    return finished ? 0 : problem.stages() - (shrinking && phase == Phase.STEPPED ? 1 : 0);
  }

  /** Sets the time allowed for each step. It is checked once per iteration. */
  public void deadline(Duration perStep) {
    budget.limitTo(perStep);
  }

  /** Replaces a field, from a flat array of one stage, for all, or at least the stages left. */
  public void update(Field field, double[] values) {
    moveOn();
    problem.set(field, values);
  }

  /** Replaces a field at one stage. */
  public void update(Field field, int stage, double... values) {
    moveOn();
    problem.set(field, stage, values);
  }

  /** Replaces a field of either kind, as the method for a {@link Field} does. */
  public void update(ProblemField field, double[] values) {
    moveOn();
    problem.set(field, values);
  }

  /** Replaces a field of either kind at one stage. */
  public void update(ProblemField field, int stage, double... values) {
    moveOn();
    problem.set(field, stage, values);
  }

  /**
   * Makes each weighted state's cost {@code weight·(x − target)²}, and keeps the target where it is
   * if the weight changes. The targets are flat: one stage, for all, or at least the stages left.
   */
  public void stateReference(double[] targets) {
    moveOn();
    problem.setStateReference(targets);
  }

  /** Replaces a parameter of a nonlinear plant: one value, for all, or at least the stages left. */
  public void parameter(String name, double... values) {
    moveOn();
    PlantData.require(plant).setParameter(problem, name, values);
  }

  /** Says which input was really applied, if it was not the one that the last step returned. */
  public void previousInput(double... applied) {
    moveOn();
    problem.setPreviousInput(applied);
    if (observer != null) {
      observer.predictAgain();
    }
  }

  /**
   * Replaces the modes of an input by as many others. The present mode, the time spent in it, and
   * the counts of entries and stages stay.
   */
  public void update(int input, Modes modes) {
    moveOn();
    problem.setModes(input, modes);
    recovery.optimizer.noteModes(input);
  }

  /**
   * Says which mode an input has really been in, and for how many stages, if that is not what the
   * last steps planned.
   */
  public void previousMode(int input, int mode, int stages) {
    moveOn();
    recovery.optimizer.previousMode(input, mode, stages);
    if (observer != null) {
      observer.previousMode(input, mode);
    }
  }

  /**
   * Begins a new period, such as a day, for an input's limits on entries and total stages. Until
   * then every step uses up what those allow and demand.
   */
  public void restartCounts(int input) {
    moveOn();
    recovery.optimizer.restartCounts(input);
  }

  /**
   * Returns the problem of the present step, with its state, updates, previous input and modes.
   * Right after a step, that is the problem which the step solved, or on which it threw. Any update
   * begins the next step, whose x_0 is then the one that the last plan expects.
   *
   * @throws InvalidProblemException if the plant is nonlinear, or updates have left bounds crossed
   */
  public ControlProblem problem() {
    if (plant != null) {
      throw new InvalidProblemException("model", "the plant is nonlinear; use nonlinearProblem()");
    }
    return restated();
  }

  /**
   * The same for a nonlinear plant, with its present parameters. Right after a step its guess is
   * that step's plan, so that a solve finds the same local optimum.
   */
  public NonlinearProblem nonlinearProblem() {
    NonlinearProblem now = PlantData.require(plant).restate(restated(), problem.firstStage());
    return phase == Phase.STEPPED && hasPlan()
        ? now.withInputGuess(plan().inputs()).withStateGuess(plan().states())
        : now;
  }

  /** Returns whether the plant is nonlinear. */
  public boolean isNonlinear() {
    return plant != null;
  }

  /** Returns what another controller needs to take over at the next step. */
  public Memory memory() {
    moveOn();
    Memory memory =
        Handover.save(
            problem,
            recovery.optimizer,
            presentState(),
            phase == Phase.MOVED_ON && hasPlan() ? plan : null);
    memory = observer == null ? memory : Handover.withEstimate(memory, observer);
    return shrinking ? Handover.withStagesLeft(memory, stagesLeft()) : memory;
  }

  /**
   * Takes over from the controller whose {@link #memory} this is. That one must have the same
   * states, inputs and modes, and may have another horizon and other data. A shrinking horizon
   * drops the stages that have passed. Updates are not part of a memory, so make them afterwards.
   *
   * @throws InvalidProblemException if it does not fit, and then nothing has changed
   */
  public void restore(Memory memory) {
    moveOn();
    var handover = new Handover(memory, problem, recovery.optimizer);
    Observer heir =
        observer == null && handover.hasEstimate() ? observerWith(Estimator.defaults()) : observer;
    Runnable restoreEstimate = handover.estimateFor(heir);
    while (shrinking && stagesLeft() > handover.stagesLeft) {
      advance();
    }
    handover.restore(recovery.optimizer);
    observer = heir;
    restoreEstimate.run();
    phase = Phase.UNPLANNED;
  }

  private Observer observer() {
    if (observer == null) {
      moveOn();
      observer = observerWith(Estimator.defaults());
    }
    return observer;
  }

  private Observer observerWith(Estimator settings) {
    return plant == null
        ? LinearObserver.of(
            problem, corrected, recovery.optimizer::modesNow, settings, presentState())
        : ExtendedObserver.of(problem, plant, settings, presentState());
  }

  private ControlProblem restated() {
    ControlProblem.Builder now = Restated.copyOf(corrected).initialState(presentState());
    problem.modes().keySet().forEach(j -> now.modes(j, recovery.optimizer.modesNow(j)));
    return now.build();
  }

  private double[] presentState() {
    return phase == Phase.MOVED_ON && hasPlan() ? plan().state(0) : problem.initialState();
  }

  private boolean hasPlan() {
    return plan != null
        && !Double.isNaN(plan.objective())
        && Arrays.stream(plan.x).allMatch(Double::isFinite)
        && Arrays.stream(plan.u).allMatch(Double::isFinite);
  }

  /** Returns a silent controller with the same updates and deadline. */
  private Controller copy() {
    var copy =
        new Controller(
            configuration.withListener(progress -> {}),
            stated,
            plant == null ? null : plant.copy(),
            shrinking);
    List<ProblemField> updated =
        Restated.FIELDS.stream()
            .filter(field -> problem.revision(field) != copy.problem.revision(field))
            .toList();
    updated.forEach(field -> copy.update(field, problem.stated(field)));
    problem.modes().forEach(copy::update);
    copy.deadline(budget.timeLimit());
    return copy;
  }

  private void requireStage() {
    if (finished) {
      throw new IllegalStateException("the shrinking horizon has no stage left");
    }
  }

  private void moveOn() {
    if (phase == Phase.STEPPED) {
      phase = Phase.MOVED_ON;
      recovery.optimizer.moveOn();
      problem.setPreviousInput(returned);
      pass();
    }
  }

  private void pass() {
    if (observer != null) {
      observer.pass();
    }
    advance();
  }

  private void advance() {
    finished = shrinking && problem.stages() == 1;
    if (shrinking && !finished) {
      problem.dropFirstStage();
    }
  }
}
