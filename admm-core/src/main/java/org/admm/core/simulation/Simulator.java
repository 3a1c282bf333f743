package org.admm.core.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.admm.api.ControlProblem;
import org.admm.api.InvalidProblemException;
import org.admm.core.Controller;
import org.admm.core.linear.LinearController;
import org.admm.core.linear.LinearMpc;
import org.admm.core.linear.Plant;
import org.admm.core.nonlinear.NonlinearPlant;
import org.admm.core.nonlinear.NonlinearProblem;
import org.jspecify.annotations.Nullable;

/**
 * Runs a controller in closed loop. By default the true plant is the first stage of the
 * controller's own problem, with its updates; the whole state is measured; and there is no noise. A
 * run steps the controller itself, so make a new one for each.
 *
 * <pre>
 * Simulation run = Simulator.of(controller).plant(truth).measurementNoise(0.1).run(200);
 * </pre>
 */
public final class Simulator {
  /** What a program does before each step, such as giving the controller a new forecast. */
  @FunctionalInterface
  public interface Updates {
    /** Takes the step, from 0, and a copy of the plant's true state. */
    void make(int step, double[] state);
  }

  final Loop loop;
  final List<Updates> updates = new ArrayList<>();
  @Nullable TruePlant plant;
  double @Nullable [] start;
  @Nullable IntFunction<double[]> disturbance;
  double[] processNoise = {0};
  double[] measurementNoise = {0};
  long seed;
  boolean fromOutputs;

  Simulator(Loop loop) {
    this.loop = loop;
  }

  /** Starts a simulation of a controller, from its problem's initial state. */
  public static Simulator of(Controller controller) {
    return new Simulator(Loop.General.of(controller));
  }

  /** The same for linear MPC. */
  public static Simulator of(LinearController controller) {
    return new Simulator(new Loop.Linear(controller));
  }

  /**
   * Makes the true plant that of a problem, whose stage k is step k. Its last stage stands for any
   * later ones. It needs the model's inputs and outputs, and unless only outputs are measured, its
   * first states must be the model's.
   */
  public Simulator plant(ControlProblem truth) {
    return plant(new TruePlant.Linear(truth, true));
  }

  /** The same for a nonlinear problem, with its parameters by stage. */
  public Simulator plant(NonlinearProblem truth) {
    return plant(new TruePlant.Nonlinear(truth, true));
  }

  /** The same for a linear plant. Give it any delays by {@link Plant#withInputDelays}. */
  public Simulator plant(Plant truth) {
    return plant(LinearMpc.of(truth, 1).build().problem());
  }

  /** The same for a nonlinear plant, at its declared parameters. */
  public Simulator plant(NonlinearPlant truth) {
    return plant(NonlinearProblem.of(truth, truth.horizon(1).build()));
  }

  Simulator plant(TruePlant truth) {
    plant = truth;
    return this;
  }

  /** Sets the true initial state. Those of the plant's delays may be left out. */
  public Simulator from(double... state) {
    start = state.clone();
    return this;
  }

  /** Adds to the plant's first states, after each step, what the controller does not know of. */
  public Simulator disturbance(IntFunction<double[]> ofStep) {
    disturbance = ofStep;
    return this;
  }

  /** Adds Gaussian noise to the states after each step: one standard deviation, or one for each. */
  public Simulator processNoise(double... deviations) {
    processNoise = checked("processNoise", deviations);
    return this;
  }

  /** The same for what is measured: the states, or the measured outputs. */
  public Simulator measurementNoise(double... deviations) {
    measurementNoise = checked("measurementNoise", deviations);
    return this;
  }

  /** Sets the seed of the noise, which is 0 by default. */
  public Simulator seed(long seed) {
    this.seed = seed;
    return this;
  }

  /**
   * Gives the controller only readings of its measured outputs, so that it estimates the state. A
   * nonlinear model that is its own true plant then keeps the parameters that it starts with.
   */
  public Simulator fromOutputs() {
    fromOutputs = true;
    return this;
  }

  /** Adds to what is done before each step. */
  public Simulator beforeStep(Updates more) {
    updates.add(more);
    return this;
  }

  /**
   * Runs so many steps. It ends early if a shrinking horizon does, or the plant diverges.
   *
   * @throws InvalidProblemException if the plant or the noise does not fit the controller, or the
   *     record of the run would not fit in the heap
   */
  public Simulation run(int steps) {
    if (steps < 1) {
      throw new InvalidProblemException("steps", "it is " + steps + "; it must be at least 1");
    }
    return new ClosedLoop(this, steps).run();
  }

  private static double[] checked(String name, double[] deviations) {
    if (deviations.length == 0
        || !Arrays.stream(deviations).allMatch(d -> d >= 0 && Double.isFinite(d))) {
      throw new InvalidProblemException(name, "each must be finite and not negative");
    }
    return deviations.clone();
  }
}
