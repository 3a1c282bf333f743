package org.admm.core.internal.solve;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.admm.api.Conflict;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Infeasibility;
import org.admm.api.Solution;
import org.admm.api.Status;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.progress.Cause;
import org.admm.core.internal.progress.Passes;
import org.admm.linalg.internal.Vectors;

/** A solution. A solver fills a new one for each solve; a controller refills its own. */
public final class Result implements Solution {
  private final int inputs;
  private final int states;
  private final int outputs;

  // A search that makes its own plan writes these.
  public final double[] u;
  public final double[] x;
  public final double[] costate;
  public final double[] inputMultiplier;
  public final double[] stateMultiplier;

  /** x_0. */
  final double[] start;

  private final double[] presentStart;
  private final double[] y;
  private final double[] outputMultiplier;

  /** For each input, by stage; empty for one that has no modes. */
  private final byte[][] modes;

  private final Passes passes = new Passes();
  private Status status = Status.CANCELLED;
  private Conflict.Kind failedKind = Conflict.Kind.STATE;
  private Cause cause = Cause.PLAIN;
  private String causeName = "";
  private int causeStage;
  private boolean softened;
  private String method = "";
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
    presentStart = problem.initialState();
    start = presentStart.clone();
    costate = new double[x.length];
    inputMultiplier = new double[u.length];
    stateMultiplier = new double[x.length];
    outputs = problem.outputs();
    modes = new byte[inputs][0];
    y = new double[problem.stages() * outputs];
    outputMultiplier = new double[y.length];
  }

  /** Returns whether a status settles a problem in another way than as infeasible. */
  static boolean isAnswer(Status status) {
    return status == Status.SOLVED
        || status == Status.LOCAL
        || status == Status.STOPPED
        || status == Status.UNBOUNDED;
  }

  void describe(
      Status status,
      Model model,
      Iterate iterate,
      Certificate certificate,
      Multipliers multipliers) {
    this.status = status;
    softened = false;
    method = iterate.method;
    stages = model.problem.stages();
    failedStage = -1;
    objective = certificate.objective();
    violation = certificate.violation();
    lowerBound = reported(certificate.reportedBound());
    System.arraycopy(presentStart, 0, start, 0, states);
    System.arraycopy(iterate.u, 0, u, 0, stages * inputs);
    System.arraycopy(iterate.x, 0, x, 0, stages * states);
    System.arraycopy(iterate.costate, 0, costate, 0, stages * states);
    model.outputs.statedOutputs(u, x, outputs, y);
    multipliers.derive(iterate, y, inputMultiplier, stateMultiplier, outputMultiplier);
  }

  /** Completes a plan that was written to the arrays. */
  public void describe(String method, int stages, double objective, double violation) {
    this.method = method;
    this.stages = stages;
    this.objective = objective;
    this.violation = violation;
    System.arraycopy(presentStart, 0, start, 0, states);
  }

  /** Becomes a copy of a result that may have more or fewer inputs, in those that both have. */
  void copyFrom(Result other) {
    status = other.status;
    cause = other.cause;
    causeName = other.causeName;
    causeStage = other.causeStage;
    softened = other.softened;
    lowerBound = other.lowerBound;
    describe(other.method, other.stages, other.objective, other.violation);
    failAt(other.failedKind, other.failedStage, other.failedEntry);
    count(other.passes);
    setOutputs(other.y, other.outputMultiplier);
    System.arraycopy(other.x, 0, x, 0, stages * states);
    System.arraycopy(other.costate, 0, costate, 0, stages * states);
    System.arraycopy(other.stateMultiplier, 0, stateMultiplier, 0, stages * states);
    int shared = Math.min(inputs, other.inputs);
    for (int k = 0; k < stages; k++) {
      System.arraycopy(other.u, k * other.inputs, u, k * inputs, shared);
      System.arraycopy(
          other.inputMultiplier, k * other.inputs, inputMultiplier, k * inputs, shared);
    }
    for (int j = 0; j < shared; j++) {
      if (other.modes[j].length > 0) {
        setModes(j, other.modes[j]);
      }
    }
  }

  /**
   * Becomes the inputs nearest to zero, with no cost: all that there is to say without a schedule.
   */
  public void describeNothing(FlatProblem problem) {
    describe("", problem.stages(), Double.NaN, Double.POSITIVE_INFINITY);
    for (int e = 0; e < stages * inputs; e++) {
      u[e] =
          Vectors.clip(
              0, problem.stated(Field.INPUT_LOWER)[e], problem.stated(Field.INPUT_UPPER)[e]);
    }
  }

  public void addCost(double cost) {
    objective += cost;
  }

  public void setModes(int input, byte[] schedule) {
    modes[input] = modes[input].length == 0 ? new byte[schedule.length] : modes[input];
    System.arraycopy(schedule, 0, modes[input], 0, stages);
  }

  /** Gives the plan of one schedule the status and the bound of the whole problem. */
  public void conclude(Status ofProblem, double bound) {
    status = ofProblem;
    softened = false;
    failedStage = -1;
    lowerBound = reported(bound);
  }

  private double reported(double bound) {
    return switch (status) {
      case INFEASIBLE, UNBOUNDED -> Double.NEGATIVE_INFINITY;
      // Residuals within the tolerance can take the cost a little below the optimum.
      case SOLVED, LOCAL -> Math.min(bound, objective);
      default -> bound;
    };
  }

  public void count(Passes taken) {
    passes.copyFrom(taken);
  }

  public void failAt(Conflict.Kind kind, int stage, int entry) {
    failedKind = kind;
    failedStage = stage;
    failedEntry = entry;
  }

  /** Gives a plan that was made with relaxed constraints the status of the problem itself. */
  void markRelaxed(Status ofProblem, Cause itsCause) {
    status = ofProblem;
    cause = itsCause;
    softened = !isAnswer(ofProblem);
    lowerBound = ofProblem == Status.INFEASIBLE ? Double.NEGATIVE_INFINITY : lowerBound;
  }

  public void explain(Cause itsCause) {
    explain(itsCause, "", 0);
  }

  /** The same for a cause that is about something named, at a stage or at none for −1. */
  public void explain(Cause itsCause, String name, int stage) {
    cause = itsCause;
    causeName = name;
    causeStage = stage;
  }

  public void setOutputs(double[] values, double[] multipliers) {
    System.arraycopy(values, 0, y, 0, stages * outputs);
    System.arraycopy(multipliers, 0, outputMultiplier, 0, stages * outputs);
  }

  Cause cause() {
    return cause;
  }

  @Override
  public String reason() {
    return Reasons.of(
        this,
        cause,
        causeName.isEmpty() || causeStage < 0 ? causeName : causeName + " at stage " + causeStage,
        softened);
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
  public String method() {
    return method;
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
  public int mode(int stage, int input) {
    Objects.checkIndex(stage, stages);
    return modes[input].length == 0 ? 0 : modes[input][stage];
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
  public double initialState(int entry) {
    return start[entry];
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
