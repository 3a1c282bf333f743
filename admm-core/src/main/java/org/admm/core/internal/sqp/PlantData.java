package org.admm.core.internal.sqp;

import java.util.List;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.core.internal.model.SoftSets;
import org.admm.core.internal.progress.Budget;
import org.admm.core.internal.solve.Configuration;
import org.admm.core.internal.solve.Optimizer;
import org.admm.core.nonlinear.NonlinearPlant;
import org.admm.core.nonlinear.NonlinearProblem;
import org.jspecify.annotations.Nullable;

/**
 * What a solver or a controller holds of a nonlinear problem beside its {@link FlatProblem}: the
 * plant, the guess, and the parameters as updates have left them. It makes their optimizer.
 */
public final class PlantData implements Configuration.Factory {
  final NonlinearProblem stated;
  public final NonlinearPlant plant;
  private final List<String> names;

  /** By the stages of the original problem, so that nothing moves as a horizon shrinks. */
  private final double[] parameters;

  private long revision;
  private boolean realTime;

  public PlantData(NonlinearProblem stated) {
    this.stated = stated;
    plant = stated.plant();
    names = plant.parameters();
    int stages = stated.goals().stages();
    if ((long) stages * names.size() > Runtime.getRuntime().maxMemory() / 4 / Double.BYTES
        || (long) stages * names.size() > Integer.MAX_VALUE) {
      throw new InvalidProblemException(
          "model.parameters", "their values at " + stages + " stages do not fit in the heap");
    }
    parameters = new double[stages * names.size()];
    names.forEach(name -> set(name, stated.parameter(name), 0, stages));
  }

  /** Returns the data, or throws for a problem that has none. */
  public static PlantData require(@Nullable PlantData data) {
    if (data == null) {
      throw new InvalidProblemException("model", "the problem has no nonlinear plant");
    }
    return data;
  }

  /** Returns data with the same updates, for a copy of a controller. */
  public PlantData copy() {
    var copy = new PlantData(stated);
    System.arraycopy(parameters, 0, copy.parameters, 0, parameters.length);
    copy.realTime = realTime;
    return copy;
  }

  @Override
  public Optimizer make(
      Configuration configuration, FlatProblem problem, Budget budget, SoftSets softSets) {
    return problem.modes().isEmpty()
        ? new SqpOptimizer(configuration, problem, this, budget)
        : new RelaxAndRound(configuration, problem, this, budget);
  }

  /** Replaces a parameter by one value, for all stages, or by at least the stages left. */
  public void setParameter(FlatProblem problem, String name, double[] values) {
    set(name, values, problem.firstStage(), problem.stages());
  }

  /** Returns the problem with these goals, whose first stage is this one of the original. */
  public NonlinearProblem restate(ControlProblem goals, int first) {
    NonlinearProblem problem = NonlinearProblem.of(plant, goals);
    for (String name : names) {
      int index = names.indexOf(name);
      problem =
          problem.withParameter(
              name,
              IntStream.range(first, first + goals.stages())
                  .mapToDouble(k -> parameters[k * names.size() + index])
                  .toArray());
    }
    return problem;
  }

  public void setRealTime(boolean realTime) {
    this.realTime = realTime;
  }

  public boolean isRealTime() {
    return realTime;
  }

  long revision() {
    return revision;
  }

  /** Writes the parameters of one of the original stages to the end of a point. */
  public void fill(int stage, double[] point) {
    int count = names.size();
    for (int i = 0, to = point.length - count; i < count; i++) {
      point[to + i] = parameters[stage * count + i];
    }
  }

  private void set(String name, double[] values, int first, int stages) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new InvalidProblemException("model.parameters", "there is none named " + name);
    }
    if (values.length != 1 && values.length < stages) {
      throw new InvalidProblemException(
          "model.parameters." + name,
          "given for " + values.length + " stages, but the horizon is " + stages);
    }
    for (int k = 0; k < Math.min(stages, values.length); k++) {
      if (!Double.isFinite(values[k])) {
        throw new InvalidProblemException(
            "model.parameters." + name, k, "it is " + values[k] + "; it must be finite");
      }
    }
    for (int k = 0; k < stages; k++) {
      parameters[(first + k) * names.size() + index] = values[Math.min(k, values.length - 1)];
    }
    revision++;
  }
}
