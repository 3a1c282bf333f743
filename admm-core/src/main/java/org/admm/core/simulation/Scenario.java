package org.admm.core.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.api.ProblemField;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.core.estimation.Estimator;
import org.admm.core.internal.model.Restated;
import org.admm.core.linear.Augmentation;
import org.admm.core.nonlinear.NonlinearProblem;
import org.jspecify.annotations.Nullable;

/**
 * A problem to be run in closed loop, as {@code admm simulate} runs a file. Its data stay in place
 * from step to step, unless a shorter horizon slides along them. Immutable.
 */
public final class Scenario {
  private final ControlProblem stated;
  private final Augmentation augmentation;
  private final @Nullable NonlinearProblem nonlinear;

  /** 0 if the data stay in place. */
  private final int horizon;

  /** The fields that are given for each stage. */
  private final List<ProblemField> varies;

  private Scenario(
      ControlProblem stated,
      Augmentation augmentation,
      @Nullable NonlinearProblem nonlinear,
      int horizon) {
    this.stated = stated;
    this.augmentation = augmentation;
    this.nonlinear = nonlinear;
    this.horizon = horizon;
    varies =
        Restated.FIELDS.stream()
            .filter(field -> stated.values(field).length > widthOf(field))
            .toList();
  }

  /** Returns that of a linear problem. The delays and the tail apply to each step's own horizon. */
  public static Scenario of(ControlProblem stated, Augmentation augmentation) {
    return new Scenario(stated, augmentation, null, 0);
  }

  /** Returns that of a nonlinear problem. */
  public static Scenario of(NonlinearProblem problem) {
    return new Scenario(problem.goals(), Augmentation.none(), problem, 0);
  }

  /**
   * Makes step k plan over the problem's stages from k on, so many of them. The last stage stands
   * for any beyond it.
   *
   * @throws InvalidProblemException if the problem has a function or a set that is given as code
   */
  public Scenario sliding(int stages) {
    ControlProblem.horizon(stages);
    if (!stated.isQuadratic()
        || !stated.inputSets().stream().allMatch(Restated::isNumeric)
        || !stated.stateSets().stream().allMatch(Restated::isNumeric)) {
      throw new InvalidProblemException(
          "horizon", "it cannot slide along a function or a set that is given as code");
    }
    return new Scenario(stated, augmentation, nonlinear, stages);
  }

  /** Returns a receding controller for the first step. */
  public Controller controller(Admm admm) {
    ControlProblem first = window(0);
    if (nonlinear == null) {
      return admm.recedingController(first);
    }
    NonlinearProblem problem = NonlinearProblem.of(nonlinear.plant(), first);
    for (String name : nonlinear.plant().parameters()) {
      problem = problem.withParameter(name, slice(nonlinear.parameter(name), 0));
    }
    problem = nonlinear.inputGuess().map(this::start).map(problem::withInputGuess).orElse(problem);
    problem = nonlinear.stateGuess().map(this::start).map(problem::withStateGuess).orElse(problem);
    return admm.recedingController(problem);
  }

  /**
   * Returns a simulator that gives a {@link #controller} of this scenario its data and the state.
   */
  public Simulator simulator(Controller controller) {
    var simulator =
        new Simulator(
            new Loop.General(
                controller, stated.states(), stated.outputs(), augmentation.shortestDelay()));
    return horizon == 0 ? simulator : simulator.beforeStep(new Slider(controller));
  }

  /** The same with only outputs measured, and the state estimated by these settings. */
  public Simulator simulator(Controller controller, Estimator settings) {
    int[] measured = settings.outputs();
    if (stated.outputs() == 0 || Arrays.stream(measured).anyMatch(i -> i >= stated.outputs())) {
      throw new InvalidProblemException(
          "estimator.outputs", "the problem has " + stated.outputs() + " outputs, counted from 0");
    }
    controller.estimator(
        measured.length > 0
            ? settings
            : settings.measuring(IntStream.range(0, stated.outputs()).toArray()));
    // The controller's parameters follow its estimates, and the true ones must not.
    Simulator simulator = simulator(controller).fromOutputs();
    return nonlinear == null
        ? simulator
        : simulator.plant(new TruePlant.Nonlinear(nonlinear, horizon > 0));
  }

