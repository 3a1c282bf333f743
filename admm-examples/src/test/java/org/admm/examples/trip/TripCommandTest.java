package org.admm.examples.trip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.admm.examples.Run.admm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.admm.examples.Run;
import org.admm.phev.vehicle.BuiltInVehicle;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TripCommandTest {
  @TempDir Path folder;

  @Test
  void theSummarySpeaksTheUsersUnits() {
    Run run = admm("trip", "nedc", "--laps", 6);

    assertThat(run.exitCode()).isZero();
    assertThat(run.out())
        .contains("66.2 km in 1:58:00", "Fuel L", "L/100 km", "Battery kWh", "Final charge")
        .contains("over CD-CS, at the same final charge", "certified gap");
  }

  @Test
  void planWithAnOpenGapIsLocalAndTheCommandSucceeds() {
    Run run = admm("trip", "nedc", "--soc", 0.25, "--dp", "--json");
    JsonNode result = run.json();
    double fuel = result.get("fuelLitres").asDouble();

    assertThat(run.exitCode()).isZero();
    assertThat(result.get("status").asText()).isEqualTo("local");
    assertThat(result.get("durationSeconds").asInt()).isEqualTo(1180);
    assertThat(result.get("distanceKm").asDouble()).isCloseTo(11.03, within(0.01));
    assertThat(result.get("fuelLowerBoundLitres").asDouble()).isStrictlyBetween(0.99 * fuel, fuel);
    assertThat(result.get("batteryKwh").asDouble())
        .isCloseTo(8.8 * (0.25 - result.get("finalSoc").asDouble()), within(1e-9));
    assertThat(result.get("engineStarts").asInt()).isPositive();
    assertThat(result.at("/baselines/cdcs/fuelLitres").asDouble()).isGreaterThan(fuel);
    assertThat(result.at("/baselines/dp/fuelLitres").asDouble())
        .isCloseTo(fuel, withinPercentage(1));
    for (String baseline : List.of("/baselines/cdcs", "/baselines/dp")) {
      assertThat(result.at(baseline + "/finalSoc").asDouble())
          .isCloseTo(result.get("finalSoc").asDouble(), within(1e-9));
      assertThat(result.at(baseline + "/seconds").asDouble()).isPositive();
    }
  }

  @Test
  void solvingTheExportGivesTheFuelOfTheAlwaysOnPlan() {
    Path problem = folder.resolve("trip.json");
    JsonNode trip =
        admm(
                "trip",
                "nedc",
                "--soc",
                0.3,
                "--engine",
                "always-on",
                "--model=fits",
                "--export",
                problem,
                "--json")
            .json();

    JsonNode solved = admm("solve", problem, "--json").json();

    assertThat(trip.get("status").asText()).isEqualTo("solved");
    assertThat(solved.get("objective").asDouble() / (33.7 * 3600 / 3.785411784))
        .isCloseTo(trip.get("fuelLitres").asDouble(), withinPercentage(2e-4));
  }

  @Test
  void theTrajectoryAddsUpToTheResult() throws IOException {
    Path csv = folder.resolve("trip.csv");
    JsonNode result = admm("trip", "nedc", "--soc", 0.3, "--out", csv, "--json").json();
    List<String> lines = Files.readAllLines(csv);
    List<String> header = List.of(lines.get(0).split(",", -1));
    double[] last = numbers(lines.get(lines.size() - 1));

    assertThat(lines).hasSize(1 + 1181);
    assertThat(last[header.indexOf("soc")]).isEqualTo(result.get("finalSoc").asDouble());
    assertThat(last[header.indexOf("fuel_litres")])
        .isCloseTo(result.get("fuelLitres").asDouble(), within(1e-12));
    for (String line : lines.subList(1, lines.size())) {
      double[] row = numbers(line);
      assertThat(row[header.indexOf("engine_kw")] + row[header.indexOf("motor_kw")])
          .isCloseTo(
              row[header.indexOf("demand_kw")] + row[header.indexOf("brake_kw")], within(1e-5));
    }
  }

  @Test
  void aVehicleWithMapsAddsGramsShiftsAndTheGear() throws IOException {
    Path csv = folder.resolve("trip.csv");
    JsonNode result =
        admm(
                "trip",
                "nedc",
                "--vehicle",
                "synthetic",
                "--soc",
                0.5,
                "--final-soc",
                0.48,
                "--out",
                csv,
                "--json")
            .json();
    List<String> lines = Files.readAllLines(csv);
    double[] gears = lines.stream().skip(1).mapToDouble(line -> numbers(line)[12]).toArray();

    assertThat(lines.get(0))
        .endsWith(",price,gear,fuel_grams,engine_rpm,engine_nm,motor_rpm,motor_nm,battery_a");
    assertThat(gears).startsWith(1).contains(6).doesNotContain(0, 7);
    assertThat(IntStream.range(1, gears.length).filter(k -> gears[k] != gears[k - 1]))
        .hasSize(result.get("gearShifts").asInt());
    assertThat(result.get("fuelGrams").asDouble())
        .isCloseTo(745 * result.get("fuelLitres").asDouble(), within(1e-9));
    assertThat(result.get("finalSoc").asDouble()).isCloseTo(0.48, within(1e-9));
    assertThat(result.get("lowerBoundModel").asText()).isEqualTo("maps");
    assertThat(result.at("/baselines/cdcs/gearShifts").asInt()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"prius-prime", "synthetic"})
  void solvingTheSwitchedExportGivesAboutTheFuelOfThePlan(String vehicle) {
    Path problem = folder.resolve("trip.json");
    JsonNode trip =
        admm(
                "trip",
                "nedc",
                "--vehicle",
                vehicle,
                "--soc",
                0.5,
                "--final-soc",
                0.5,
                "--export",
                problem,
                "--export-engine",
                "switched",
                "--model=fits",
                "--json")
            .json();

    JsonNode solved = admm("solve", problem, "--json").json();

    // With maps the file holds the first fits, which are good to a percent or two.
    assertThat(solved.get("objective").asDouble())
        .isCloseTo(
            trip.get("fuelKj").asDouble(),
            withinPercentage(vehicle.equals("synthetic") ? 2 : 0.05));
    assertThat(solved.get("modes")).anyMatch(row -> row.get(0).asInt() > 0);
  }

  @Test
  void theMethodDecidesWhetherAdmmRunsAndTheCouplingChangesNothing() throws IOException {
    Path cycle =
        Files.writeString(
            folder.resolve("hop.csv"), "time_s,speed_mps\n0,0\n30,25\n170,25\n200,0\n");
    Function<String, JsonNode> with =
        flag ->
            admm(
                    "trip",
                    cycle,
                    "--soc",
                    0.5,
                    "--final-soc",
                    0.5,
                    "--engine=always-on",
                    flag,
                    "--json")
                .json();
    double fuel = with.apply("--method=admm").get("fuelLitres").asDouble();

    assertThat(with.apply("--method=admm").at("/passes/admm").asInt()).isPositive();
    assertThat(with.apply("--method=auto").at("/passes/admm").asInt()).isZero();
    for (String flag : List.of("--method=auto", "--coupling=dense", "--coupling=banded")) {
      assertThat(with.apply(flag).get("fuelLitres").asDouble())
          .isCloseTo(fuel, withinPercentage(1e-3));
    }
  }

  @Test
  void aMinimumRunKeepsEveryStartGoing() throws IOException {
    Path csv = folder.resolve("trip.csv");
    admm("trip", "nedc", "--soc", 0.5, "--final-soc", 0.5, "--min-run", 45, "--out", csv);

    String running =
        Files.readAllLines(csv).stream()
            .skip(1)
            .map(line -> numbers(line)[5] == 1 ? "#" : " ")
            .collect(Collectors.joining());

    assertThat(running.strip().split(" +", -1))
        .hasSizeGreaterThan(1)
        .allMatch(run -> run.length() >= 45);
  }

  @Test
  void theSeedAndTheHorizonEachChangeAClosedLoop() {
    Function<String, JsonNode> fuel =
        flags ->
            admm((Object[])
                    ("trip nedc --soc 0.3 --mpc receding --forecast-error 0.2 --json " + flags)
                        .split(" ", -1))
                .json()
                .get("fuelLitres");

    assertThat(fuel.apply("--horizon 30"))
        .isEqualTo(fuel.apply("--horizon 30 --seed 1"))
        .isNotEqualTo(fuel.apply("--horizon 30 --seed 2"))
        .isNotEqualTo(fuel.apply("--horizon 90"));
  }

  @Test
  void theFlagsOfACycleFileWorkHereToo() throws IOException {
    Path book = folder.resolve("log.xlsx");
    try (var out = Files.newOutputStream(book);
        var sheets = new org.dhatim.fastexcel.Workbook(out, "synthetic", "1.0")) {
      sheets.newWorksheet("Notes").value(0, 0, "Read me");
      Worksheet log = sheets.newWorksheet("Log");
      for (int s = 0; s <= 100; s++) {
        log.value(s, 0, 2);
        log.value(s, 1, 36);
        log.value(s, 2, 1000 * s);
      }
    }
    Path csv = folder.resolve("trip.csv");

    JsonNode trip =
        admm(
                "trip",
                book,
                "--sheet=Log",
                "--grade-column=1",
                "--grade-unit=percent",
                "--speed-column=2",
                "--speed-unit=km/h",
                "--time-column=3",
                "--time-unit=ms",
                "--out",
                csv,
                "--json")
            .json();

    assertThat(trip.get("durationSeconds").asInt()).isEqualTo(100);
    assertThat(trip.get("distanceKm").asDouble()).isCloseTo(1, within(1e-9));
    assertThat(numbers(Files.readAllLines(csv).get(50))[4])
        .isCloseTo(BuiltInVehicle.PRIUS_PRIME.vehicle().wheelKw(10, 10, 0.02) / 0.98, within(1e-6));
  }

  private static double[] numbers(String line) {
    return Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource({"switched,shrinking", "switched,receding", "always-on,receding"})
  void closedLoopGivesItsStepTimesAndAReport(String engine, String mpc) {
    Path page = folder.resolve("trip.html");
    Run run =
        admm(
            "trip",
            "nedc",
            "--soc",
            0.3,
            "--engine",
            engine,
            "--mpc",
            mpc,
            "--horizon",
            60,
            "--forecast-error",
            0.2,
            "--seed",
            5,
            "--report",
            page,
            "--json");
    JsonNode steps = run.json().get("stepSeconds");

    assertThat(run.exitCode()).isZero();
    assertThat(steps.get("median").asDouble()).isPositive();
    assertThat(steps.get("p99").asDouble())
        .isBetween(steps.get("median").asDouble(), steps.get("max").asDouble());
    assertThat(page).content().contains("Toyota Prius Prime");
  }

  @Test
  void tripThatNeedsTooMuchPowerEndsWithExitOneAndTheTime() throws IOException {
    Path cycle =
        Files.writeString(
            folder.resolve("fast.csv"), "time_s,speed_mps,grade\n0,30,0\n65,30,0\n70,45,0\n");
    Path csv = folder.resolve("out.csv");

    Run run = admm("trip", cycle, "--out", csv, "--json");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.json().get("status").asText()).isEqualTo("infeasible");
    assertThat(run.json().get("fuelLitres").isNull()).isTrue();
    assertThat(run.json().at("/shortfall/second").asInt()).isEqualTo(65);
    assertThat(run.err())
        .contains("at 65 s (0:01:05)", "kW more")
        .contains("from 63 s are 108, 108, 108, 119, 130, 140 km/h", "does not look like noise")
        .doesNotContain("--smooth");
    assertThat(csv).doesNotExist();
  }

  @Test
  void aLackOfPowerAtAJoltIsCalledNoise() throws IOException {
    Path cycle =
        Files.writeString(
            folder.resolve("jolt.csv"), "time_s,speed_kph\n0,90\n9,90\n10,108\n20,108\n");

    Run run = admm("trip", cycle, "--json");

    assertThat(run.err())
        .contains("90, 90, 90, 108, 108, 108 km/h", "looks like noise", "--smooth");
    assertThat(run.json().at("/shortfall/looksLikeNoise").asBoolean()).isTrue();
    assertThat(run.json().at("/shortfall/speedsKmh/3").asDouble()).isCloseTo(108, within(1e-9));
    assertThat(admm("trip", cycle, "--smooth", 5).exitCode()).isZero();
  }

  @Test
  void aTripWithoutFuelSaysWhyAndHowManyLapsNeedSome() {
    assertThat(admm("trip", "nedc").out()).contains("the battery covers", "--laps 5 ", "--soc");
    assertThat(admm("trip", "nedc", "--laps", 4).out()).contains("--laps 5 ");
    assertThat(admm("trip", "nedc", "--laps", 5).out()).doesNotContain("--laps");
    assertThat(admm("trip", "nedc", "--vehicle", "all").out()).contains("the battery covers");
  }

  @Test
  void warmTimesComeWithTheFirstRunThatTheReportShows() {
    Path report = folder.resolve("trip.html");

    String out = admm("trip", "nedc", "--dp", "--report", report).out();

    Matcher first = Pattern.compile("which a report shows, took (.+)").matcher(out);
    assertThat(first.find()).as(out).isTrue();
    assertThat(report).content(UTF_8).contains("<b>" + first.group(1) + "</b>");
  }

  @Test
  void severalCyclesAndVehiclesGiveTheSameResultsInOneTable() {
    JsonNode trips =
        admm("trip", "nedc", "nedc", "--vehicle", "volt,Sonata", "--soc", 0.2, "--json")
            .json()
            .get("trips");
    JsonNode alone = admm("trip", "nedc", "--vehicle", "sonata", "--soc", 0.2, "--json").json();

    assertThat(trips).hasSize(4);
    assertThat(trips.get(3).get("fuelLitres")).isEqualTo(alone.get("fuelLitres"));
    assertThat(admm("trip", "nedc", "--vehicle", "all").out()).contains("Volt", "4 trips");
  }

  @Test
  void anOutputNeverReplacesTheVehicleFile() throws IOException {
    String text = admm("vehicle", "volt", "--print").out();
    Path file = Files.writeString(folder.resolve("car.json"), text);

    assertThat(admm("trip", "nedc", "--vehicle", file, "--export", file).exitCode()).isEqualTo(2);
    assertThat(file).hasContent(text);
  }

  @ParameterizedTest
  @CsvSource({
    "--soc 80, --soc",
    "--soc NaN, --soc",
    "--final-soc 0.95, --final-soc",
    "--laps 0, --laps",
    "--laps 2000000000, --laps",
    "--engine off, --engine",
    "--min-run -1, --min-run",
    "--mpc sliding, --mpc",
    "--mpc receding --horizon 0, --horizon",
    "--mpc receding --forecast-error 20, --forecast-error",
    "--forecast-error 0.2, --mpc",
    "--vehicle trabant, prius-prime",
    "--min-gear 61, --min-gear",
    "--max-shift -1, --max-shift",
    "--electricity-price 0.3, --fuel-price",
    "--fuel-price 2 --electricity-co2 0.4, not both",
    "--wear-price -1, wear",
    "--export-engine switched, add --export",
    "--export x.json --export-engine off, --export-engine",
    "--vehicle all --out x.csv, one vehicle"
  })
  void badFlagsEndWithExitTwoAndOneMessage(String flags, String named) {
    Run run = admm((Object[]) ("trip nedc " + flags).split(" ", -1));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(named).hasLineCount(1);
  }
}
