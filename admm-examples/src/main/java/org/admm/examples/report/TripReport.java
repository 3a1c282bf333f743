package org.admm.examples.report;

import static org.admm.examples.report.page.Numbers.fixed;
import static org.admm.examples.report.page.Series.Style.DASHED;
import static org.admm.examples.report.page.Series.Style.LINE;

import java.util.List;
import java.util.Locale;
import org.admm.api.Status;
import org.admm.examples.report.page.Axis;
import org.admm.examples.report.page.Chart;
import org.admm.examples.report.page.Colour;
import org.admm.examples.report.page.Figure;
import org.admm.examples.report.page.Numbers;
import org.admm.examples.report.page.Page;
import org.admm.examples.report.page.Series;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.EngineMode;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripPlan;
import org.admm.phev.vehicle.VehicleModel;

/** The page for a hybrid's trip: what the plan saves, and how it drives. */
public final class TripReport {
  private final TripPlan plan;
  private final Trip trip;
  private final Drive drive;
  private final TripUnits units;

  private TripReport(TripPlan plan) {
    this.plan = plan;
    trip = plan.trip();
    drive = plan.drive();
    units = new TripUnits(trip);
  }

  /**
   * Returns the page, to be saved as UTF-8.
   *
   * @param solver what the solver's listener recorded
   */
  public static String html(String cycleName, TripResults results, Convergence solver) {
    TripPlan plan = results.plan();
    var report = new TripReport(plan);
    List<Strategy> strategies = results.strategies();
    var page = new Page(plan.trip().hybrid().name() + " on " + cycleName, report.subtitle());
    page.figures(
        List.of(
            report.fuel(),
            report.saving(strategies.get(1)),
            report.saving(strategies.get(2)),
            report.gap(),
            report.units.isPriced() ? report.cost() : report.battery(),
            report.time()));
    report.addWarning(page);
    new TripCharts(plan, strategies).addTo(page);
    plan.trip()
        .mappedVehicle()
        .ifPresent(vehicle -> new OperatingPoints(vehicle, strategies.subList(0, 2)).addTo(page));
    var tables = new TripTables(strategies);
    tables.addComparison(page);
    tables.addEnergyBalance(page);
    tables.addVehicle(page);
    page.heading("Methods").paragraph(Wording.methods(Wording.authors(plan), plan.passes()));
    solver.addTo(page);
    if (plan.convergence().size() > 1) {
      report.addSearch(page);
    }
    return page.html();
  }

  private boolean isClosedLoop() {
    return plan.stepSeconds().isPresent();
  }

  private String subtitle() {
    return String.format(
        Locale.ROOT,
        "%s km in %s · engine %s · %s",
        fixed(kilometres(), 1),
        Numbers.clock(trip.cycle().durationSeconds()),
        trip.engine() == EngineMode.ALWAYS_ON ? "always on" : "may stop",
        isClosedLoop() ? "planned again at every step" : "planned once");
  }

  private Figure fuel() {
    return new Figure(
        trip.hybrid().fuel().isHydrogen() ? "Hydrogen" : "Fuel",
        units.fuel(drive),
        units.fuelUnit(),
        fixed(units.per100Km(drive), 2)
            + " "
            + units.fuelUnit()
            + "/100 km, "
            + fixed(1000 * drive.tailpipeCo2Kg() / kilometres(), 0)
            + " g CO₂/km");
  }

  private Figure cost() {
    return new Figure(
        "Cost", fixed(drive.cost(), 3), units.costUnit(), "of fuel, electricity and wear");
  }

  private Figure saving(Strategy baseline) {
    String label = "Saving over " + baseline.name();
    Drive rival = baseline.drive();
    if (rival.engineStarts() == 0 && !units.isPriced()) {
      return drive.engineStarts() == 0
          ? new Figure(label, "0.0", "%", "within electric range")
          : new Figure(label, Numbers.NONE, "", "which never starts the engine");
    }
    String amount = units.withUnit(fixed(units.beside(rival, drive), 3));
    return new Figure(
        label,
        percent(drive.savingOver(rival)),
        "%",
        (units.isPriced() ? "which costs " : "which burns ") + amount);
  }

