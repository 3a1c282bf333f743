package org.admm.examples.trip;

import static org.admm.examples.report.page.Numbers.clock;
import static org.admm.examples.report.page.Numbers.elapsed;
import static org.admm.examples.report.page.Numbers.fixed;
import static org.admm.examples.report.page.Numbers.lowerBound;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.admm.api.Status;
import org.admm.examples.cli.TextTable;
import org.admm.examples.report.Wording;
import org.admm.examples.trip.TripOutcome.Driven;
import org.admm.examples.trip.TripOutcome.Timed;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.ClosedLoop;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripPlan;

/** The result of {@code admm trip}, for a person. */
final class TripSummary {
  private TripSummary() {}

  static void print(PrintWriter out, TripOutcome outcome, int laps) {
    Trip trip = outcome.trip();
    out.printf(
        Locale.ROOT,
        "%s on %s: %s km in %s, from %s charge, engine %s%n%n",
        TextTable.printable(trip.vehicle().name()),
        TextTable.printable(outcome.cycleName()),
        fixed(outcome.distanceKm(), 1),
        clock(trip.cycle().durationSeconds()),
        percent(trip.initialSoc(), 0),
        TripOptions.nameOf(trip.engine()));
    Driven driven = outcome.driven();
    if (driven != null) {
      printStrategies(out, outcome, driven);
      out.println();
      line(out, "Saving", saving(driven));
      if (isElectric(outcome)) {
        line(out, "Try", waysToNeedFuel(trip, driven.plan().drive(), laps));
      }
      if (driven.dp() != null) {
        line(out, "Time", times(outcome, driven));
      }
      line(out, "Plan", Wording.authors(driven.plan()));
      if (driven.plan().drive().fuelLitres() > 0) {
        line(out, "Methods", Wording.passes(driven.plan().passes()));
      }
      ClosedLoop loop = outcome.loop();
      if (loop != null) {
        line(out, "Control", control(loop, driven.plan()));
      }
    }
    line(out, "Status", name(outcome.status()) + ": " + explanation(outcome));
    line(out, "Model", model(trip));
  }

  private static String model(Trip trip) {
    if (trip.mappedVehicle().isPresent()) {
      return "fuel, charge and the lower bound are all for the true maps and circuit, not for a fit";
    }
    return String.format(
        "fits the efficiency tables to %s (engine) and %s (motor), rms",
        percent(trip.vehicle().fuelFit().rmsError(), 1),
        percent(trip.vehicle().batteryFit().rmsError(), 1));
  }

  static void printAll(
      PrintWriter out, double seconds, List<TripOutcome> outcomes, boolean withDp) {
    var table =
        new TextTable(
            3,
            "Cycle",
            "Vehicle",
            "Status",
            "km",
            "Fuel L",
            "L/100 km",
            "Battery kWh",
            "Final charge",
            "Starts",
            "Gap",
            "CD-CS L",
            "Saving",
            "Time",
            withDp ? "DP L" : "",
            withDp ? "DP time" : "");
    for (TripOutcome outcome : outcomes) {
      addRow(table, outcome);
    }
    table.print(out);
    out.printf("%n%s trips in %s%n", outcomes.size(), elapsed(seconds));
    if (outcomes.stream().anyMatch(TripSummary::isElectric)) {
      out.println(
          "Where no fuel is used, the battery covers the trip; try more --laps or a lower --soc");
    }
  }

  private static void addRow(TextTable table, TripOutcome outcome) {
    String vehicle = outcome.trip().vehicle().name();
    String km = fixed(outcome.distanceKm(), 1);
    Driven driven = outcome.driven();
    if (driven == null) {
      table.add(outcome.cycleName(), vehicle, name(outcome.status()), km);
      return;
    }
    Drive drive = driven.plan().drive();
    Timed dp = driven.dp();
    table.add(
        outcome.cycleName(),
        vehicle,
        name(outcome.status()),
        km,
        fixed(drive.fuelLitres(), 3),
        fixed(outcome.litresPer100Km(drive), 2),
        fixed(drive.batteryKwh(), 2),
        percent(drive.finalSoc(), 1),
        Integer.toString(drive.engineStarts()),
        percent(driven.plan().gap(), 3),
        fixed(driven.cdcs().drive().fuelLitres(), 3),
        percent(drive.savingOver(driven.cdcs().drive()), 1),
        elapsed(driven.planned().seconds()),
        dp == null ? "" : fixed(dp.drive().fuelLitres(), 3),
        dp == null ? "" : elapsed(dp.seconds()));
  }

