package org.admm.core.internal.strategy;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.admm.api.Conflict;
import org.admm.api.FlatProblem;
import org.admm.api.Infeasibility;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.progress.Passes;

/** A solution. A solver fills a new one for each solve; a controller refills its own. */
public final class Result implements Solution {
  private final int inputs;
  private final int states;
  private final int outputs;
  private final double[] u;
  private final double[] x;
  private final double[] costate;
  private final double[] inputMultiplier;
  private final double[] stateMultiplier;
  private final double[] y;
  private final double[] outputMultiplier;
  private final Passes passes = new Passes();
  private Status status = Status.CANCELLED;
  private Conflict.Kind failedKind = Conflict.Kind.STATE;
  private int stages;

  private int failedStage;
  private int failedEntry;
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
    outputs = problem.outputs();
    y = new double[problem.stages() * outputs];
    outputMultiplier = new double[y.length];
  }

  void describe(
      Status status,
      Model model,
      Iterate iterate,
      Certificate certificate,
      Multipliers multipliers) {
    this.status = status;

    stages = model.problem.stages();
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
    for (int k = 0; k < stages; k++) {
      for (int i = 0; i < outputs; i++) {
        y[k * outputs + i] = model.outputs.statedOutput(k, i, u, x);
      }
    }
    multipliers.derive(iterate, y, inputMultiplier, stateMultiplier, outputMultiplier);
  }

  void count(Passes taken) {
    passes.clear();
    passes.addAll(taken);
  }

  void failAt(Conflict.Kind kind, int stage, int entry) {
    failedKind = kind;
    failedStage = stage;
    failedEntry = entry;
  }

  /** Gives a plan that was made with relaxed constraints the status of the problem itself. */
  void markRelaxed(Status ofProblem) {
    status = ofProblem;
    lowerBound = ofProblem == Status.INFEASIBLE ? Double.NEGATIVE_INFINITY : lowerBound;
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
    return passes.total();
  }

  @Override
  public Map<String, Integer> passes() {
    return passes.toMap();
  }

  @Override
  public double seconds() {
    return seconds;
  }

  @Override
  public Optional<Infeasibility> infeasibility() {
    return conflict()
        .filter(at -> at.kind() == Conflict.Kind.STATE)
        .map(at -> new Infeasibility(at.stage(), at.entry()));
  }

  @Override
  public Optional<Conflict> conflict() {
    return failedStage < 0
        ? Optional.empty()
        : Optional.of(new Conflict(failedKind, failedStage, failedEntry));
  }

  @Override
  public int outputCount() {
    return outputs;
  }

  @Override
  public double output(int stage, int entry) {
    return y[index(stage, entry, outputs)];
  }

  @Override
  public double outputMultiplier(int stage, int entry) {
    return outputMultiplier[index(stage, entry, outputs)];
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
        iterations());
  }

  private int index(int stage, int entry, int width) {
    return Objects.checkIndex(stage, stages) * width + Objects.checkIndex(entry, width);
  }
}
