package org.admm.core.io;

import static org.admm.core.io.JsonTree.describe;
import static org.admm.core.io.JsonTree.list;
import static org.admm.core.io.JsonTree.object;
import static org.admm.core.io.JsonTree.required;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.admm.api.InvalidProblemException;
import org.admm.core.estimation.Estimator;
import org.jspecify.annotations.Nullable;

/** The field {@code estimator} of a problem file. {@link Estimator} checks the values. */
final class EstimatorFile {
  static final String NAME = "estimator";

  private static final List<String> FIELDS =
      List.of(
          "outputs",
          "measurementNoise",
          "processNoise",
          "disturbanceNoise",
          "disturbanceModel",
          "target",
          "startAtRest",
          "initialSpread",
          "parameters");

  private EstimatorFile() {}

  /** Reads the value on which the parser stands, which may be null for none. */
  static @Nullable Estimator read(JsonParser parser) throws IOException {
    JsonNode all = new ObjectMapper().readTree(parser);
    if (all.isNull()) {
      return null;
    }
    Estimator settings = Estimator.defaults();
    for (Map.Entry<String, JsonNode> field : object(all, NAME, FIELDS).properties()) {
      settings = with(settings, field.getKey(), field.getValue());
    }
    return settings;
  }

  private static Estimator with(Estimator settings, String name, JsonNode value) {
    String path = NAME + "." + name;
    return switch (name) {
      case "outputs" -> settings.measuring(indices(value, path));
      case "measurementNoise" -> settings.withMeasurementNoise(numbers(value, path));
      case "processNoise" -> settings.withProcessNoise(numbers(value, path));
      case "disturbanceNoise" -> settings.withDisturbanceNoise(numbers(value, path));
      case "initialSpread" -> settings.withInitialSpread(numbers(value, path));
      case "target" -> truth(value, path) ? settings : settings.withoutTarget();
      case "startAtRest" -> truth(value, path) ? settings.startingAtRest() : settings;
      case "disturbanceModel" -> {
        object(value, path, List.of("states", "outputs"));
        yield settings.withDisturbanceModel(
            rows(value, path, "states"), rows(value, path, "outputs"));
      }
      default -> withParameters(settings, list(value, path), path);
    };
  }

  private static Estimator withParameters(Estimator settings, JsonNode items, String path) {
    Estimator more = settings;
    for (int i = 0; i < items.size(); i++) {
      String at = path + "[" + i + "]";
      JsonNode item = object(items.get(i), at, List.of("name", "spread", "drift"));
      more =
          more.estimating(
              required(item, at, "name").asText(),
              item.has("spread") ? number(item.get("spread"), at + ".spread") : Double.NaN,
              item.has("drift") ? number(item.get("drift"), at + ".drift") : Double.NaN);
    }
    return more;
  }

  private static int[] indices(JsonNode value, String path) {
    double[] values = numbers(list(value, path), path);
    if (Arrays.stream(values).anyMatch(index -> index != (int) index)) {
      throw new InvalidProblemException(path, "expected whole numbers, counted from 0");
    }
    return Arrays.stream(values).mapToInt(index -> (int) index).toArray();
  }

  private static double[][] rows(JsonNode parent, String path, String name) {
    String at = path + "." + name;
    JsonNode rows = list(required(parent, path, name), at);
    return IntStream.range(0, rows.size())
        .mapToObj(i -> numbers(list(rows.get(i), at + "[" + i + "]"), at + "[" + i + "]"))
        .toArray(double[][]::new);
  }

  /** Reads one number, or a list of them. */
  private static double[] numbers(JsonNode node, String path) {
    return node.isArray()
        ? IntStream.range(0, node.size())
            .mapToDouble(i -> number(node.get(i), path + "[" + i + "]"))
            .toArray()
        : new double[] {number(node, path)};
  }

  private static double number(JsonNode node, String path) {
    if (!node.isNumber() || !Double.isFinite(node.doubleValue())) {
      throw new InvalidProblemException(
          path, "it is " + describe(node) + "; it must be a finite number");
    }
    return node.doubleValue();
  }

  private static boolean truth(JsonNode node, String path) {
    if (!node.isBoolean()) {
      throw new InvalidProblemException(
          path, "it is " + describe(node) + "; it must be true or false");
    }
    return node.booleanValue();
  }
}
