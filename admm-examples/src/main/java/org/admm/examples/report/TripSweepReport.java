package org.admm.examples.report;

import static org.admm.examples.report.page.Numbers.fixed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.admm.api.Status;
import org.admm.examples.report.page.Numbers;
import org.admm.examples.report.page.Page;
import org.admm.phev.trip.Drive;
import org.admm.phev.trip.Shortfall;
import org.admm.phev.trip.Trip;
import org.jspecify.annotations.Nullable;

/** The page that compares several trips or vehicles: one table, and the charge of each. */
public final class TripSweepReport {
  /**
   * One cycle and one vehicle.
   *
   * @param results null if the vehicle cannot drive the trip
   */
  public record Entry(String cycleName, Trip trip, @Nullable TripResults results) {}

  /** Beyond this many trips, only the table is shown. */
  private static final int MOST_CHARTED = 48;

  private TripSweepReport() {}

  /** Returns the page, to be saved as UTF-8. */
  public static String html(List<Entry> entries) {
    var page =
        new Page(
            Numbers.plural(entries.size(), "trip"),
            "Each plan beside CD-CS, and ECMS with its factor tuned to the trip");
    boolean priced = entries.stream().anyMatch(entry -> new TripUnits(entry.trip).isPriced());
    List<String> header =
        new ArrayList<>(
            List.of(
                "Vehicle",
                "Cycle",
                "Status",
                "Fuel",
                "Per 100 km",
                "CO₂, g/km",
                "Starts",
                "Over CD-CS, %",
                "Over ECMS, %",
                "Gap, %"));
    if (priced) {
      header.add("Cost");
    }
    page.table(header, entries.stream().map(entry -> row(entry, header.size())).toList());
    for (Entry entry : entries) {
      Optional<Shortfall> lack =
          entry.results == null ? entry.trip.shortfall() : entry.results.plan().shortfall();
      String name = entry.trip.hybrid().name() + " on " + entry.cycleName + ": ";
      lack.ifPresent(shortfall -> page.warning(name + entry.trip.describe(shortfall) + "."));
      if (entry.trip.missedSeconds() > 0) {
        page.warning(name + new TripUnits(entry.trip).missed() + ".");
      }
    }
    for (Entry entry : entries.size() <= MOST_CHARTED ? entries : List.<Entry>of()) {
      if (entry.results != null) {
        page.heading(entry.trip.hybrid().name() + " on " + entry.cycleName);
        new TripCharts(entry.results.plan(), entry.results.strategies()).addChargeTo(page);
      }
    }
    return page.html();
  }

  private static List<String> row(Entry entry, int columns) {
    List<String> cells = new ArrayList<>(List.of(entry.trip.hybrid().name(), entry.cycleName));
    TripResults results = entry.results;
    cells.add(
        (results == null ? Status.INFEASIBLE : results.plan().status())
            .name()
            .toLowerCase(Locale.ROOT));
    if (results != null) {
      var units = new TripUnits(entry.trip);
      Drive drive = results.plan().drive();
      cells.addAll(
          List.of(
              units.fuel(drive) + " " + units.fuelUnit(),
              fixed(units.per100Km(drive), 2) + " " + units.fuelUnit(),
              fixed(1e6 * drive.tailpipeCo2Kg() / entry.trip.cycle().distanceMetres(), 0),
              Numbers.count(drive.engineStarts()),
              fixed(100 * drive.savingOver(results.cdcs()), 1),
              fixed(100 * drive.savingOver(results.ecms()), 1),
              fixed(100 * results.plan().gap(), 3),
              units.withUnit(fixed(drive.cost(), 3))));
    }
    cells.addAll(Collections.nCopies(columns, Numbers.NONE));
    return cells.subList(0, columns);
  }
}
