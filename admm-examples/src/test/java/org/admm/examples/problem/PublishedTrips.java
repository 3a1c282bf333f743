package org.admm.examples.problem;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Quadratic;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;

/** Two hybrids from the literature, stated with lambdas from the data beside the repository. */
final class PublishedTrips {
  static final Path DATA = Path.of("..", "..", "shared", "powertrains");

  private PublishedTrips() {}

  /** East's trip: the input is the battery's internal power in W, and the cost the fuel in J. */
  static ControlProblem east() {
    double[][] stages = table("east_ftp75/stages.csv");
    double loss = 0.1078 / (373.008 * 373.008);
    return ControlProblem.horizon(stages.length)
        .initialState(16_254_000)
        .set(Field.B, -1)
        .set(Field.INPUT_LOWER, column(stages, 9))
        .set(Field.INPUT_UPPER, column(stages, 10))
        .stateBounds(10_836_000, 27_090_000)
        .inputCost(
            (k, j, power) -> {
              double[] row = stages[k];
              double spare = power - loss * power * power - row[8];
              double motor =
                  2
                      * spare
                      / (row[7] + Math.sqrt(Math.max(0, row[7] * row[7] + 4 * row[6] * spare)));
              double engine = row[1] - motor;
              double driving = Math.max(engine, 0);
              return row[2] * (row[3] * driving * driving + row[4] * engine + row[5]);
            })
        .build();
  }

  /**
   * Miretti's series hybrid, with the battery's voltage taken at these charges. The cost is in g.
   */
  static ControlProblem miretti(double ampereHours, double[] charge) {
    double[] demand = column(table("series_wltc/demand.csv"), 1);
    double[][] battery = table("series_wltc/battery.csv");
    var voltage = new LinearInterpolator().interpolate(column(battery, 0), column(battery, 1));
    double[] volts = Arrays.stream(charge).map(voltage::value).toArray();
    double ohms = 0.082398;
    double[] least = new double[demand.length];
    Arrays.setAll(least, k -> k + 1 < least.length ? 0.4 : 0.6);
    return ControlProblem.horizon(demand.length)
        .initialState(0.6)
        .inputBounds(0, 1)
        .set(Field.STATE_LOWER, least)
        .set(Field.STATE_UPPER, 0.8)
        .inputCost(
            Quadratic.of(new double[] {3.174992}, new double[] {1.685491}, new double[] {0.179996}))
        .inputMap(
            (k, j, u) -> {
              double power = demand[k] - 54_743.59 * u;
              double amperes =
                  2 * power / (volts[k] + Math.sqrt(volts[k] * volts[k] - 4 * ohms * power));
              return -amperes / (3600 * ampereHours);
            })
        .build();
  }

  private static double[] column(double[][] rows, int index) {
    return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
  }

  private static double[][] table(String name) {
    try {
      return Files.readAllLines(DATA.resolve(name)).stream()
          .skip(1)
          .map(
              line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
          .toArray(double[][]::new);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
