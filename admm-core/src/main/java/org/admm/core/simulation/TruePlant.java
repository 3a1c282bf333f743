package org.admm.core.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.core.internal.system.LinearStage;
import org.admm.core.nonlinear.NonlinearProblem;
import org.admm.core.nonlinear.PlantFunction;

/**
 * The plant of a problem, run step by step. If it moves on, its last stage stands for later ones.
 */
interface TruePlant {
  /** Returns the problem, for its dimensions and its initial state. */
  ControlProblem problem();

  /** Returns the state after a step, with each input in its planned mode. */
  double[] next(int step, double[] state, double[] input, int[] modes);

  /** Returns the outputs of a step. With the same state twice, they are those of one moment. */
  double[] outputs(int step, double[] before, double[] after, double[] input);

  final class Linear implements TruePlant {
    private final ControlProblem problem;
    private final boolean movesOn;
    private final FlatProblem flat;
    private final LinearStage stage;

    Linear(ControlProblem problem, boolean movesOn) {
      this.problem = problem;
      this.movesOn = movesOn;
      flat = new FlatProblem(problem);
      stage = new LinearStage(flat);
    }

    @Override
    public ControlProblem problem() {
      return problem;
    }

    @Override
    public double[] next(int step, double[] state, double[] input, int[] modes) {
      int k = take(step);
      problem.modes().forEach((j, own) -> stage.setMode(j, modeOf(own, k, input[j], modes[j])));
      double[] next = new double[state.length];
      stage.next(state, input, next);
      return next;
    }

    @Override
    public double[] outputs(int step, double[] before, double[] after, double[] input) {
      take(step);
      return IntStream.range(0, stage.outputs)
          .mapToDouble(i -> stage.output(i, before, after, input))
          .toArray();
    }

    private int take(int step) {
      int k = movesOn ? Math.min(step, problem.stages() - 1) : 0;
      stage.take(flat, k);
      return k;
    }

    /** The planned mode, unless the plant's modes are others and the input is nearer to another. */
    private static Mode modeOf(Modes modes, int k, double input, int planned) {
      List<Mode> choices = modes.choices();
      Mode nearest = choices.get(planned < choices.size() ? planned : 0);
      for (Mode mode : choices) {
        nearest = distance(mode, k, input) < distance(nearest, k, input) ? mode : nearest;
      }
      return nearest;
    }

    private static double distance(Mode mode, int k, double input) {
      double[] lower = mode.values(ModeField.LOWER);
      double[] upper = mode.values(ModeField.UPPER);
      double outside = Math.max(lower[k % lower.length] - input, input - upper[k % upper.length]);
      return Double.isNaN(outside) ? Double.POSITIVE_INFINITY : Math.max(0, outside);
    }
  }

  final class Nonlinear implements TruePlant {
    private final NonlinearProblem problem;
    private final boolean movesOn;
    private final double[][] parameters;
    private final PlantFunction transition;
    private final PlantFunction outputs;

    Nonlinear(NonlinearProblem problem, boolean movesOn) {
      this.problem = problem;
      this.movesOn = movesOn;
      parameters =
          problem.plant().parameters().stream().map(problem::parameter).toArray(double[][]::new);
      transition = problem.plant().transition();
      outputs = problem.plant().outputFunction();
    }

    @Override
    public ControlProblem problem() {
      return problem.goals();
    }

    @Override
    public double[] next(int step, double[] state, double[] input, int[] modes) {
      return transition.evaluate(point(step, state, input)).clone();
    }

    @Override
    public double[] outputs(int step, double[] before, double[] after, double[] input) {
      return outputs.evaluate(point(step, after, input)).clone();
    }

    private double[] point(int step, double[] state, double[] input) {
      double[] now =
          Arrays.stream(parameters)
              .mapToDouble(values -> values[movesOn ? Math.min(step, values.length - 1) : 0])
              .toArray();
      return Stream.of(state, input, now).flatMapToDouble(Arrays::stream).toArray();
    }
  }
}
