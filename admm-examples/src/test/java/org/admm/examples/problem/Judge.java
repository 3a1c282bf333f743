package org.admm.examples.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;

/** Checks a printed result against the text of a problem file, sharing no code with the product. */
final class Judge {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final JsonNode file;
  private final double[] start;
  private final double[][] u;
  private final double[][] x;
  private final double objective;

  Judge(Path problem, JsonNode result) throws IOException {
    var json = new ObjectMapper();
    file = json.readTree(problem.toFile());
    start = json.treeToValue(file.get("x0"), double[].class);
    u = json.treeToValue(result.get("u"), double[][].class);
    x = json.treeToValue(result.get("x"), double[][].class);
    objective = result.get("objective").asDouble(Double.NaN);
    assertThat(u.length).isEqualTo(x.length).isEqualTo(file.get("horizon").asInt());
  }

  /** Asserts all that {@code solved} promises. The optimum is known to {@code trust}. */
  void assertSolved(double optimum, double tolerance, double trust) {
    double size = Math.max(1, Math.abs(optimum));
    assertInputsWithinBounds();
    assertThat(violation(false)).as("violation").isLessThanOrEqualTo(tolerance);
    assertThat(objective).as("cost of the plan").isCloseTo(cost(), within(1e-11 * size));
    assertThat(objective).as("optimum").isCloseTo(optimum, within((tolerance + trust) * size));
  }

  void assertInputsWithinBounds() {
    for (int k = 0; k < u.length; k++) {
      for (int j = 0; j < u[k].length; j++) {
        assertThat(u[k][j])
            .isBetween(
                entry("/inputBounds/lower", k, j, -NONE) - 0.0,
                entry("/inputBounds/upper", k, j, NONE) + 0.0);
      }
    }
  }

  /**
   * Returns the worst breach of a bound or a step: from the printed state, or from x0 throughout.
   */
  double violation(boolean rollOut) {
    double[] size = stateSizes();
    double[] state = start;
    double worst = 0;
    for (int k = 0; k < x.length; k++) {
      double[] next = step(k, state);
      for (int i = 0; i < next.length; i++) {
        double below = entry("/stateBounds/lower", k, i, -NONE) - x[k][i];
        double above = x[k][i] - entry("/stateBounds/upper", k, i, NONE);
        worst =
            Math.max(
                worst, Math.max(Math.abs(next[i] - x[k][i]), Math.max(below, above)) / size[i]);
      }
      state = rollOut ? next : x[k];
    }
    return worst;
  }

  private double cost() {
    double sum = 0;
    for (int k = 0; k < u.length; k++) {
      for (int j = 0; j < u[k].length; j++) {
        sum += polynomial("/inputCost", k, j, u[k][j]);
      }
      for (int i = 0; i < start.length; i++) {
        sum += polynomial("/stateCost", k, i, x[k][i]);
      }
    }
    return sum;
  }

  private double[] step(int k, double[] state) {
    double[] next = new double[state.length];
    for (int i = 0; i < next.length; i++) {
      next[i] = entry("/dynamics/c", k, i, 0);
      for (int j = 0; j < state.length; j++) {
        next[i] += matrix("/dynamics/A", k, i, j) * state[j];
      }
      for (int j = 0; j < u[k].length; j++) {
        double mapped = file.has("inputMap") ? polynomial("/inputMap", k, j, u[k][j]) : u[k][j];
        next[i] += matrix("/dynamics/B", k, i, j) * mapped;
      }
    }
    return next;
  }

  private double[] stateSizes() {
    double[] size = new double[start.length];
    double largest = 0;
    for (int i = 0; i < size.length; i++) {
      size[i] = Math.abs(start[i]);
      for (double[] state : x) {
        size[i] = Math.max(size[i], Math.abs(state[i]));
      }
      largest = Math.max(largest, size[i]);
    }
    for (int i = 0; i < size.length; i++) {
      size[i] = Math.max(size[i], 1e-3 * largest + 1e-300);
    }
    return size;
  }

  private double polynomial(String group, int k, int i, double t) {
    return entry(group + "/quadratic", k, i, 0) * t * t
        + entry(group + "/linear", k, i, 0) * t
        + entry(group + "/constant", k, i, 0);
  }

  private double entry(String pointer, int k, int i, double absent) {
    JsonNode field = file.at(pointer);
    return (field.path(0).isArray() ? field.path(k) : field).path(i).asDouble(absent);
  }

  private double matrix(String pointer, int k, int row, int column) {
    JsonNode field = file.at(pointer);
    JsonNode stage = field.path(0).path(0).isArray() ? field.path(k) : field;
    return stage.path(row).path(column).asDouble(row == column ? 1 : 0);
  }
}