  private Figure gap() {
    if (plan.status() == Status.INFEASIBLE) {
      return new Figure("Certified gap", Numbers.NONE, "", "the charge fell short");
    }
    // Rounded against the plan, so that both statements stay true.
    double percent = Math.ceil(1e5 * plan.gap()) / 1e3;
    return new Figure(
        "Certified gap",
        Numbers.significant(percent, 6),
        "%",
        "no plan beats " + units.withUnit(Numbers.lowerBound(plan.costLowerBound())));
  }

  private Figure battery() {
    return new Figure(
        "Battery",
        fixed(drive.batteryKwh(), 2),
        "kWh",
        "from " + percent(trip.initialSoc()) + "% to " + percent(drive.finalSoc()) + "%");
  }

  private Figure time() {
    return plan.stepSeconds()
        .map(
            step ->
                new Figure(
                    "Median step",
                    Numbers.elapsed(step.median()),
                    "",
                    "longest " + Numbers.elapsed(step.max())))
        .orElseGet(
            () ->
                new Figure(
                    "Solver time",
                    Numbers.elapsed(drive.seconds()),
                    "",
                    Numbers.count(trip.cycle().durationSeconds())
                        + " steps, first run, with the JVM's warm-up"));
  }

  /** A gap is usual when the engine may stop and has a figure of its own, so it is no warning. */
  private void addWarning(Page page) {
    plan.shortfall()
        .ifPresent(lack -> page.warning("The charge fell short: " + lack.describe() + "."));
    if (trip.missedSeconds() > 0) {
      page.warning("The trip is followed as closely as can be: " + units.missed() + ".");
    }
    if (drive.breaches() > 0) {
      page.warning(
          "A limit on switching had to give way at "
              + Numbers.plural(drive.breaches(), "step")
              + ".");
    }
    if (!List.of(Status.SOLVED, Status.LOCAL, Status.INFEASIBLE).contains(plan.status())) {
      page.warning(
          Statuses.name(plan.status())
              + ": the solver did not finish. The plan can be driven, but a better one may exist.");
    }
  }

  private void addSearch(Page page) {
    List<TripPlan.Iterate> passes = plan.convergence();
    if (trip.model() == VehicleModel.TABLES) {
      addRefinement(page, passes.subList(0, passes.size() - 1));
    } else {
      addPriceSearch(page, passes);
    }
  }

  private void addRefinement(Page page, List<TripPlan.Iterate> rounds) {
    Chart fuel =
        Chart.linear(units.isPriced() ? "Cost by round" : "Fuel by round", units.costUnit())
            .add(
                trip.mappedVehicle().isPresent() ? "On the true maps" : "On the true tables",
                Colour.BLUE,
                Series.Style.DOTS,
                i -> units.fuel(rounds.get(i).fuelLitres()) * trip.cycle().prices().fuel())
            .add("Lower bound", Colour.ORANGE, DASHED, i -> plan.costLowerBound());
    page.heading("Refinement")
        .paragraph(
            "Round 0 fits each step and gear over its whole range. Each later round fits about the prices of the last. The best is the plan.")
        .charts(Axis.counting("Round", rounds.size()), List.of(fuel));
  }

  private void addPriceSearch(Page page, List<TripPlan.Iterate> passes) {
    Chart fuel =
        Chart.linear("Fuel by pass", "L")
            .add("Plan", Colour.BLUE, LINE, i -> passes.get(i).fuelLitres())
            .add("Lower bound", Colour.ORANGE, DASHED, i -> passes.get(i).lowerBoundLitres());
    page.heading("Price search")
        .paragraph(
            "Each pass over the trip tries one price of battery energy, and proves a lower bound on"
                + " fuel. It chooses when the engine runs. A trial may dip below the bound by spending charge that the battery does"
                + " not have. The last point is the result.")
        .charts(
            new Axis("Pass", Axis.Scale.COUNT, passes.size(), i -> passes.get(i).pass()),
            List.of(fuel));
  }

  private double kilometres() {
    return trip.cycle().distanceMetres() / 1e3;
  }

  private static String percent(double fraction) {
    return fixed(100 * fraction, 1);
  }
}
