package org.admm.core.linear;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.admm.api.Conflict;
import org.admm.api.Infeasibility;
import org.admm.api.Solution;
import org.admm.api.Status;

/** A view of a solution without the states of the delays and the outputs of the terminal set. */
final class LoweredSolution implements Solution {
  private final Formulation formulation;
  private final Solution whole;

  LoweredSolution(Formulation formulation, Solution whole) {
    this.formulation = formulation;
    this.whole = whole;
  }

  @Override
  public Status status() {
    return whole.status();
  }

  @Override
  public double objective() {
    return whole.objective();
  }

  @Override
  public double lowerBound() {
    return whole.lowerBound();
  }

  @Override
  public double violation() {
    return whole.violation();
  }

  @Override
  public int iterations() {
    return whole.iterations();
  }

  @Override
  public double seconds() {
    return whole.seconds();
  }

  @Override
  public Optional<Infeasibility> infeasibility() {
    return whole.infeasibility();
  }

  @Override
  public int stages() {
    return formulation.stages;
  }

  @Override
  public int inputCount() {
    return formulation.inputs;
  }

  @Override
  public int stateCount() {
    return formulation.states;
  }

  @Override
  public double input(int stage, int entry) {
    return whole.input(stage, entry);
  }

  @Override
  public double state(int stage, int entry) {
    return whole.state(stage, stateEntry(entry));
  }

  @Override
  public double costate(int stage, int entry) {
    return whole.costate(stage, stateEntry(entry));
  }

  @Override
  public double inputMultiplier(int stage, int entry) {
    return whole.inputMultiplier(stage, entry);
  }

  @Override
  public double stateMultiplier(int stage, int entry) {
    return whole.stateMultiplier(stage, stateEntry(entry));
  }

  @Override
  public Map<String, Integer> passes() {
    return whole.passes();
  }

  @Override
  public Optional<Conflict> conflict() {
    return whole
        .conflict()
        .map(
            at ->
                at.kind() == Conflict.Kind.OUTPUT && at.entry() >= formulation.outputs
                    ? new Conflict(Conflict.Kind.SET, at.stage(), 0)
                    : at);
  }

  @Override
  public int outputCount() {
    return formulation.outputs;
  }

  @Override
  public double output(int stage, int entry) {
    return whole.output(stage, Objects.checkIndex(entry, formulation.outputs));
  }

  @Override
  public double outputMultiplier(int stage, int entry) {
    return whole.outputMultiplier(stage, Objects.checkIndex(entry, formulation.outputs));
  }

  @Override
  public String toString() {
    return whole.toString();
  }

  private int stateEntry(int entry) {
    return Objects.checkIndex(entry, formulation.states);
  }
}
