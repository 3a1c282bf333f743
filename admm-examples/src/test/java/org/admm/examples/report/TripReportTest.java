package org.admm.examples.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.admm.core.Admm;
import org.admm.examples.report.page.Browser;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.trip.Baselines;
import org.admm.phev.trip.ClosedLoop;
import org.admm.phev.trip.EngineMode;
import org.admm.phev.trip.Trip;
import org.admm.phev.trip.TripPlan;
import org.admm.phev.trip.TripPlanner;
import org.admm.phev.vehicle.BuiltInVehicle;
import org.admm.phev.vehicle.MappedVehicle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TripReportTest {
  private static final String PRICE = "Price of battery energy";

  @TempDir Path directory;
  private final Convergence convergence = new Convergence();

  @Test
  void thePageLeadsWithFuelSavingAndGapAndDrawsTheWholeTrip() throws IOException {
    TripPlan plan = new TripPlanner().plan(volt(DriveCycle.nedc()).initialSoc(0.2).build());

    Browser browser = Browser.onPhone(save("<b>nedc</b>", plan));

    assertThat(browser.texts("h1").get(0)).endsWith("Volt on <b>nedc</b>");
    assertThat(browser.texts("header p").get(0)).startsWith("11.0 km in 0:19:40");
    assertThat(browser.texts("dt"))
        .startsWith("Fuel", "Saving over CD-CS", "Saving over ECMS", "Certified gap");
    List<Double> figures =
        browser.texts(".figures b").stream().limit(4).map(Double::valueOf).toList();
    assertThat(figures.get(0)).isCloseTo(plan.drive().fuelLitres(), within(5e-4));
    assertThat(figures.get(1))
        .isCloseTo(100 * plan.drive().savingOver(Baselines.cdcs(plan.trip())), within(0.05));
    assertThat(figures.get(3)).isBetween(100 * plan.gap(), 100 * plan.gap() + 1e-3);
    assertThat(browser.chartTitles())
        .containsExactly(
            "Speed",
            "Demand",
            "Engine power",
            "Motor power",
            "Engine running",
            "Charge",
            PRICE,
            "Fuel by round");
    assertThat(browser.chartTitles().subList(2, 8))
        .allSatisfy(chart -> assertThat(browser.colouredPixels(chart)).isPositive());
    assertThat(browser.texts(".warning")).isEmpty();
    assertThat(browser.pageWidth()).isEqualTo(360);
  }

  @Test
  void aSteadyCruiseReadsInTheUsersUnits() throws IOException {
    double[] speeds = new double[301];
    Arrays.fill(speeds, 30);
    Trip trip =
        volt(DriveCycle.of(speeds))
            .initialSoc(0.5)
            .finalSoc(0.5)
            .engine(EngineMode.ALWAYS_ON)
            .build();
    Admm admm =
        Admm.builder().settings(TripPlanner.defaultSettings()).listener(convergence).build();

    Browser browser =
        Browser.onDesktop(save("cruise", new TripPlanner(admm).plan(trip))).point("Speed", 0.5);

    // Drag of 415.5 N and rolling of 130.1 N at 30 m/s, through a transmission of 98%.
    assertThat(
            reading(browser, "Engine power", "Engine") + reading(browser, "Motor power", "Motor"))
        .isCloseTo(16.7, within(0.05));
    assertThat(reading(browser, "Demand", "Demand")).isCloseTo(16.7, within(0.05));
    // That is 16.37 kW at the wheels, for 300 s.
    assertThat(browser.texts("tr")).contains("To the wheels 1.364 1.364 1.364");
    assertThat(browser.texts(".figures b")).contains("1,894", "18.4");
    assertThat(browser.reading("Speed", "Speed")).isEqualTo("108");
    assertThat(browser.reading("Engine running", "Plan")).isEqualTo("on");
    assertThat(browser.reading("Charge", "Plan")).isEqualTo("50");
    assertThat(browser.reading("Charge", "Lowest")).isEqualTo("15");
    // A litre holds 8.9 kWh, of which the engine delivers about a third.
    assertThat(reading(browser, PRICE, "Price")).isBetween(0.25, 0.4);
    assertThat(browser.chartTitles()).contains("Errors");
  }

  @Test
  void aVehicleWithMapsShowsItsGearAndWhereItsEngineRuns() throws IOException {
    double[] speeds = new double[301];
    Arrays.fill(speeds, 30);
    Trip trip =
        Trip.builder(MappedVehicle.synthetic(), DriveCycle.of(speeds))
            .initialSoc(0.5)
            .finalSoc(0.5)
            .build();
    TripPlan plan = new TripPlanner().plan(trip);

    Browser browser = Browser.onPhone(save("cruise", plan)).touch("Gear", 0.5);

    assertThat(browser.reading("Gear", "Plan")).isEqualTo(String.valueOf(plan.drive().gear(150)));
    assertThat(browser.texts(".heat-maps figcaption b")).startsWith("Plan", "CD-CS").hasSize(6);
    assertThat(browser.texts("svg:has(circle) > text")).contains("Torque, Nm", "5000");
    // The engine is at best 37.2% efficient, and a steady load lets it come near that.
    assertThat(browser.texts(".heat-maps figcaption").get(0))
        .containsPattern("at 3[5-7]\\.\\d% overall");
    assertThat(browser.texts(".shades span")).contains("37");
    assertThat(browser.chartTitles()).contains("Fuel by round");
    assertThat(browser.pageWidth()).isEqualTo(360);
  }

  @Test
  void aTripOnTheBatteryAloneClaimsNoSaving() {
    String html = html("nedc", new TripPlanner().plan(volt(DriveCycle.nedc()).build()));

    assertThat(html).contains("within electric range", "<b>0.000</b>");
  }

  @Test
  void aClosedLoopShowsItsStepTimeAndNoConvergence() {
    Trip trip = volt(DriveCycle.nedc().between(0, 195)).initialSoc(0.15).build();

    String html = html("town", new TripPlanner().drive(trip, ClosedLoop.shrinking()));

    assertThat(html).contains("Median step", "<th>MPC</th>").doesNotContain("<h2>Convergence");
  }

  @Test
  void aDayOfDrivingKeepsEverySecondInAFewMegabytes() throws IOException {
    Path page = save("day", new TripPlanner().plan(volt(DriveCycle.nedc().laps(71)).build()));

    assertThat(Files.size(page)).isLessThan(6_000_000);
    assertThat(Files.readString(page)).doesNotContain("the least and the greatest of every");
    assertThat(Browser.onDesktop(page).point("Speed", 0.5).position()).startsWith("Time 11:3");
  }

  private static Trip.Builder volt(DriveCycle cycle) {
    return Trip.builder(BuiltInVehicle.VOLT.vehicle(), cycle);
  }

  private static double reading(Browser browser, String chart, String series) {
    return Double.parseDouble(browser.reading(chart, series));
  }

  private String html(String name, TripPlan plan) {
    return TripReport.html(
        name,
        new TripResults(plan, Baselines.cdcs(plan.trip()), Baselines.ecms(plan.trip()), null, null),
        convergence);
  }

  private Path save(String name, TripPlan plan) throws IOException {
    return Files.writeString(directory.resolve("trip.html"), html(name, plan));
  }
}
