package org.admm.core.linear;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.admm.api.Conflict;
import org.admm.api.Infeasibility;
import org.admm.api.Solution;
import org.admm.api.Status;

/** A view of a solution without the states of delays, and the outputs of a terminal set or cost. */
final class LoweredSolution implements Solution {
  private final Solution whole;
  private final int states;
  private final int outputs;

  LoweredSolution(Solution whole, int states, int outputs) {
    this.whole = whole;
    this.states = states;
    this.outputs = outputs;
  }

  @Override
  public int mode(int stage, int input) {
    return whole.mode(stage, input);
  }

  @Override
  public Status status() {
    return whole.status();
  }

  @Override
  public String reason() {
    return whole.reason();
  }

  @Override
  public String method() {
    return whole.method();
  }

  @Override
  public double initialState(int entry) {
    return whole.initialState(Objects.checkIndex(entry, stateCount()));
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
    return whole.stages();
  }

  @Override
  public int inputCount() {
    return whole.inputCount();
  }

  @Override
  public int stateCount() {
    return states;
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
                at.kind() == Conflict.Kind.OUTPUT && at.entry() >= outputs
                    ? new Conflict(Conflict.Kind.SET, at.stage(), 0)
                    : at);
  }

  @Override
  public int outputCount() {
    return outputs;
  }

  @Override
  public double output(int stage, int entry) {
    return whole.output(stage, Objects.checkIndex(entry, outputs));
  }

  @Override
  public double outputMultiplier(int stage, int entry) {
    return whole.outputMultiplier(stage, Objects.checkIndex(entry, outputs));
  }

  @Override
  public String toString() {
    return whole.toString();
  }

  private int stateEntry(int entry) {
    return Objects.checkIndex(entry, states);
  }
}
