package org.admm.examples.report;

import static org.admm.examples.report.page.Series.Style.AREA;
import static org.admm.examples.report.page.Series.Style.BOUND;
import static org.admm.examples.report.page.Series.Style.DOTS;
import static org.admm.examples.report.page.Series.Style.LINE;
import static org.admm.examples.report.page.Series.Style.ON_OFF;
import static org.admm.examples.report.page.Series.Style.STEPS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.admm.examples.report.page.Axis;
import org.admm.examples.report.page.Chart;
import org.admm.examples.report.page.Colour;
import org.admm.examples.report.page.Page;
import org.admm.examples.report.page.Series;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripPlan;
import org.admm.phev.vehicle.Hybrid;
import org.admm.phev.vehicle.Layout;
import org.admm.phev.vehicle.MappedVehicle;

/** A trip second by second. */
final class TripCharts {
  private static final double KMH_PER_METRE_PER_SECOND = 3.6;
  private static final double KJ_PER_KWH = 3600;
  private static final double PERCENT = 100;
  private static final double ROUND_OFF_KW = 1e-6;

  private final TripPlan plan;
  private final Trip trip;
  private final DriveCycle cycle;
  private final int steps;
  private final List<Strategy> strategies;

  /** The plan is the first of the strategies, and CD-CS the second. The rest are dashed. */
  TripCharts(TripPlan plan, List<Strategy> strategies) {
    this.plan = plan;
    this.strategies = strategies;
    trip = plan.trip();
    cycle = trip.cycle();
    steps = cycle.durationSeconds();
  }

  void addTo(Page page) {
    List<Chart> charts = new ArrayList<>(List.of(speed()));
    if (IntStream.range(0, steps).anyMatch(step -> cycle.grade(step) != 0)) {
      charts.add(grade());
    }
    charts.addAll(
        List.of(
            demand(),
            power(source(), Colour.ORANGE, plan.drive()::engineKw),
            power("Motor", Colour.GREEN, plan.drive()::motorKw)));
    if (trip.hybrid().ratings().gears() > 1) {
      charts.add(gear(trip.hybrid().ratings().gears()));
    }
    charts.addAll(List.of(running(), charge(), price()));
    page.charts(Axis.seconds(steps + 1), charts);
  }

  /** Adds only the charge, for a page of several trips. */
  void addChargeTo(Page page) {
    page.charts(Axis.seconds(steps + 1), List.of(charge()));
  }

  private Chart speed() {
    Chart chart = shaded(Chart.linear("Speed", "km/h"));
    if (trip.missedSeconds() > 0) {
      chart.add(
          "Asked for",
          Colour.RED,
          Series.Style.DASHED,
          second -> KMH_PER_METRE_PER_SECOND * trip.requestedCycle().speed(second));
    }
    return chart.add(
        "Speed", Colour.GREY, LINE, second -> KMH_PER_METRE_PER_SECOND * cycle.speed(second));
  }

  private Chart shaded(Chart chart) {
    shade(chart, "Zero-emission zone", Colour.GREEN, cycle::zeroEmission);
    shade(chart, "Plug", Colour.PURPLE, step -> cycle.chargerKw(step) > 0);
    return chart;
  }

  private void shade(Chart chart, String name, Colour colour, IntPredicate holds) {
    if (IntStream.range(0, steps).anyMatch(holds)) {
      chart.add(name, colour, Series.Style.SHADE, held(step -> holds.test(step) ? 1 : 0));
    }
  }

  private String source() {
    return trip.hybrid() instanceof MappedVehicle mapped
            && mapped.layout() instanceof Layout.FuelCell
        ? "Fuel cell"
        : "Engine";
  }

  private Chart grade() {
    return Chart.linear("Grade", "%")
        .add("Grade", Colour.GREY, AREA, held(step -> PERCENT * cycle.grade(step)));
  }

  private Chart demand() {
    Drive drive = plan.drive();
    Chart chart =
        Chart.linear("Demand", "kW at the shaft")
            .add("Demand", Colour.GREY, AREA, held(trip::demandKw));
    if (IntStream.range(0, steps).anyMatch(step -> drive.brakeKw(step) > ROUND_OFF_KW)) {
      chart.add("Brakes", Colour.RED, AREA, held(step -> -drive.brakeKw(step)));
    }
    return chart;
  }

  /**
   * Each machine has a chart of its own, since over a long trip one curve would cover the other.
   */
  private Chart power(String machine, Colour colour, IntToDoubleFunction kw) {
    return shaded(Chart.linear(machine + " power", "kW"))
        .withNoise(ROUND_OFF_KW)
        .add(machine, colour, AREA, held(kw));
  }

  private Chart gear(int gears) {
    Strategy own = strategies.get(0);
    return Chart.levels(
            "Gear", IntStream.rangeClosed(1, gears).mapToObj(Integer::toString).toList())
        .add(own.name(), own.colour(), STEPS, held(step -> own.drive().gear(step) - 1));
  }

  private Chart running() {
    Chart chart = Chart.linear(source() + " running", "");
    for (Strategy strategy : strategies) {
      Drive drive = strategy.drive();
      chart.add(strategy.name(), strategy.colour(), ON_OFF, held(k -> drive.engineOn(k) ? 1 : 0));
    }
    return chart;
  }

  private Chart charge() {
    Hybrid.Ratings battery = trip.hybrid().ratings();
    Chart chart =
        shaded(Chart.linear("Charge", "%"))
            .add("Lowest", Colour.RED, BOUND, second -> PERCENT * battery.minSoc())
            .add("Highest", Colour.RED, BOUND, second -> PERCENT * battery.maxSoc());
    addCharge(chart, strategies.get(1), LINE);
    addCharge(chart, strategies.get(0), Series.Style.THICK);
    // The others may nearly follow the plan, so they are dashed and on top.
    strategies.stream()
        .skip(2)
        .forEach(strategy -> addCharge(chart, strategy, Series.Style.DASHED));
    if (trip.finalSoc() > battery.minSoc()) {
      double least = PERCENT * trip.finalSoc();
      chart.add(
          "Least at the end", Colour.RED, DOTS, second -> second == steps ? least : Double.NaN);
    }
    return chart;
  }

  private static void addCharge(Chart chart, Strategy strategy, Series.Style style) {
    chart.add(
        strategy.name(),
        strategy.colour(),
        style,
        second -> PERCENT * strategy.drive().soc(second));
  }

  private Chart price() {
    var units = new TripUnits(trip);
    double perKwh = KJ_PER_KWH / trip.hybrid().fuel().kjPerUnit() * cycle.prices().fuel();
    return Chart.linear(
            "Price of battery energy", (units.costUnit() + " saved by one more kWh").strip())
        .add("Price", Colour.BLUE, STEPS, held(step -> perKwh * plan.price(step)));
  }

  private IntToDoubleFunction held(IntToDoubleFunction ofStep) {
    return second -> ofStep.applyAsDouble(Math.min(second, steps - 1));
  }
}
