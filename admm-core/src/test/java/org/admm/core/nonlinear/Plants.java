package org.admm.core.nonlinear;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.Locale;
import org.admm.api.Solution;
import org.admm.core.io.ProblemFile;

/** Textbook problems, with synthetic figures, as the fields of a file. Quotes are single. */
final class Plants {
  private Plants() {}

  static NonlinearProblem read(String fields, Object... values) {
    String text = "{'version': 3, " + String.format(Locale.ROOT, fields, values) + "}";
    var in = new ByteArrayInputStream(text.replace('\'', '"').getBytes(UTF_8));
    return ProblemFile.read(in, "test.json").nonlinear().orElseThrow();
  }

  /** A pendulum that is to hang at an angle of 1. */
  static NonlinearProblem pendulum(String more) {
    return read(
        """
        'horizon': 20, 'x0': [0, 0],
        'model': {'states': ['angle', 'swing'], 'inputs': ['torque'], 'parameters': {'wind': 0},
          'derivatives': {'angle': 'swing', 'swing': 'torque + wind - 9.81*sin(angle)'},
          'period': 0.1, 'outputs': [{'name': 'power', 'value': 'torque*swing'}]},
        'stateCost': {'quadratic': [10, 0.2], 'target': [1, 0]}, 'rateCost': {'quadratic': [0.01]},
        'inputBounds': {'lower': [-12], 'upper': [12]} %s
        """,
        more);
  }

  /** A rover whose motors are so many times as strong as in the model. */
  static NonlinearProblem rover(double strength) {
    return read(
        """
        'horizon': 50, 'x0': [0, 0, 0, 0, 0],
        'model': {'states': ['x', 'y', 'heading', 'v', 'w'], 'inputs': ['a', 'b'], 'period': 0.15,
          'derivatives': {'x': 'v*cos(heading)', 'y': 'v*sin(heading)', 'heading': 'w',
                          'v': '%1$s*a', 'w': '%1$s*b'},
          'outputs': [{'name': 'near', 'value': '(x - 2)^2 + (y - 0.8)^2'},
                      {'name': 'far', 'value': '(x - 4)^2 + (y - 2.5)^2'}]},
        'outputBounds': {'lower': [0.49, 0.49]},
        'stateCost': {'quadratic': [1, 1, 0, 0.1, 0.1], 'target': [6, 3, 0, 0, 0]},
        'inputCost': {'quadratic': [0.5, 0.2]}, 'inputBounds': {'lower': [-1, -2], 'upper': [1, 2]},
        'stateBounds': {'lower': [null, null, null, -0.3, -1], 'upper': [null, null, null, 1.2, 1]}
        """,
        strength);
  }

  /** A pole on a cart with a short rail. Both are so many times as heavy, and the pole as long. */
  static NonlinearProblem pole(double angle, double force, double scale) {
    return read(
        """
        'horizon': 40, 'x0': [0, %s, 0, 0],
        'model': {'states': ['x', 't', 'v', 'w'], 'inputs': ['f'], 'period': 0.05,
          'parameters': {'s': %3$s},
          'define': {'a': '(f/s + 0.1*sin(t)*(9.81*cos(t) - 0.8*s*w^2))/(1 + 0.1*sin(t)^2)'},
          'derivatives': {'x': 'v', 't': 'w', 'v': 'a', 'w': '(9.81*sin(t) + a*cos(t))/(0.8*s)'}},
        'stateCost': {'quadratic': [10, 10, 0.1, 0.1]}, 'inputCost': {'quadratic': [0.01]},
        'inputBounds': {'lower': [-%2$s], 'upper': [%2$s]},
        'stateBounds': {'lower': [-1.2, null, null, null], 'upper': [1.2, null, null, null]}
        """,
        angle, force, scale);
  }

  /** The Lotka–Volterra fishing problem of Sager, Bock, Diehl, Reinelt and Schlöder. */
  static NonlinearProblem fishing(int stages, String more) {
    return read(
        """
        'horizon': %s, 'x0': [0.5, 0.7, 0],
        'model': {'states': ['p', 'h', 'miss'], 'inputs': ['w'], 'period': %s,
          'derivatives': {'p': 'p*(1 - h - 0.4*w)', 'h': 'h*(p - 1 - 0.2*w)',
                          'miss': '(p - 1)^2 + (h - 1)^2'}},
        'stateCost': {'linear': [%s [0, 0, 1]]}, 'inputBounds': {'lower': [0], 'upper': [1]} %s
        """,
        stages, 12.0 / stages, "[0, 0, 0],".repeat(stages - 1), more);
  }

  /** Returns the state that a plan's inputs lead to. */
  static double[] end(NonlinearProblem problem, Solution plan) {
    double[] state = problem.goals().initialState();
    for (double[] input : plan.inputs()) {
      state = problem.plant().next(state, input);
    }
    return state;
  }
}
