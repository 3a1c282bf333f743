package org.admm.core.linear;

import java.util.Objects;
import java.util.Optional;
import org.admm.api.Infeasibility;
import org.admm.api.Solution;
import org.admm.api.Status;

/** A view of the solution of a {@link Lifting} in the user's stages, states and inputs. */
final class LoweredSolution implements Solution {
  private final Lifting lifting;
  private final Solution lifted;

  LoweredSolution(Lifting lifting, Solution lifted) {
    this.lifting = lifting;
    this.lifted = lifted;
  }

  @Override
  public Status status() {
    return lifted.status();
  }

  @Override
  public double objective() {
    return lifted.objective();
  }

  @Override
  public double lowerBound() {
    return lifted.lowerBound();
  }

  @Override
  public double violation() {
    return lifted.violation();
  }

  @Override
  public int iterations() {
    return lifted.iterations();
  }

  @Override
  public double seconds() {
    return lifted.seconds();
  }

  @Override
  public Optional<Infeasibility> infeasibility() {
    return lifted.infeasibility();
  }

  @Override
  public int stages() {
    return lifting.stages;
  }

  @Override
  public int inputCount() {
    return lifting.inputs;
  }

  @Override
  public int stateCount() {
    return lifting.states;
  }

  @Override
  public double input(int stage, int entry) {
    int holder = lifting.holder(entry);
    return holder < 0
        ? lifted.input(stage(stage), entry)
        : lifting.withinBounds(entry, lifted.state(stage(stage), holder));
  }

  @Override
  public double state(int stage, int entry) {
    return lifted.state(stage(stage), stateEntry(entry));
  }

  @Override
  public double costate(int stage, int entry) {
    return lifted.costate(stage(stage), stateEntry(entry));
  }

  @Override
  public double inputMultiplier(int stage, int entry) {
    int holder = lifting.holder(entry);
    return holder < 0
        ? lifted.inputMultiplier(stage(stage), entry)
        : lifted.stateMultiplier(stage(stage), holder);
  }

  @Override
  public double stateMultiplier(int stage, int entry) {
    return lifted.stateMultiplier(stage(stage), stateEntry(entry));
  }

  private int stage(int stage) {
    return Objects.checkIndex(stage, lifting.stages);
  }

  private int stateEntry(int entry) {
    return Objects.checkIndex(entry, lifting.states);
  }
}