  /** Gives a controller the fields in which each step's window differs from the one before. */
  private final class Slider implements Simulator.Updates {
    private final Controller controller;
    private ControlProblem before = window(0);

    Slider(Controller controller) {
      this.controller = controller;
    }

    @Override
    public void make(int step, double[] state) {
      if (step == 0 || step >= stated.stages()) {
        return;
      }
      if (!varies.isEmpty()) {
        ControlProblem now = window(step);
        for (ProblemField field : Restated.FIELDS) {
          double[] values = now.values(field);
          if (!Arrays.equals(values, before.values(field))) {
            controller.update(field, values);
          }
        }
        before = now;
      }
      for (Map.Entry<Integer, Modes> input : stated.modes().entrySet()) {
        controller.update(input.getKey(), slice(input.getValue(), step));
      }
      if (nonlinear != null) {
        slide(nonlinear, step);
      }
    }

    private void slide(NonlinearProblem problem, int step) {
      for (String name : problem.plant().parameters()) {
        double[] values = problem.parameter(name);
        if (values.length > 1) {
          controller.parameter(name, slice(values, step));
        }
      }
    }
  }

  private ControlProblem window(int first) {
    if (horizon == 0) {
      return augmentation.apply(stated);
    }
    var builder =
        ControlProblem.horizon(horizon)
            .initialState(stated.initialState())
            .inputs(stated.inputs())
            .outputs(stated.outputs());
    for (ProblemField field : Restated.FIELDS) {
      int width = widthOf(field);
      double[] values =
          new double[varies.contains(field) ? Math.multiplyExact(horizon, width) : width];
      Arrays.setAll(values, e -> stated.value(field, stageAt(first, e / width), e % width));
      builder.set(field, values);
    }
    stated.previousInput().ifPresent(builder::previousInput);
    stated.inputSets().forEach(builder::inputSet);
    stated.stateSets().forEach(builder::stateSet);
    stated.modes().forEach((input, modes) -> builder.modes(input, slice(modes, first)));
    return augmentation.apply(builder.build());
  }

  private Modes slice(Modes modes, int first) {
    int count = modes.choices().size();
    Mode[] choices = modes.choices().toArray(Mode[]::new);
    double[][] switchCost = new double[count][count];
    for (int from = 0; from < count; from++) {
      for (int to = 0; to < count; to++) {
        switchCost[from][to] = modes.switchCost(from, to);
      }
      for (ModeField field : ModeField.values()) {
        double[] values = choices[from].values(field);
        choices[from] =
            values.length > 1 ? choices[from].with(field, slice(values, first)) : choices[from];
      }
    }
    Modes sliced = Modes.of(choices).withSwitchCost(switchCost).withInitial(modes.initial());
    return modes.initialStages().isPresent()
        ? sliced.withInitialStages(modes.initialStages().getAsInt())
        : sliced;
  }

  private double[] slice(double[] values, int first) {
    return horizon == 0 || values.length == 1
        ? values
        : IntStream.range(0, horizon).mapToDouble(k -> values[stageAt(first, k)]).toArray();
  }

  private double[][] start(double[][] guess) {
    return horizon == 0 || guess.length == 1
        ? guess
        : IntStream.range(0, horizon).mapToObj(k -> guess[stageAt(0, k)]).toArray(double[][]::new);
  }

  private int stageAt(int first, int k) {
    return Math.min(first + k, stated.stages() - 1);
  }

  private int widthOf(ProblemField field) {
    return field.width(stated.states(), stated.inputs(), stated.outputs());
  }
}
