package org.admm.examples.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Checks a printed result against the text of a problem file, sharing no code with the product. */
final class Judge {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final double VANISHING = 1e-6;

  private final JsonNode file;
  private final Map<String, Field> fields = new HashMap<>();
  private final double[] start;
  private final double[][] u;
  private final double[][] x;
  private final double[][] y;
  private final double objective;
  private final int outputs;

  Judge(Path problem, JsonNode result) throws IOException {
    var json = new ObjectMapper();
    file = json.readTree(problem.toFile());
    start = json.treeToValue(file.get("x0"), double[].class);
    u = json.treeToValue(result.get("u"), double[][].class);
    x = json.treeToValue(result.get("x"), double[][].class);
    objective = result.get("objective").asDouble(Double.NaN);
    y = json.treeToValue(result.get("y"), double[][].class);
    outputs = y[0].length;
    assertThat(u.length).isEqualTo(x.length).isEqualTo(file.get("horizon").asInt());
  }

  /** Asserts all that {@code solved} promises. The optimum is known to {@code trust}. */
  void assertSolved(double optimum, double tolerance, double trust) {
    double size = Math.max(1, Math.abs(optimum));
    assertInputsWithinBounds();
    assertThat(violation(false)).as("violation").isLessThanOrEqualTo(tolerance);
    assertThat(outputAndRateViolation()).as("outputs and rates").isLessThanOrEqualTo(tolerance);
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
        double outside = breach("/stateBounds", k, i, x[k][i]);
        worst = Math.max(worst, Math.max(Math.abs(next[i] - x[k][i]), outside) / size[i]);
      }
      state = rollOut ? next : x[k];
    }
    return worst;
  }

  /** Also checks the printed outputs. Each is measured against the sum of its terms' sizes. */
  private double outputAndRateViolation() {
    double[] stateSize = stateSizes();
    double[] inputSize = sizes(u, new double[u[0].length], 0);
    double worst = 0;
    for (int k = 0; k < u.length; k++) {
      for (int i = 0; i < outputs; i++) {
        double size = Double.MIN_NORMAL;
        double value = entry("/outputs/constant", k, i, 0);
        for (int j = 0; j < start.length; j++) {
          double onNext = matrix("/outputs/C", k, i, j, 0);
          double onNow = matrix("/outputs/E", k, i, j, 0);
          value += onNext * x[k][j] + onNow * (k == 0 ? start[j] : x[k - 1][j]);
          size += (Math.abs(onNext) + Math.abs(onNow)) * stateSize[j];
        }
        for (int j = 0; j < inputSize.length; j++) {
          value += matrix("/outputs/D", k, i, j, 0) * u[k][j];
          size += Math.abs(matrix("/outputs/D", k, i, j, 0)) * inputSize[j];
        }
        assertThat(y[k][i]).as("output").isCloseTo(value, within(1e-12 * (size + Math.abs(value))));
        worst = Math.max(worst, breach("/outputBounds", k, i, value) / size);
      }
      for (int j = 0; j < inputSize.length && hasRate(k); j++) {
        worst = Math.max(worst, breach("/rateBounds", k, j, rate(k, j)) / inputSize[j]);
      }
    }
    return worst;
  }

  private double breach(String group, int k, int i, double value) {
    return Math.max(
        entry(group + "/lower", k, i, -NONE) - value, value - entry(group + "/upper", k, i, NONE));
  }

  private boolean hasRate(int k) {
    return k > 0 || file.hasNonNull("previousInput");
  }

  private double rate(int k, int j) {
    return u[k][j] - (k == 0 ? entry("/previousInput", 0, j, 0) : u[k - 1][j]);
  }

  private double cost() {
    double sum = 0;
    for (int k = 0; k < u.length; k++) {
      sum +=
          cost("/inputCost", k, u[k]) + cost("/stateCost", k, x[k]) + cost("/outputCost", k, y[k]);
      for (int j = 0; j < u[k].length && hasRate(k); j++) {
        sum += polynomial("/rateCost", k, j, rate(k, j));
      }
    }
    return sum;
  }

  private double cost(String group, int k, double[] t) {
    double sum = 0;
    for (int i = 0; i < t.length; i++) {
      sum += polynomial(group, k, i, t[i]);
      for (int j = 0; j < t.length && file.at(group).has("matrix"); j++) {
        sum +=
            miss(group, k, i, t[i])
                * matrix(group + "/matrix", k, i, j, 0)
                * miss(group, k, j, t[j]);
      }
    }
    return sum;
  }

  private double[] step(int k, double[] state) {
    double[] next = new double[state.length];
    for (int i = 0; i < next.length; i++) {
      next[i] = entry("/dynamics/c", k, i, 0);
      for (int j = 0; j < state.length; j++) {
        next[i] += matrix("/dynamics/A", k, i, j, i == j ? 1 : 0) * state[j];
      }
      for (int j = 0; j < u[k].length; j++) {
        double mapped = file.has("inputMap") ? polynomial("/inputMap", k, j, u[k][j]) : u[k][j];
        next[i] += matrix("/dynamics/B", k, i, j, i == j ? 1 : 0) * mapped;
      }
    }
    return next;
  }

  /** Where every state vanishes, they are measured against what the inputs' bounds would move. */
  private double[] stateSizes() {
    double reach = 0;
    for (int j = 0; j < u[0].length; j++) {
      double span =
          entry("/inputBounds/upper", 0, j, NONE) - entry("/inputBounds/lower", 0, j, -NONE);
      for (int i = 0; i < start.length && span < NONE; i++) {
        reach = Math.max(reach, span * Math.abs(matrix("/dynamics/B", 0, i, j, i == j ? 1 : 0)));
      }
    }
    double[] sizes = sizes(x, start, 0);
    boolean vanish = Arrays.stream(sizes).max().orElseThrow() < VANISHING * reach;
    return vanish ? sizes(x, start, VANISHING * reach) : sizes;
  }

  private static double[] sizes(double[][] rows, double[] first, double least) {
    double[] size = new double[first.length];
    double largest = 0;
    for (int i = 0; i < size.length; i++) {
      size[i] = Math.max(least, Math.abs(first[i]));
      for (double[] row : rows) {
        size[i] = Math.max(size[i], Math.abs(row[i]));
      }
      largest = Math.max(largest, size[i]);
    }
    for (int i = 0; i < size.length; i++) {
      size[i] = Math.max(size[i], 1e-3 * largest + 1e-300);
    }
    return size;
  }

  private double polynomial(String group, int k, int i, double t) {
    return entry(group + "/quadratic", k, i, 0) * miss(group, k, i, t) * miss(group, k, i, t)
        + entry(group + "/linear", k, i, 0) * t
        + entry(group + "/constant", k, i, 0);
  }

  private double miss(String group, int k, int i, double t) {
    return t - entry(group + "/target", k, i, 0);
  }

  private double entry(String pointer, int k, int i, double absent) {
    return stage(pointer, k, 1).path(i).asDouble(absent);
  }

  private double matrix(String pointer, int k, int row, int column, double absent) {
    return stage(pointer, k, 2).path(row).path(column).asDouble(absent);
  }

  /** A field is given per stage if any entry, since some may be null, is nested more deeply. */
  private JsonNode stage(String pointer, int k, int rank) {
    Field field = fields.computeIfAbsent(pointer, key -> Field.of(file.at(key), rank));
    return field.perStage ? field.values.path(k) : field.values;
  }

  private record Field(JsonNode values, boolean perStage) {
    static Field of(JsonNode values, int rank) {
      return new Field(
          values, values.valueStream().anyMatch(one -> (rank == 1 ? one : one.path(0)).isArray()));
    }
  }
}
