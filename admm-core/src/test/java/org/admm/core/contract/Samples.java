package org.admm.core.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.admm.api.ControlProblem;
import org.admm.api.Field;

/** Random problems, and arrays like the solver's. */
final class Samples {
  static final int PROBLEMS = 12;

  /** The solver's arrays may be longer than the horizon needs; these show if that part is used. */
  private static final int SPARE = 3;

  private Samples() {}

  /** Returns a problem in which every field varies by stage, except that A and B may not. */
  static ControlProblem problem(Random random, int states, int inputs) {
    int stages = 1 + random.nextInt(8);
    int matrices = random.nextBoolean() ? 1 : stages;
    long u = (long) stages * inputs;
    long x = (long) stages * states;
    return ControlProblem.horizon(stages)
        .initialState(new double[states])
        .inputs(inputs)
        .set(Field.A, random.doubles((long) matrices * states * states, -1, 1).toArray())
        .set(Field.B, random.doubles((long) matrices * states * inputs, -1, 1).toArray())
        .set(Field.INPUT_MAP_QUADRATIC, random.doubles(u, -1, 1).toArray())
        .set(Field.INPUT_MAP_LINEAR, random.doubles(u, -1, 1).toArray())
        .set(Field.INPUT_MAP_CONSTANT, random.doubles(u, -1, 1).toArray())
        .set(Field.INPUT_COST_QUADRATIC, random.doubles(u, 0, 1).toArray())
        .set(Field.INPUT_COST_LINEAR, random.doubles(u, -1, 1).toArray())
        .set(Field.INPUT_COST_CONSTANT, random.doubles(u, -1, 1).toArray())
        .set(Field.INPUT_LOWER, random.doubles(u, -2, 0).toArray())
        .set(Field.INPUT_UPPER, random.doubles(u, 0, 2).toArray())
        .set(Field.STATE_COST_QUADRATIC, random.doubles(x, 0, 1).toArray())
        .set(Field.STATE_COST_LINEAR, random.doubles(x, -1, 1).toArray())
        .set(Field.STATE_COST_CONSTANT, random.doubles(x, -1, 1).toArray())
        .set(Field.STATE_LOWER, random.doubles(x, -2, 0).toArray())
        .set(Field.STATE_UPPER, random.doubles(x, 0, 2).toArray())
        .build();
  }

  static ControlProblem problem(Random random) {
    return problem(random, 1 + random.nextInt(3), 1 + random.nextInt(3));
  }

  static double[] padded(double[] values) {
    double[] padded = Arrays.copyOf(values, values.length + SPARE);
    Arrays.fill(padded, values.length, padded.length, Double.NaN);
    return padded;
  }

  /** Returns an output array that holds rubbish. */
  static double[] blank(int count) {
    double[] blank = new double[count + SPARE];
    Arrays.fill(blank, Double.NaN);
    return blank;
  }

  /** Checks that an output is finite within the horizon and untouched beyond it, and trims it. */
  static double[] written(String name, double[] output) {
    int count = output.length - SPARE;
    for (int i = 0; i < output.length; i++) {
      if (i < count) {
        assertTrue(Double.isFinite(output[i]), name + "[" + i + "] is " + output[i]);
      } else {
        assertEquals(Double.NaN, output[i], name + " was written beyond the horizon");
      }
    }
    return Arrays.copyOf(output, count);
  }
}
