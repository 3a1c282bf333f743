package org.admm.core.linear;

import org.admm.api.InvalidProblemException;

/**
 * The dimensions of a {@link LinearMpc} and of its control problem. There the delays' states follow
 * the plant's, and each half-space of the terminal set is an output after the plant's. Last come
 * the terms of a {@link TerminalCost}.
 */
final class Layout {
  final int stages;
  final int states;
  final int inputs;
  final int outputs;
  final int disturbances;
  final int allStates;
  final int allOutputs;
  final int terms;
  final InputDelays delays;
  final double[][] terminalNormals;
  final double[] terminalLimits;

  Layout(
      Plant plant,
      int stages,
      int[] delays,
      double[][] terminalNormals,
      double[] terminalLimits,
      boolean hasTerms) {
    this.stages = stages;
    this.terminalNormals = terminalNormals;
    this.terminalLimits = terminalLimits;
    states = plant.states();
    inputs = plant.inputs();
    outputs = plant.outputs();
    disturbances = plant.disturbances();
    this.delays = new InputDelays(states, delays);
    allStates = this.delays.allStates;
    terms = hasTerms ? inputs : 0;
    allOutputs = outputs + terminalLimits.length + terms;
  }

  /** Throws unless the rows are one stage, for all, or every stage. */
  void requireRows(String name, double[] rows, int width) {
    if (rows.length != width && rows.length != stages * width) {
      throw new InvalidProblemException(
          name,
          width == 0
              ? Matrices.NONE_IN_THE_PLANT
              : ("expected " + width + " numbers, or as many for each of " + stages + " stages,")
                  + (" but found " + rows.length));
    }
  }

  void requireFiniteRows(String name, double[] rows, int width) {
    requireRows(name, rows, width);
    for (int e = 0; e < rows.length; e++) {
      if (!Double.isFinite(rows[e])) {
        throw new InvalidProblemException(
            name,
            e / width,
            "entry " + e % width + " is " + rows[e] + "; it must be a finite number");
      }
    }
  }

  /** Copies the rows to the start of every stage of an array that may be wider. */
  void spread(double[] rows, int width, double[] into) {
    int pitch = into.length / stages;
    for (int k = 0; k < stages; k++) {
      System.arraycopy(rows, rows.length == width ? 0 : k * width, into, k * pitch, width);
    }
  }
}
