package org.admm.core.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.Solution;
import org.admm.linalg.internal.Vectors;

/** One run of a {@link Simulator}. */
final class ClosedLoop {
  /** A state beyond this has diverged, and the squares of a later one could overflow. */
  private static final double DIVERGED = 1e50;

  private final Simulator setup;
  private final Loop loop;
  private final int steps;
  private final int[] measured;
  private final Simulation record;

  // Two streams, so that noise of one kind does not change that of the other.
  private final SplittableRandom ofPlant;
  private final SplittableRandom ofSensors;

  /** The plant of the last period, whose outputs the next readings are. */
  private TruePlant plant;

  private double[] state;
  private double[] input;

  /** The state as the controller's problem has it. The inputs under way follow its own model. */
  private double[] modelState;

  ClosedLoop(Simulator setup, int steps) {
    this.setup = setup;
    this.steps = steps;
    loop = setup.loop;
    loop.prepare();
    Loop.Data first = loop.data();
    plant = setup.plant == null ? first.model() : setup.plant;
    measured = setup.fromOutputs ? loop.measuredOutputs() : new int[0];
    modelState = first.problem().initialState();
    input = first.problem().previousInput().orElse(new double[first.problem().inputs()]);
    state = plant.problem().initialState();
    requireFit(plant.problem());
    double[] start = setup.start == null ? Arrays.copyOf(modelState, shown()) : setup.start;
    if (start.length > state.length || !Vectors.within(start, DIVERGED, start.length)) {
      throw new InvalidProblemException(
          "x0",
          "expected at most "
              + state.length
              + " finite numbers, one for each of the plant's states");
    }
    System.arraycopy(start, 0, state, 0, start.length);
    ofPlant = new SplittableRandom(setup.seed);
    ofSensors = ofPlant.split();
    boolean hasStates = !setup.fromOutputs || loop.sharesStatesWith(state.length, first.problem());
    record =
        new Simulation(steps, first, Arrays.copyOf(state, hasStates ? shown() : 0), loop.outputs());
  }

  Simulation run() {
    for (int step = 0; step < steps && loop.hasStageLeft() && !record.diverged; step++) {
      for (Simulator.Updates updates : setup.updates) {
        updates.make(step, state.clone());
      }
      step(step);
    }
    return record;
  }

  private void step(int step) {
    double[] readings = read(step);
    long began = System.nanoTime();
    loop.prepare();
    long preparation = System.nanoTime() - began;
    Loop.Data now = loop.data();
    began = System.nanoTime();
    input = (setup.fromOutputs ? loop.stepFromOutputs(readings) : loop.step(readings)).clone();
    double seconds = 1e-9 * (preparation + System.nanoTime() - began);

    Solution plan = loop.plan();
    int[] modes = IntStream.range(0, input.length).map(j -> plan.mode(0, j)).toArray();
    // Estimated parameters change the controller's model, and must not change the truth.
    boolean followsModel = setup.plant == null && !(setup.fromOutputs && now.nonlinear() != null);
    if (followsModel || modelState.length > loop.states()) {
      TruePlant model = now.model();
      plant = followsModel ? model : plant;
      modelState = model.next(step, modelState, input, modes);
    }
    double[] next = disturbed(step, plant.next(step, state, input, modes));
    record.diverged = !Vectors.within(next, DIVERGED, next.length);
    if (!record.diverged) {
      double[] outputs = plant.outputs(step, state, next, input);
      record.add(now.problem(), plan, input, next, outputs, loop.blindStages());
      record.took(seconds);
      if (setup.fromOutputs) {
        record.addReadings(measured, readings, loop.estimate());
      }
      state = next;
    }
  }

  /** Returns the readings, or the whole state for the controller's problem. */
  private double[] read(int step) {
    if (!setup.fromOutputs) {
      System.arraycopy(state, 0, modelState, 0, loop.states());
      return noisy(modelState.clone(), loop.states(), setup.measurementNoise, ofSensors);
    }
    double[] outputs = plant.outputs(Math.max(0, step - 1), state, state, input);
    double[] readings =
        Arrays.stream(measured)
            .mapToDouble(i -> Double.isFinite(outputs[i]) ? outputs[i] : Double.NaN)
            .toArray();
    return noisy(readings, readings.length, setup.measurementNoise, ofSensors);
  }

  private double[] disturbed(int step, double[] next) {
    if (setup.disturbance != null) {
      double[] push = setup.disturbance.apply(step);
      if (push.length > next.length) {
        throw new InvalidProblemException(
            "disturbance",
            step,
            "expected at most " + next.length + " entries but found " + push.length);
      }
      Vectors.addScaled(next, 1, push, push.length);
    }
    return noisy(next, shown(), setup.processNoise, ofPlant);
  }

  private static double[] noisy(
      double[] values, int count, double[] deviations, SplittableRandom random) {
    for (int i = 0; i < count; i++) {
      values[i] += deviations[i % deviations.length] * random.nextGaussian();
    }
    return values;
  }

  /** Returns how many states the plant and the model have in common. */
  private int shown() {
    return Math.min(loop.states(), state.length);
  }

  private void requireFit(ControlProblem truth) {
    require(truth.inputs() == input.length, "plant", input.length + " inputs", truth.inputs());
    require(
        truth.outputs() >= loop.outputs(), "plant", loop.outputs() + " outputs", truth.outputs());
    require(
        setup.fromOutputs || truth.states() >= loop.states(),
        "plant",
        loop.states() + " states",
        truth.states());
    requireLevels("processNoise", setup.processNoise, shown());
    requireLevels(
        "measurementNoise",
        setup.measurementNoise,
        setup.fromOutputs ? measured.length : loop.states());
  }

  private static void requireLevels(String name, double[] levels, int count) {
    require(
        levels.length == 1 || levels.length == count,
        name,
        "one number or " + count,
        levels.length);
  }

  private static void require(boolean holds, String name, String expected, int found) {
    if (!holds) {
      throw new InvalidProblemException(name, "expected " + expected + " but found " + found);
    }
  }
}
