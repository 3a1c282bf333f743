package org.admm.core.linear;

import org.admm.api.ExtraField;
import org.jspecify.annotations.Nullable;

/** Writes the targets of the control problem, from the references. */
final class ReferenceFields {
  private final Layout layout;
  private @Nullable LqrTail tail;
  private final double[] ofStates;
  private final double[] ofInputs;
  private final double[] ofOutputs;

  // Of the last stage: the three references, and the constant of the dynamics.
  private final double[] last;
  private final double[] lastInputs;
  private final double[] lastOutputs;
  private final double[] constant;

  ReferenceFields(Layout layout, @Nullable LqrTail tail) {
    this.layout = layout;
    this.tail = tail;
    ofStates = new double[layout.stages * layout.allStates];
    ofInputs = new double[layout.stages * layout.inputs];
    ofOutputs = new double[layout.stages * layout.allOutputs];
    last = new double[layout.states];
    lastInputs = new double[layout.inputs];
    lastOutputs = new double[layout.outputs];
    constant = new double[layout.states];
  }

  /** Returns one for a controller, which changes it. */
  ReferenceFields copy() {
    var copy = new ReferenceFields(layout, tail);
    System.arraycopy(ofStates, 0, copy.ofStates, 0, ofStates.length);
    System.arraycopy(ofInputs, 0, copy.ofInputs, 0, ofInputs.length);
    System.arraycopy(ofOutputs, 0, copy.ofOutputs, 0, ofOutputs.length);
    System.arraycopy(last, 0, copy.last, 0, last.length);
    System.arraycopy(constant, 0, copy.constant, 0, constant.length);
    return copy;
  }

  /** Takes the tail of a new plant. {@link #followConstants} then writes its target. */
  void setTail(@Nullable LqrTail other) {
    tail = other;
  }

  /** Takes in the disturbances, on which the tail's steady state depends. */
  void followConstants(PlantFields plants, FieldSink sink) {
    if (tail != null) {
      for (int i = 0; i < constant.length; i++) {
        constant[i] = plants.lastConstant(i);
      }
      writeStates(sink);
    }
  }

  void setStates(double[] targets, FieldSink sink) {
    keep("reference", targets, layout.states, ofStates);
    System.arraycopy(targets, targets.length - last.length, last, 0, last.length);
    writeStates(sink);
  }

  void setInputs(double[] targets, FieldSink sink) {
    keep("inputReference", targets, layout.inputs, ofInputs);
    sink.set(ExtraField.INPUT_COST_TARGET, ofInputs);
    if (tail != null) {
      writeStates(sink);
    }
  }

  void setOutputs(double[] targets, FieldSink sink) {
    keep("outputReference", targets, layout.outputs, ofOutputs);
    sink.set(ExtraField.OUTPUT_COST_TARGET, ofOutputs);
    if (tail != null) {
      writeStates(sink);
    }
  }

  private void keep(String name, double[] targets, int width, double[] into) {
    layout.requireFiniteRows(name, targets, width);
    layout.spread(targets, width, into);
  }

  private void writeStates(FieldSink sink) {
    if (tail != null) {
      int at = ofStates.length - layout.allStates;
      System.arraycopy(last, 0, ofStates, at, last.length);
      System.arraycopy(ofInputs, ofInputs.length - layout.inputs, lastInputs, 0, layout.inputs);
      System.arraycopy(
          ofOutputs, ofOutputs.length - layout.allOutputs, lastOutputs, 0, layout.outputs);
      tail.moveTarget(last, lastInputs, lastOutputs, constant, ofStates, at);
    }
    sink.set(ExtraField.STATE_COST_TARGET, ofStates);
  }
}
