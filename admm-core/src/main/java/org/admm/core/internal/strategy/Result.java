package org.admm.core.internal.strategy;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.admm.api.FlatProblem;
import org.admm.api.Infeasibility;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.progress.Judges;

/** A solution. A solver fills a new one for each solve; a controller refills its own. */
public final class Result implements Solution {
  private final int inputs;
  private final int states;
  private final double[] u;
  private final double[] x;
  private final double[] costate;
  private final double[] inputMultiplier;
  private final double[] stateMultiplier;
  private Status status = Status.CANCELLED;
  private int stages;
  private int iterations;
  private int failedStage;
  private int failedState;
  private double objective;
  private double lowerBound;
  private double violation;
  private double seconds;

  public Result(FlatProblem problem) {
    inputs = problem.inputs();
    states = problem.states();
    u = new double[problem.stages() * inputs];
    x = new double[problem.stages() * states];
    costate = new double[x.length];
    inputMultiplier = new double[u.length];
    stateMultiplier = new double[x.length];
  }

  void describe(Status status, Iterate iterate, Judges judges, Multipliers multipliers) {
    Certificate certificate = judges.certificate();
    this.status = status;
    iterations = judges.monitor().iteration();
    stages = multipliers.problem.stages();
    failedStage = -1;
    objective = certificate.objective();
    violation = certificate.measured().violation();
    lowerBound =
        switch (status) {
          case INFEASIBLE, UNBOUNDED -> Double.NEGATIVE_INFINITY;
          // Residuals within the tolerance can take the cost a little below the optimum.
          case SOLVED, LOCAL -> Math.min(certificate.reportedBound(), objective);
          default -> certificate.reportedBound();
        };
    System.arraycopy(iterate.u, 0, u, 0, stages * inputs);
    System.arraycopy(iterate.x, 0, x, 0, stages * states);
    System.arraycopy(iterate.costate, 0, costate, 0, stages * states);
    multipliers.derive(iterate, inputMultiplier, stateMultiplier);
  }

  void failAt(int stage, int state) {
    failedStage = stage;
    failedState = state;
  }

  /** Marks a plan that was made with relaxed bounds as the answer to the infeasible problem. */
  public void markRelaxed(int earlierIterations) {
    status = Status.INFEASIBLE;
    lowerBound = Double.NEGATIVE_INFINITY;
    iterations += earlierIterations;
  }

  public void took(double seconds) {
    this.seconds = seconds;
  }

  @Override
  public Status status() {
    return status;
  }

  @Override
  public double objective() {
    return objective;
  }

  @Override
  public double lowerBound() {
    return lowerBound;
  }

  @Override
  public double violation() {
    return violation;
  }

  @Override
  public int iterations() {
    return iterations;
  }

  @Override
  public double seconds() {
    return seconds;
  }

  @Override
  public Optional<Infeasibility> infeasibility() {
    return failedStage < 0
        ? Optional.empty()
        : Optional.of(new Infeasibility(failedStage, failedState));
  }

  @Override
  public int stages() {
    return stages;
  }

  @Override
  public int inputCount() {
    return inputs;
  }

  @Override
  public int stateCount() {
    return states;
  }

  @Override
  public double input(int stage, int entry) {
    return u[index(stage, entry, inputs)];
  }

  @Override
  public double state(int stage, int entry) {
    return x[index(stage, entry, states)];
  }

  @Override
  public double costate(int stage, int entry) {
    return costate[index(stage, entry, states)];
  }

  @Override
  public double inputMultiplier(int stage, int entry) {
    return inputMultiplier[index(stage, entry, inputs)];
  }

  @Override
  public double stateMultiplier(int stage, int entry) {
    return stateMultiplier[index(stage, entry, states)];
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: objective %.9g, gap %.1e, violation %.1e, %d iterations",
        status,
        objective,
        gap(),
        violation,
        iterations);
  }

  private int index(int stage, int entry, int width) {
    return Objects.checkIndex(stage, stages) * width + Objects.checkIndex(entry, width);
  }
}
