package org.admm.core.nonlinear;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.InvalidProblemException;
import org.admm.api.ProblemField;
import org.jspecify.annotations.Nullable;

/**
 * Costs and constraints on a {@link NonlinearPlant}. Immutable, so threads may share it. {@code
 * Admm} makes its solvers and controllers.
 *
 * <pre>
 * ControlProblem goals = plant.horizon(40).initialState(3, 0).stateCost(…).build();
 * Solution plan = Admm.solver(NonlinearProblem.of(plant, goals)).solve();
 * </pre>
 */
public final class NonlinearProblem {
  private final NonlinearPlant plant;
  private final ControlProblem goals;

  /** For each parameter, one value or one per stage. */
  private final double[][] parameters;

  private final double @Nullable [][] inputGuess;
  private final double @Nullable [][] stateGuess;

  private NonlinearProblem(
      NonlinearPlant plant,
      ControlProblem goals,
      double[][] parameters,
      double @Nullable [][] inputGuess,
      double @Nullable [][] stateGuess) {
    this.plant = plant;
    this.goals = goals;
    this.parameters = parameters;
    this.inputGuess = inputGuess;
    this.stateGuess = stateGuess;
  }

  /**
   * Returns the problem of a plant with the goals that {@link NonlinearPlant#horizon} began.
   *
   * @throws InvalidProblemException if the goals have other dimensions, or equations of their own
   */
  public static NonlinearProblem of(NonlinearPlant plant, ControlProblem goals) {
    requireCount("x0", "states", plant.states().size(), goals.states());
    requireCount("model.inputs", "inputs", plant.inputs().size(), goals.inputs());
    requireCount("model.outputs", "outputs", plant.outputs().size(), goals.outputs());
    Stream.<ProblemField>concat(Stream.of(Field.values()), Stream.of(ExtraField.values()))
        .filter(NonlinearProblem::isReplaced)
        .forEach(
            field -> {
              double unset = field == Field.INPUT_MAP_LINEAR ? 1 : 0;
              if (Arrays.stream(goals.values(field)).anyMatch(value -> value != unset)) {
                throw new InvalidProblemException(field.path(), "the model takes its place");
              }
            });
    goals
        .modes()
        .forEach(
            (input, modes) -> {
              if (modes.choices().stream().anyMatch(mode -> mode.hasMap())) {
                throw new InvalidProblemException(
                    "modes of input " + input, "a mode has a map, but the model takes its place");
              }
            });
    double[][] parameters =
        Arrays.stream(plant.parameterValues())
            .mapToObj(value -> new double[] {value})
            .toArray(double[][]::new);
    return new NonlinearProblem(plant, goals, parameters, null, null);
  }

  /** Returns whether a field is of the dynamics, the input map or the outputs' own equations. */
  public static boolean isReplaced(ProblemField field) {
    String path = field.path();
    return path.startsWith("dynamics.")
        || path.startsWith("inputMap.")
        || path.startsWith("outputs.");
  }

  /** Returns this problem with a parameter's value for all stages, or with one for each. */
  public NonlinearProblem withParameter(String name, double... values) {
    String field = "model.parameters." + name;
    int index = indexOf(name);
    requireStages(field, values.length);
    requireFinite(field, values);
    double[][] changed = parameters.clone();
    changed[index] = values.clone();
    return new NonlinearProblem(plant, goals, changed, inputGuess, stateGuess);
  }

  /**
   * Returns this problem with the inputs that a cold solve starts from: one row for all stages, or
   * one for each. Without a guess of the states too, it starts from those that the inputs produce.
   */
  public NonlinearProblem withInputGuess(double[]... u) {
    return new NonlinearProblem(
        plant, goals, parameters, rows("guess.u", u, plant.inputs()), stateGuess);
  }

  /** The same for the states x_1 … x_N. They need not obey the plant. */
  public NonlinearProblem withStateGuess(double[]... x) {
    return new NonlinearProblem(
        plant, goals, parameters, inputGuess, rows("guess.x", x, plant.states()));
  }

  /** Returns the plant. */
  public NonlinearPlant plant() {
    return plant;
  }

  /** Returns the horizon, x_0, the costs and the constraints. Its dynamics are all zero. */
  public ControlProblem goals() {
    return goals;
  }

  /** Returns a copy of a parameter: one value if it was given once, otherwise one per stage. */
  public double[] parameter(String name) {
    return parameters[indexOf(name)].clone();
  }

  /** Returns a copy of the guess of the inputs, if there is one. */
  public Optional<double[][]> inputGuess() {
    return Optional.ofNullable(inputGuess).map(NonlinearProblem::copy);
  }

  /** Returns a copy of the guess of the states, if there is one. */
  public Optional<double[][]> stateGuess() {
    return Optional.ofNullable(stateGuess).map(NonlinearProblem::copy);
  }

  static void requireFinite(String field, double... values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new InvalidProblemException(field, "it has " + value + "; it must be finite");
      }
    }
  }

  private int indexOf(String name) {
    int index = plant.parameters().indexOf(name);
    if (index < 0) {
      throw new InvalidProblemException("model.parameters", "there is none named " + name);
    }
    return index;
  }

  private double[][] rows(String field, double[][] rows, List<String> names) {
    requireStages(field, rows.length);
    for (double[] row : rows) {
      requireCount(field, "entries", names.size(), row.length);
      requireFinite(field, row);
    }
    return copy(rows);
  }

  private void requireStages(String field, int count) {
    if (count != 1 && count != goals.stages()) {
      throw new InvalidProblemException(
          field, "given for " + count + " stages, but the horizon is " + goals.stages());
    }
  }

  private static void requireCount(String field, String what, int expected, int found) {
    if (found != expected) {
      throw new InvalidProblemException(
          field, "expected " + expected + " " + what + " but found " + found);
    }
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}
