package org.admm.core.internal.system;

import java.util.Arrays;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.ProblemField;
import org.admm.api.StageFunction;
import org.jspecify.annotations.Nullable;

/** A copy of one stage of a linear problem's plant, which stays when the problem moves on. */
public final class LinearStage {
  public final int states;
  public final int inputs;
  public final int outputs;

  // Row by row.
  public final double[] a;
  public final double[] b;
  public final double[] c;
  public final double[] d;
  public final double[] e;

  /** The constant of the dynamics. */
  public final double[] offset;

  /** The constant of the outputs. */
  public final double[] constant;

  // The coefficients of the input map, unless that is a function.
  private final double[] quadratic;
  private final double[] linear;
  private final double[] level;
  private @Nullable StageFunction map;
  private int originalStage;

  private final @Nullable Mode[] modes;
  private int stageOfModes;
  private final double[] mapped;

  public LinearStage(FlatProblem problem) {
    states = problem.states();
    inputs = problem.inputs();
    outputs = problem.outputs();
    a = new double[states * states];
    b = new double[states * inputs];
    c = new double[outputs * states];
    d = new double[outputs * inputs];
    e = new double[c.length];
    offset = new double[states];
    constant = new double[outputs];
    quadratic = new double[inputs];
    linear = new double[inputs];
    level = new double[inputs];
    mapped = new double[inputs];
    modes = new Mode[inputs];
    take(problem, 0);
  }

  /** Becomes a stage of a problem with these dimensions, with no input in a mode. */
  public void take(FlatProblem problem, int stage) {
    copy(problem, Field.A, stage, a);
    copy(problem, Field.B, stage, b);
    copy(problem, Field.C, stage, offset);
    copy(problem, ExtraField.OUTPUT_C, stage, c);
    copy(problem, ExtraField.OUTPUT_D, stage, d);
    copy(problem, ExtraField.OUTPUT_E, stage, e);
    copy(problem, ExtraField.OUTPUT_CONSTANT, stage, constant);
    copy(problem, Field.INPUT_MAP_QUADRATIC, stage, quadratic);
    copy(problem, Field.INPUT_MAP_LINEAR, stage, linear);
    copy(problem, Field.INPUT_MAP_CONSTANT, stage, level);
    map = problem.functionFor(Field.INPUT_MAP_LINEAR);
    originalStage = problem.firstStage() + stage;
    stageOfModes = stage;
    Arrays.fill(modes, null);
  }

  /** Puts an input in a mode, whose stage 0 is that of the problem. */
  public void setMode(int input, Mode mode) {
    modes[input] = mode;
  }

  /** Returns whether b(u) = u. */
  public boolean hasNoMap() {
    for (int j = 0; j < inputs; j++) {
      if (quadratic[j] != 0 || linear[j] != 1 || level[j] != 0) {
        return false;
      }
    }
    return map == null;
  }

  /** Writes A x + B b(u) + c to another array. */
  public void next(double[] x, double[] u, double[] into) {
    for (int j = 0; j < inputs; j++) {
      mapped[j] = map(j, u[j]);
    }
    for (int i = 0; i < states; i++) {
      into[i] = offset[i] + row(a, i, x, states) + row(b, i, mapped, inputs);
    }
  }

  /** Returns an output of the stage that leads from one state to another. */
  public double output(int i, double[] before, double[] after, double[] u) {
    return constant[i]
        + row(c, i, after, states)
        + row(e, i, before, states)
        + row(d, i, u, inputs);
  }

  /** Returns how an output that is read at one moment depends on a state then. */
  public double reading(int output, int state) {
    return c[output * states + state] + e[output * states + state];
  }

  /** Copies one stage of a field. */
  public static void copy(FlatProblem problem, ProblemField field, int stage, double[] into) {
    System.arraycopy(problem.stated(field), stage * problem.stride(field), into, 0, into.length);
  }

  /** Returns the product of a row of a flat matrix with the start of a vector. */
  public static double row(double[] matrix, int row, double[] vector, int width) {
    double sum = 0;
    for (int l = 0; l < width; l++) {
      sum += matrix[row * width + l] * vector[l];
    }
    return sum;
  }

  /** Returns b for one input. */
  public double map(int j, double u) {
    Mode mode = modes[j];
    if (mode != null && mode.hasMap()) {
      return (of(mode, ModeField.MAP_QUADRATIC) * u + of(mode, ModeField.MAP_LINEAR)) * u
          + of(mode, ModeField.MAP_CONSTANT);
    }
    return map != null
        ? map.at(originalStage, j, u)
        : (quadratic[j] * u + linear[j]) * u + level[j];
  }

  private double of(Mode mode, ModeField field) {
    double[] values = mode.values(field);
    return values[Math.min(stageOfModes, values.length - 1)];
  }
}