  private static void printStrategies(PrintWriter out, TripOutcome outcome, Driven driven) {
    String shifts = outcome.trip().mappedVehicle().isPresent() ? "Shifts" : "";
    var table =
        new TextTable(
            1, "", "Fuel L", "L/100 km", "Battery kWh", "Final charge", "Starts", shifts, "Time");
    String label = outcome.loop() == null ? "Least-fuel plan" : "Closed loop";
    addStrategy(table, label, outcome, driven.planned());
    addStrategy(table, "Usual rule (CD-CS)", outcome, driven.cdcs());
    Timed dp = driven.dp();
    if (dp != null) {
      addStrategy(table, "Dynamic programming", outcome, dp);
    }
    table.print(out);
  }

  private static void addStrategy(TextTable table, String label, TripOutcome outcome, Timed timed) {
    Drive drive = timed.drive();
    table.add(
        label,
        fixed(drive.fuelLitres(), 3),
        fixed(outcome.litresPer100Km(drive), 2),
        fixed(drive.batteryKwh(), 2),
        percent(drive.finalSoc(), 1),
        Integer.toString(drive.engineStarts()),
        outcome.trip().mappedVehicle().isPresent() ? Integer.toString(drive.gearShifts()) : "",
        elapsed(timed.seconds()));
  }

  private static String saving(Driven driven) {
    Drive drive = driven.plan().drive();
    Drive rule = driven.cdcs().drive();
    if (rule.engineStarts() == 0) {
      return "none: the trip is within electric range, so the battery covers all of it";
    }
    double litres = rule.fuelLitresBeside(drive);
    return String.format(
        "%s (%s L) over CD-CS, %s",
        percent(drive.savingOver(rule), 1),
        fixed(litres - drive.fuelLitres(), 3),
        litres != rule.fuelLitres()
            ? "corrected to the same final charge"
            : percent(rule.finalSoc(), 1).equals(percent(drive.finalSoc(), 1))
                ? "at the same final charge"
                : "which leaves more charge unused");
  }

  private static boolean isElectric(TripOutcome outcome) {
    Driven driven = outcome.driven();
    return driven != null && driven.plan().drive().engineStarts() == 0 && outcome.distanceKm() > 0;
  }

  private static String waysToNeedFuel(Trip trip, Drive drive, int laps) {
    double used = trip.initialSoc() - drive.finalSoc();
    double tripsInRange = (trip.initialSoc() - trip.finalSoc()) / used;
    double enough = Math.floor(laps * tripsInRange) + 1;
    boolean allowed =
        used > 0 && enough / laps * trip.cycle().durationSeconds() < DriveCycle.MAX_SECONDS;
    return (allowed ? "--laps " + (long) enough + " to drive beyond that range, or " : "")
        + "a lower --soc to start with less charge";
  }

  /** The table compares warm runs, and a report shows the first. */
  private static String times(TripOutcome outcome, Driven driven) {
    return outcome.loop() != null
        ? "the closed loop ran once; the others show a later run, after the JVM's warm-up"
        : "after the JVM's warm-up; the plan's first run, which a report shows, took "
            + elapsed(driven.plan().drive().seconds());
  }

  private static String control(ClosedLoop loop, TripPlan plan) {
    TripPlan.StepSeconds steps = plan.stepSeconds().orElseThrow();
    return String.format(
        "%s horizon, %s forecast error; a step takes %s (median), %s (p99), %s (max)",
        loop.horizonSeconds().isEmpty() ? "shrinking" : loop.horizonSeconds().getAsInt() + " s",
        percent(loop.forecastError(), 0),
        elapsed(steps.median()),
        elapsed(steps.p99()),
        elapsed(steps.max()));
  }

  private static String explanation(TripOutcome outcome) {
    Driven driven = outcome.driven();
    if (driven == null || outcome.lack().isPresent()) {
      return outcome.lack().orElseThrow().describe();
    }
    TripPlan plan = driven.plan();
    if (plan.status() == Status.SOLVED) {
      return "no plan uses less fuel";
    }
    return String.format(
        "feasible, with a certified gap of %s%%: no plan uses less than %s L",
        fixed(100 * plan.gap(), plan.gap() < 1e-3 ? 4 : 2),
        lowerBound(plan.fuelLowerBoundLitres()));
  }

  private static void line(PrintWriter out, String label, String text) {
    out.printf("%-9s%s%n", label, text);
  }

  private static String name(Status status) {
    return status.name().toLowerCase(Locale.ROOT);
  }

  private static String percent(double fraction, int decimals) {
    return fixed(100 * fraction, decimals).concat("%");
  }
}
