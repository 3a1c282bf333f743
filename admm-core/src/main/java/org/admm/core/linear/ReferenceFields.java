package org.admm.core.linear;

import org.admm.api.ExtraField;
import org.jspecify.annotations.Nullable;

/** Writes the targets of the control problem, from the references. */
final class ReferenceFields {
  /** The last stage's references and constant, and where the terminal cost aims for them. */
  final TerminalCost.Aim aim;

  private final Layout layout;
  private @Nullable TerminalCost terminal;
  private final double[] ofStates;
  private final double[] ofInputs;
  private final double[] ofOutputs;

  ReferenceFields(Layout layout, @Nullable TerminalCost terminal) {
    this.layout = layout;
    this.terminal = terminal;
    ofStates = new double[layout.stages * layout.allStates];
    ofInputs = new double[layout.stages * layout.inputs];
    ofOutputs = new double[layout.stages * layout.allOutputs];
    aim = new TerminalCost.Aim(layout.allStates, layout.inputs, layout.outputs);
  }

  /** Returns one for a controller, which changes it. */
  ReferenceFields copy() {
    var copy = new ReferenceFields(layout, terminal);
    System.arraycopy(ofStates, 0, copy.ofStates, 0, ofStates.length);
    System.arraycopy(ofInputs, 0, copy.ofInputs, 0, ofInputs.length);
    System.arraycopy(ofOutputs, 0, copy.ofOutputs, 0, ofOutputs.length);
    System.arraycopy(aim.states, 0, copy.aim.states, 0, layout.states);
    System.arraycopy(aim.inputs, 0, copy.aim.inputs, 0, layout.inputs);
    System.arraycopy(aim.outputs, 0, copy.aim.outputs, 0, layout.outputs);
    System.arraycopy(aim.constant, 0, copy.aim.constant, 0, layout.states);
    return copy;
  }

  /** Takes a new terminal cost. {@link #followConstants} then writes its target. */
  void setTerminal(@Nullable TerminalCost other) {
    terminal = other;
  }

  /** Takes in the disturbances, on which the terminal cost's steady state depends. */
  void followConstants(PlantFields plants, FieldSink sink) {
    for (int i = 0; i < layout.states; i++) {
      aim.constant[i] = plants.lastConstant(i);
    }
    aimEnd(sink);
  }

  void setStates(double[] targets, FieldSink sink) {
    keep("reference", targets, layout.states, ofStates, aim.states);
    if (terminal == null) {
      sink.set(ExtraField.STATE_COST_TARGET, ofStates);
    }
    aimEnd(sink);
  }

  void setInputs(double[] targets, FieldSink sink) {
    keep("inputReference", targets, layout.inputs, ofInputs, aim.inputs);
    sink.set(ExtraField.INPUT_COST_TARGET, ofInputs);
    aimEnd(sink);
  }

  void setOutputs(double[] targets, FieldSink sink) {
    keep("outputReference", targets, layout.outputs, ofOutputs, aim.outputs);
    sink.set(ExtraField.OUTPUT_COST_TARGET, ofOutputs);
    aimEnd(sink);
  }

  private void keep(String name, double[] targets, int width, double[] into, double[] last) {
    layout.requireFiniteRows(name, targets, width);
    layout.spread(targets, width, into);
    System.arraycopy(targets, targets.length - width, last, 0, width);
  }

  private void aimEnd(FieldSink sink) {
    if (terminal == null) {
      return;
    }
    terminal.aim(aim);
    System.arraycopy(aim.target, 0, ofStates, ofStates.length - layout.allStates, layout.allStates);
    sink.set(ExtraField.STATE_COST_TARGET, ofStates);
    if (layout.terms > 0) {
      for (int j = 0; j < layout.terms; j++) {
        ofOutputs[ofOutputs.length - layout.terms + j] = terminal.targetOfTerm(j, aim);
      }
      sink.set(ExtraField.OUTPUT_COST_TARGET, ofOutputs);
    }
  }
}
