package org.admm.core.linear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.ProblemField;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a {@link LinearMpc} is told into the fields of its control problem, when it is built
 * and between steps.
 *
 * <p>Each period of an input's delay is a state, after the plant's. Each half-space of the terminal
 * set is an output, after the plant's.
 */
final class Formulation {
  /** Takes a field, with a value for one stage or for all. */
  interface Sink {
    void set(ProblemField field, double[] values);
  }

  final int stages;
  final int states;
  final int inputs;
  final int outputs;

  /** With the delays, and with the terminal set. */
  final int allStates;

  final int allOutputs;

  /** For each input, its delay and the state that holds its latest value. */
  private final int[] delays;

  private final int[] firstHolder;
  private final double[][] terminalNormals;
  private final double[] terminalLimits;
  private final Plant[] plants;
  private final double[] offsets;
  private final double[] measured;
  private final Map<ProblemField, double[]> buffers = new HashMap<>();

  Formulation(
      Plant plant, int stages, int[] delays, double[][] terminalNormals, double[] terminalLimits) {
    this.stages = stages;
    this.delays = delays;
    this.terminalNormals = terminalNormals;
    this.terminalLimits = terminalLimits;
    states = plant.states();
    inputs = plant.inputs();
    outputs = plant.outputs();
    firstHolder = new int[inputs];
    int next = states;
    for (int j = 0; j < inputs; j++) {
      firstHolder[j] = next;
      next += delays[j];
    }
    allStates = next;
    allOutputs = outputs + terminalLimits.length;
    plants = new Plant[stages];
    Arrays.fill(plants, plant);
    offsets = new double[stages * states];
    measured = new double[stages * plant.disturbances()];
  }

  /** Returns one for a controller, which changes it. */
  Formulation copy() {
    var copy = new Formulation(plants[0], stages, delays, terminalNormals, terminalLimits);
    System.arraycopy(plants, 0, copy.plants, 0, stages);
    System.arraycopy(offsets, 0, copy.offsets, 0, offsets.length);
    System.arraycopy(measured, 0, copy.measured, 0, measured.length);
    return copy;
  }

  /** Returns a problem's initial state, with an input that has always been applied. */
  double[] start(double[] state, double[] input) {
    double[] start = Arrays.copyOf(state, allStates);
    for (int j = 0; j < inputs; j++) {
      Arrays.fill(start, firstHolder[j], firstHolder[j] + delays[j], input[j]);
    }
    return start;
  }

  /** Enters the input that was applied into the delays, after moving them on if it is a new one. */
  void remember(double[] input, boolean isNew, double[] start) {
    for (int j = 0; j < inputs; j++) {
      if (delays[j] > 0) {
        System.arraycopy(
            start, firstHolder[j], start, firstHolder[j] + 1, isNew ? delays[j] - 1 : 0);
        start[firstHolder[j]] = input[j];
      }
    }
  }

  /** Takes one plant for all stages, or one for each. */
  void setPlants(List<Plant> given, Sink sink) {
    if (given.size() != 1) {
      Matrices.requireCount("plant", "plants, or one,", stages, given.size());
    }
    for (Plant plant : given) {
      Matrices.requireCount("plant", "states", states, plant.states());
      Matrices.requireCount("plant", "inputs", inputs, plant.inputs());
      Matrices.requireCount("plant", "outputs", outputs, plant.outputs());
      Matrices.requireCount(
          "plant", "disturbances", plants[0].disturbances(), plant.disturbances());
    }
    Arrays.setAll(plants, k -> given.get(k % given.size()));
    double[] a = new double[given.size() * allStates * allStates];
    double[] b = new double[given.size() * allStates * inputs];
    double[] c = new double[given.size() * allOutputs * allStates];
    double[] d = new double[given.size() * allOutputs * inputs];
    double[] e = new double[c.length];
    for (int k = 0; k < given.size(); k++) {
      writeDynamics(given.get(k), k * allStates, a, b);
      writeOutputs(given.get(k), k * allOutputs, c, d, e);
    }
    sink.set(Field.A, a);
    sink.set(Field.B, b);
    sink.set(ExtraField.OUTPUT_C, c);
    sink.set(ExtraField.OUTPUT_D, d);
    sink.set(ExtraField.OUTPUT_E, e);
    writeDisturbances(sink);
  }

  void setOffsets(double[] c, Sink sink) {
    spread(Field.C.path(), c, states, offsets, states);
    writeDisturbances(sink);
  }

  void setMeasured(double[] w, Sink sink) {
    spread("measuredDisturbance", w, plants[0].disturbances(), measured, plants[0].disturbances());
    writeDisturbances(sink);
  }

