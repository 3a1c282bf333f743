package org.admm.core.linear;

import java.util.Arrays;
import java.util.List;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** Writes the dynamics and the outputs of the control problem, from the plants and disturbances. */
final class PlantFields {
  /** Room for the matrices of some stages. */
  private final class Block {
    final double[] a;
    final double[] b;
    final double[] c;
    final double[] d;
    final double[] e;

    Block(int stages) {
      a = new double[stages * layout.allStates * layout.allStates];
      b = new double[stages * layout.allStates * layout.inputs];
      c = new double[stages * layout.allOutputs * layout.allStates];
      d = new double[stages * layout.allOutputs * layout.inputs];
      e = new double[c.length];
    }
  }

  private final Layout layout;
  private final Plant[] plants;
  private final double[] offsets;
  private final double[] measured;
  private final double[] constants;

  /**
   * Whether each output is y_k, because an input reaches it at once, and not y_{k+1}. Once so it
   * stays so, or a D that passes through zero would shift its references and bounds by a stage.
   */
  private final boolean[] direct;

  private @Nullable TerminalCost terminal;
  private boolean varies;
  private @Nullable Block once;
  private @Nullable Block perStage;

  PlantFields(Layout layout, Plant plant) {
    this.layout = layout;
    plants = new Plant[layout.stages];
    Arrays.fill(plants, plant);
    offsets = new double[layout.stages * layout.states];
    measured = new double[layout.stages * layout.disturbances];
    constants = new double[layout.stages * layout.allStates];
    direct = new boolean[layout.outputs];
    noteDirectOutputs(plant);
  }

  /** Returns one for a controller, which changes it. */
  PlantFields copy() {
    var copy = new PlantFields(layout, plants[0]);
    System.arraycopy(plants, 0, copy.plants, 0, plants.length);
    System.arraycopy(offsets, 0, copy.offsets, 0, offsets.length);
    System.arraycopy(measured, 0, copy.measured, 0, measured.length);
    System.arraycopy(direct, 0, copy.direct, 0, direct.length);
    copy.terminal = terminal;
    copy.varies = varies;
    return copy;
  }

  Plant first() {
    return plants[0];
  }

  Plant last() {
    return plants[layout.stages - 1];
  }

  /** Returns an entry of c + G w at the last stage, as it was last written. */
  double lastConstant(int state) {
    return constants[(layout.stages - 1) * layout.allStates + state];
  }

  boolean isDirect(int output) {
    return direct[output];
  }

  void setPlant(Plant plant, FieldSink sink) {
    requireFit(plant, 0);
    Arrays.fill(plants, plant);
    varies = false;
    write(sink);
  }

  /** Takes a plant for each stage, or one for all. */
  void setPlants(List<Plant> given, FieldSink sink) {
    if (given.size() == 1) {
      setPlant(given.get(0), sink);
      return;
    }
    requireFit(given);
    given.toArray(plants);
    varies = true;
    write(sink);
  }

  /** Takes the terms of a terminal cost. */
  void setTerminal(@Nullable TerminalCost cost, FieldSink sink) {
    terminal = cost;
    if (layout.terms > 0) {
      write(sink);
    }
  }

  void setOffsets(double[] c, FieldSink sink) {
    layout.requireFiniteRows(Field.C.path(), c, layout.states);
    layout.spread(c, layout.states, offsets);
    writeConstants(sink);
  }

  void setMeasured(double[] w, FieldSink sink) {
    layout.requireFiniteRows("measuredDisturbance", w, layout.disturbances);
    layout.spread(w, layout.disturbances, measured);
    writeConstants(sink);
  }

  void requireFit(List<Plant> given) {
    if (given.size() != 1) {
      Matrices.requireCount("plant", "plants, or one,", layout.stages, given.size());
    }
    for (int k = 0; k < given.size(); k++) {
      requireFit(given.get(k), k);
    }
  }

  void requireFit(Plant plant, int stage) {
    requireCount(stage, "states", layout.states, plant.states());
    requireCount(stage, "inputs", layout.inputs, plant.inputs());
    requireCount(stage, "outputs", layout.outputs, plant.outputs());
    requireCount(stage, "disturbances", layout.disturbances, plant.disturbances());
  }

  private static void requireCount(int stage, String what, int expected, int found) {
    if (found != expected) {
      throw new InvalidProblemException(
          "plant", stage, "expected " + expected + " " + what + " but found " + found);
    }
  }

  private void write(FieldSink sink) {
    if (varies) {
      perStage = perStage == null ? new Block(layout.stages) : perStage;
      write(layout.stages, perStage, sink);
    } else {
      once = once == null ? new Block(1) : once;
      write(1, once, sink);
    }
  }

  private void write(int stages, Block block, FieldSink sink) {
    for (int k = 0; k < stages; k++) {
      noteDirectOutputs(plants[k]);
    }
    for (int k = 0; k < stages; k++) {
      writeDynamics(plants[k], k * layout.allStates, block);
      writeOutputs(plants[k], k * layout.allOutputs, block);
    }
    sink.set(Field.A, block.a);
    sink.set(Field.B, block.b);
    sink.set(ExtraField.OUTPUT_C, block.c);
    sink.set(ExtraField.OUTPUT_D, block.d);
    sink.set(ExtraField.OUTPUT_E, block.e);
    writeConstants(sink);
  }

  private void noteDirectOutputs(Plant plant) {
    for (int i = 0; i < direct.length; i++) {
      direct[i] |= !Vectors.isZero(plant.d[i], 0, layout.inputs);
    }
  }

  private void writeDynamics(Plant plant, int firstRow, Block block) {
    for (int i = 0, row = firstRow; i < layout.states; i++, row++) {
      for (int l = 0; l < layout.states; l++) {
        block.a[row * layout.allStates + l] = plant.a.getEntry(i, l);
      }
      for (int j = 0; j < layout.inputs; j++) {
        layout.delays.writeGain(row, j, plant.b.getEntry(i, j), block.a, block.b);
      }
    }
    layout.delays.writeChains(firstRow, block.a, block.b);
  }

  private void writeOutputs(Plant plant, int firstRow, Block block) {
    int width = layout.allStates;
    int row = firstRow;
    for (int i = 0; i < layout.outputs; i++, row++) {
      for (int l = 0; l < layout.states; l++) {
        block.c[row * width + l] = direct[i] ? 0 : plant.c[i][l];
        block.e[row * width + l] = direct[i] ? plant.c[i][l] : 0;
      }
      for (int j = 0; j < layout.inputs; j++) {
        layout.delays.writeGain(row, j, plant.d[i][j], block.e, block.d);
      }
    }
    for (double[] normal : layout.terminalNormals) {
      System.arraycopy(normal, 0, block.c, row++ * width, layout.states);
    }
    for (int j = 0; terminal != null && j < layout.terms; j++, row++) {
      for (int l = 0; l < width; l++) {
        block.c[row * width + l] = terminal.coefficient(j, l);
      }
      for (int l = 0; l < layout.inputs; l++) {
        block.d[row * layout.inputs + l] = terminal.coefficient(j, width + l);
      }
    }
  }

  /** Writes c + G w. */
  private void writeConstants(FieldSink sink) {
    for (int k = 0; k < layout.stages; k++) {
      for (int i = 0; i < layout.states; i++) {
        double sum = offsets[k * layout.states + i];
        for (int l = 0; l < layout.disturbances; l++) {
          sum += plants[k].g[i][l] * measured[k * layout.disturbances + l];
        }
        constants[k * layout.allStates + i] = sum;
      }
    }
    sink.set(Field.C, constants);
  }
}
