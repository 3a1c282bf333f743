package org.admm.examples.worked;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.core.simulation.Simulation;
import org.admm.core.simulation.Simulator;
import org.admm.examples.report.Names;

/**
 * A house with a battery, solar panels, a heat pump and a tariff, run for a synthetic day in closed
 * loop. Every quarter of an hour it plans the next eight hours. Powers are in kW, the charge in kWh
 * and the room in °C.
 */
final class House {
  static final int STEPS = 96;
  static final int HORIZON = 32;
  static final double HOURS = 0.25;
  static final double COLDEST = 19;
  static final double WARMEST = 23;
  static final int SHORTEST_RUN = 3;

  // The inputs.
  static final int BATTERY = 0;
  static final int PUMP = 1;
  static final int GRID = 2;
  static final int SOLAR = 3;

  static final Names NAMES =
      new Names(
          List.of("charge", "room"),
          List.of("battery", "pump", "grid", "solar"),
          List.of("balance"));

  private static final double EFFICIENCY = 0.93;
  private static final double HEAT_KEPT = 0.98;
  private static final double DEGREES_PER_KW = 0.35;
  private static final double START_COST = 0.03;
  private static final double SELLING_SHARE = 0.4;

  private House() {}

  static double load(int step) {
    return 0.5 + 1.2 * bell(step, 7.5, 1) + 1.8 * bell(step, 19, 1.5);
  }

  static double sunshine(int step) {
    return 5 * bell(step, 13, 2.5);
  }

  /** Returns the price of a kWh that is bought. */
  static double tariff(int step) {
    return 0.18 + 0.12 * bell(step, 8, 1.5) + 0.22 * bell(step, 19, 2);
  }

  /** Runs the day, with a battery of this capacity. */
  static Simulation day(double capacity) {
    Controller controller = Admm.builder().build().recedingController(problem(capacity));
    return Simulator.of(controller)
        .beforeStep((now, state) -> forecast(controller, now))
        .run(STEPS);
  }

  static void print(PrintWriter out, Simulation day) {
    out.println("hour  tariff  solar  heat pump  battery   grid  charge   room");
    for (int now = 0; now < STEPS; now += 4) {
      double[] u = day.inputs().values(now);
      out.printf(
          Locale.ROOT,
          "%4d %7.2f %6.1f %10.1f %8.1f %6.1f %7.1f %6.1f%n",
          now / 4,
          tariff(now),
          u[SOLAR],
          u[PUMP],
          tidy(u[BATTERY]),
          tidy(u[GRID]),
          Math.abs(day.states().value(now, 0)),
          day.states().value(now, 1));
    }
    out.printf(
        Locale.ROOT, "The day costs %.2f. Its steps ended %s.%n", day.cost(), day.statuses());
  }

  private static ControlProblem problem(double capacity) {
    return ControlProblem.horizon(HORIZON)
        .initialState(0, 20.5)
        .dynamics(
            new double[][] {{1, 0}, {0, HEAT_KEPT}},
            new double[][] {{HOURS, 0, 0, 0}, {0, DEGREES_PER_KW, 0, 0}})
        .stateBounds(new double[] {0, COLDEST}, new double[] {capacity, WARMEST})
        .inputBounds(new double[] {-4, 0, -6, 0}, new double[] {4, 2.5, 9, 0})
        // The grid and the panels meet the load, the heat pump and the battery.
        .outputs(new double[0][], new double[][] {{-1, -1, 1, 1}})
        .outputBounds(new double[] {0}, new double[] {0})
        .modes(
            BATTERY,
            Modes.of(
                Mode.of("discharge", -4, 0).withMap(0, 1 / EFFICIENCY, 0),
                Mode.of("charge", 0, 4).withMap(0, EFFICIENCY, 0)))
        .modes(
            PUMP,
            Modes.of(Mode.of("off", 0, 0), Mode.of("on", 1.2, 2.5).withMinimumStages(SHORTEST_RUN))
                .withSwitchCost(new double[][] {{0, START_COST}, {0, 0}}))
        .modes(GRID, grid(0))
        .build();
  }

  private static void forecast(Controller controller, int now) {
    controller.update(GRID, grid(now));
    controller.update(ExtraField.OUTPUT_CONSTANT, ahead(now, step -> -load(step)));
    for (int k = 0; k < HORIZON; k++) {
      controller.update(Field.C, k, 0, weather(now + k));
      controller.update(Field.INPUT_UPPER, k, 4, 2.5, 9, sunshine(now + k));
    }
  }

  private static Modes grid(int now) {
    return Modes.of(
        Mode.of("sell", -6, 0)
            .with(ModeField.COST_LINEAR, ahead(now, step -> HOURS * SELLING_SHARE * tariff(step))),
        Mode.of("buy", 0, 9).with(ModeField.COST_LINEAR, ahead(now, step -> HOURS * tariff(step))));
  }

  /** Returns what the air outside adds to the room's temperature in a step. */
  private static double weather(int step) {
    return (1 - HEAT_KEPT) * (2 + 6 * bell(step, 15, 4));
  }

  private static double[] ahead(int now, IntToDoubleFunction value) {
    return IntStream.range(now, now + HORIZON).mapToDouble(value).toArray();
  }

  private static double bell(int step, double peakHour, double widthHours) {
    double away = Math.IEEEremainder(step * HOURS - peakHour, 24) / widthHours;
    return Math.exp(-away * away / 2);
  }

  /** Keeps a rounding error from printing as −0.0. */
  private static double tidy(double power) {
    return Math.round(10 * power) / 10.0;
  }
}