  /** Sets a field that has a number for each of the plant's states, inputs or outputs. */
  void setRows(String name, ProblemField field, double[] values, Sink sink) {
    int width = field.width(states, inputs, outputs);
    int all = field.width(allStates, inputs, allOutputs);
    double[] buffer = buffer(field);
    requireRows(name, values, width, field.absent() == 0);
    copyRows(values, width, buffer, all);
    if (field == ExtraField.OUTPUT_UPPER) {
      System.arraycopy(
          terminalLimits, 0, buffer, stages * all - terminalLimits.length, terminalLimits.length);
    }
    sink.set(field, buffer);
  }

  /**
   * Returns the states' dense weights for every stage, from those on the way and that at the end.
   */
  double[] stateMatrices(double @Nullable [][] running, double @Nullable [][] terminal) {
    double[] matrices = new double[(running == terminal ? 1 : stages) * allStates * allStates];
    for (int k = 0, count = matrices.length / (allStates * allStates); k < count; k++) {
      double[][] matrix = k == count - 1 ? terminal : running;
      for (int i = 0; matrix != null && i < states; i++) {
        System.arraycopy(matrix[i], 0, matrices, (k * allStates + i) * allStates, states);
      }
    }
    return matrices;
  }

  private void writeDynamics(Plant plant, int firstRow, double[] a, double[] b) {
    for (int i = 0; i < states; i++) {
      System.arraycopy(plant.a.getRow(i), 0, a, (firstRow + i) * allStates, states);
      writeInputs(plant.b.getRow(i), firstRow + i, a, b);
    }
    for (int j = 0; j < inputs; j++) {
      for (int held = firstHolder[j]; held < firstHolder[j] + delays[j]; held++) {
        if (held == firstHolder[j]) {
          b[(firstRow + held) * inputs + j] = 1;
        } else {
          a[(firstRow + held) * allStates + held - 1] = 1;
        }
      }
    }
  }

  /**
   * An output that an input reaches at once is y_k. Any other is y_{k+1}, the first that u_k can
   * move.
   */
  private void writeOutputs(Plant plant, int firstRow, double[] c, double[] d, double[] e) {
    for (int i = 0; i < outputs; i++) {
      boolean direct = !Vectors.isZero(plant.d[i], 0, inputs);
      System.arraycopy(plant.c[i], 0, direct ? e : c, (firstRow + i) * allStates, states);
      writeInputs(plant.d[i], firstRow + i, e, d);
    }
    for (int i = 0; i < terminalLimits.length; i++) {
      System.arraycopy(terminalNormals[i], 0, c, (firstRow + outputs + i) * allStates, states);
    }
  }

  private void writeInputs(double[] gains, int row, double[] onStates, double[] onInputs) {
    for (int j = 0; j < inputs; j++) {
      if (delays[j] == 0) {
        onInputs[row * inputs + j] = gains[j];
      } else {
        onStates[row * allStates + firstHolder[j] + delays[j] - 1] = gains[j];
      }
    }
  }

  private void writeDisturbances(Sink sink) {
    double[] c = buffer(Field.C);
    for (int k = 0; k < stages; k++) {
      double[][] g = plants[k].g;
      for (int i = 0; i < states; i++) {
        double sum = offsets[k * states + i];
        for (int l = 0; l < g[i].length; l++) {
          sum += g[i][l] * measured[k * g[i].length + l];
        }
        c[k * allStates + i] = sum;
      }
    }
    sink.set(Field.C, c);
  }

  private double[] buffer(ProblemField field) {
    double[] buffer = buffers.get(field);
    if (buffer == null) {
      buffer = Matrices.filled(stages * field.width(allStates, inputs, allOutputs), field.absent());
      buffers.put(field, buffer);
    }
    return buffer;
  }

  private void spread(String name, double[] rows, int width, double[] into, int pitch) {
    requireRows(name, rows, width, true);
    copyRows(rows, width, into, pitch);
  }

  private void copyRows(double[] rows, int width, double[] into, int pitch) {
    for (int k = 0; k < stages; k++) {
      System.arraycopy(rows, rows.length == width ? 0 : k * width, into, k * pitch, width);
    }
  }

  private void requireRows(String name, double[] rows, int width, boolean finite) {
    if (rows.length != width && rows.length != stages * width) {
      throw new InvalidProblemException(
          name,
          "expected "
              + width
              + " numbers, or as many for each of "
              + stages
              + " stages, but found "
              + rows.length);
    }
    if (finite) {
      Matrices.requireFinite(name, "entry ", rows);
    }
  }
}
