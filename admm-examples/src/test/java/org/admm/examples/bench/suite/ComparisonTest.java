package org.admm.examples.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.Quadratic;
import org.admm.core.Admm;
import org.admm.core.io.ProblemFile;
import org.admm.examples.Prerequisite;
import org.admm.examples.Run;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.measure.Table.Column;
import org.admm.examples.bench.peer.Contender;
import org.admm.examples.bench.peer.Drivers;
import org.admm.examples.bench.peer.NativePeer;
import org.admm.examples.bench.peer.OjAlgoPeer;
import org.admm.examples.bench.peer.PeerProcess;
import org.admm.examples.bench.peer.SparseProgram;
import org.admm.examples.bench.problem.BenchProblem;
import org.admm.examples.bench.problem.GeneratedProblems;
import org.admm.examples.bench.referee.Attempt;
import org.admm.examples.bench.referee.Plan;
import org.admm.examples.bench.referee.Referee;
import org.admm.examples.bench.referee.Score;
import org.admm.examples.cli.JsonOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.convex.ConvexSolver.Algorithm;

/**
 * Checks what the comparison accepts and reports. No test here depends on how long a solve takes.
 */
class ComparisonTest {
  private static final BenchRun QUICK = new BenchRun(1e-6, Duration.ofMillis(2), doing -> {});
  private static final BenchRun PATIENT = new BenchRun(1e-6, Duration.ofMinutes(1), doing -> {});
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Drivers DRIVERS =
      new Drivers(Path.of("target/driver-cache").toAbsolutePath(), System.getenv());

  @TempDir Path folder;

  /** Two steps of cost u² must add up to 2: u = 1, x = 1, 2, at a cost of 2. */
  private static ControlProblem.Builder climb() {
    return ControlProblem.horizon(2)
        .initialState(0)
        .inputCost(Quadratic.weights(1))
        .inputBounds(-1.5, 1.5)
        .set(Field.STATE_LOWER, Double.NEGATIVE_INFINITY, 2);
  }

  /** Every field of version 2 counts in the optimum, and a bound of each kind is active. */
  private static ControlProblem.Builder everything() {
    return ControlProblem.horizon(6)
        .initialState(1, -1)
        .dynamics(new double[][] {{0.9, 0.3}, {-0.2, 0.8}}, new double[][] {{1, 0.2}, {0.1, 0.7}})
        .disturbance(0.1, -0.1)
        .inputCost(
            Quadratic.of(new double[] {0.2, 0.1}, new double[] {0.3, 0}, new double[] {1, 0}))
        .set(ExtraField.INPUT_COST_TARGET, 0.5, -0.5)
        .inputCostMatrix(new double[][] {{0.3, 0.1}, {0.1, 0.2}})
        .set(ExtraField.STATE_COST_TARGET, 3, 2)
        .stateCostMatrix(new double[][] {{1, 1}, {1, 1}})
        .outputs(new double[][] {{1, -1}, {0, 1}}, new double[][] {{0.5, 0}, {0, 1}})
        .set(ExtraField.OUTPUT_E, 0.2, 0, 0.3, 0.1)
        .set(ExtraField.OUTPUT_CONSTANT, 0.1, -0.2)
        .outputCost(Quadratic.tracking(new double[] {4, 1}, new double[] {0.5, 0.2}))
        .set(ExtraField.OUTPUT_COST_LINEAR, 0.1, -0.4)
        .outputBounds(new double[] {-NONE, 0.5}, new double[] {2.5, 0.6})
        .softOutputBounds(NONE, 0.7)
        .rateBounds(new double[] {-0.4, -0.4}, new double[] {0.4, 0.4})
        .rateWeights(1, 0.5)
        .previousInput(-0.3, 0.2);
  }

  private static Plan plan(double u0, double u1, double x1, double x2) {
    return new Plan((k, j) -> k == 0 ? u0 : u1, (k, i) -> k == 0 ? x1 : x2);
  }

  @Test
  void aPlanIsJudgedOnItsCostItsDynamicsAndBothKindsOfBound() {
    ControlProblem problem = climb().build();

    assertThat(plan(1, 1, 1, 2).error(problem, 2)).isZero();
    assertThat(plan(0.5, 1.5, 0.5, 2).error(problem, 2)).isEqualTo(0.5 / 2);
    assertThat(plan(1, 1, 1.5, 2).error(problem, 2)).isEqualTo(0.5 / 2);
    assertThat(plan(0, 2, 0, 2).violation(problem)).isEqualTo(0.5 / 2);
    assertThat(plan(0.5, 0.5, 0.5, 1).violation(problem)).isEqualTo(1);
    assertThat(plan(1, Double.NaN, 1, 2).error(problem, 2)).isNaN();
  }

  @Test
  void aPlanIsJudgedOnOutputsRatesTargetsAndDenseWeightsToo() {
    Plan plan = plan(1, 0.5, 1, 1.5);
    ControlProblem.Builder summed =
        ControlProblem.horizon(2)
            .initialState(0)
            .outputs(new double[][] {{1}}, new double[][] {{2}})
            .set(ExtraField.OUTPUT_E, 1);

    // The outputs are 3 and 3.5, and their terms can reach 1.5 + 2 + 1.5.
    summed.outputBounds(new double[] {0}, new double[] {3});
    assertThat(plan.violation(summed.build())).isEqualTo(0.5 / 5);
    summed.softOutputBounds(10).outputCost(Quadratic.tracking(new double[] {1}, new double[] {2}));
    assertThat(plan.violation(summed.build())).isZero();
    assertThat(plan.cost(summed.build())).isEqualTo(10 * 0.5 + 2 * (4 + 6.25));

    var rated = ControlProblem.horizon(2).initialState(0).rateWeights(4);
    rated.rateBounds(new double[] {-0.25}, new double[] {0.25});
    assertThat(plan.violation(rated.build())).isEqualTo(0.25);
    assertThat(plan.violation(rated.previousInput(0).build())).isEqualTo(0.75);
    rated.stateCostMatrix(new double[][] {{8}}).set(ExtraField.STATE_COST_TARGET, 2);
    assertThat(plan.cost(rated.build())).isEqualTo(4 * (1 + 0.25) + 8 * (1 + 0.25));
  }

  @Test
  void aDefaultToleranceIsTightenedAsNeededAndNeverLoosened() {
    var referee = new Referee(climb().build(), 2, QUICK);
    DoubleFunction<Score> atErrorPerTolerance =
        factor ->
            referee.timeTightenedFrom(
                1e-3, t -> () -> new Attempt(plan(1, 1, 1 + 2 * factor * t, 2), true, 1, t));

    assertThat(atErrorPerTolerance.apply(0).seconds()).isEqualTo(1e-3);
    assertThat(atErrorPerTolerance.apply(20).error()).isBetween(1e-6 / Math.sqrt(10), 1e-6);
  }

  @Test
  void aSolverIsTimedAtTheLoosestToleranceThatIsAccurate() {
    var referee = new Referee(climb().build(), 2, QUICK);

    // The error is the tolerance times the factor, and the time stands for the tolerance.
    for (double factor : new double[] {2e-3, 0.5, 20, 500}) {
      Score score =
          referee.timeAtLoosest(
              t -> () -> new Attempt(plan(1, 1, 1 + 2 * factor * t, 2), true, 1, t));

      assertThat(score.error()).isBetween(1e-6 / Math.sqrt(10), 1e-6);
      assertThat(score.seconds() * factor).isCloseTo(score.error(), within(1e-12));
    }
  }

  @Test
  void aWrongOrUnfinishedAnswerGetsNoTime() {
    var referee = new Referee(climb().build(), 2, QUICK);

    Score wrong = referee.timeAtLoosest(t -> () -> new Attempt(plan(0, 0, 0, 0), true, 1, 1));
    Score unfinished = referee.time(() -> new Attempt(plan(1, 1, 1, 2), false, 1, 1), "");

    assertThat(List.of(wrong, unfinished)).noneMatch(Score::isTimed);
    assertThat(wrong.remark()).isEqualTo("missed the accuracy");
  }

  @ParameterizedTest
  @EnumSource(NativePeer.class)
  void aNativePeerAgreesWithTheSolverOnEveryFamilyAndEveryField(NativePeer peer)
      throws IOException {
    Path driver = driver(peer);
    List<ControlProblem> problems =
        new ArrayList<>(
            List.of(
                GeneratedProblems.cart(70),
                GeneratedProblems.battery(100),
                GeneratedProblems.microgrid(60),
                climb().softStateBounds(1).build(),
                everything().build()));
    if (peer == NativePeer.IPOPT) {
      problems.add(GeneratedProblems.leaky(60));
      problems.add(GeneratedProblems.trip(1000));
      problems.add(
          everything()
              .set(Field.INPUT_MAP_QUADRATIC, -0.02, 0)
              .set(Field.INPUT_MAP_LINEAR, 1, 1)
              .build());
    }
    for (ControlProblem problem : problems) {
      double ours = Admm.solver(problem).solve().objective();
      try (var process = new PeerProcess(driver, SparseProgram.of(problem), PATIENT.cap())) {
        Attempt attempt = process.solve(1e-9);
        assertThat(attempt.converged()).isTrue();
        assertThat(attempt.plan().error(problem, ours)).isLessThan(1e-6);
      }
    }
  }

  @Test
  void theGeneratedProblemsSpanTheSizesAndEachOfOurMethodsSolvesThem() {
    List<ControlProblem> problems =
        GeneratedProblems.forComparison().stream().map(BenchProblem::problem).toList();
    List<ControlProblem> withOutputs = problems.stream().filter(p -> p.outputs() > 0).toList();

    assertThat(withOutputs).map(ControlProblem::states).containsExactly(1, 4, 8, 50);
    for (ControlProblem problem : withOutputs) {
      Plan best = Contender.TUNED.trial(problem, 1e-9, PATIENT).solve().plan();
      for (Contender ours : List.of(Contender.TUNED, Contender.METHOD_ADMM, Contender.ADMM)) {
        Attempt attempt = ours.trial(problem, 1e-6, PATIENT).solve();
        assertThat(attempt.converged()).isTrue();
        assertThat(attempt.plan().error(problem, best.cost(problem))).isLessThan(1e-6);
      }
    }
  }

  @Test
  void ojAlgoIsGivenTheSameProblem() {
    // A penalty of 1 stops both steps at u = 0.5, and the missing 1 costs 1.
    ControlProblem soft = climb().softStateBounds(1).build();

    Attempt attempt = OjAlgoPeer.solve(SparseProgram.of(soft), Algorithm.ACTIVE_SET, PATIENT);

    assertThat(attempt.plan().error(soft, 1.5)).isLessThan(1e-6);
  }

  @Test
  void ojAlgoIsGivenEveryField() {
    ControlProblem problem = everything().build();

    Attempt attempt = OjAlgoPeer.solve(SparseProgram.of(problem), Algorithm.ACTIVE_SET, PATIENT);

    assertThat(attempt.plan().error(problem, Admm.solver(problem).solve().objective()))
        .isLessThan(1e-6);
  }

  @Test
  void aHalfInstalledOsqpIsReportedAndTheRestGoesOn() throws IOException {
    Files.createDirectories(folder.resolve("osqp/include/osqp"));
    Files.writeString(folder.resolve("osqp/include/osqp/osqp.h"), "");
    var drivers =
        new Drivers(
            folder.resolve("cache"), Map.of("OSQP_PREFIX", folder.resolve("osqp").toString()));
    var problems = List.of(new BenchProblem("climb", climb().build(), true));
    var suite = new PeerSuite(problems, EnumSet.of(Contender.TUNED, Contender.OSQP), drivers);

    List<Table> tables = suite.run(new BenchRun(1e-6, Duration.ofMillis(100), doing -> {}));

    assertThat(json(tables).get("results").findValuesAsText("solver")).containsExactly("tuned");
    assertThat(tables.stream().flatMap(table -> table.notes().stream()))
        .singleElement()
        .asString()
        .contains("OSQP is missing", "OSQP_PREFIX");
  }

  @Test
  void osqpIsScoredOnAQpAndNotOnACurvedMap() throws IOException {
    driver(NativePeer.OSQP);
    var problems =
        List.of(
            new BenchProblem("everything", everything().build(), true),
            new BenchProblem("curved", GeneratedProblems.paper(10), true));
    var suite = new PeerSuite(problems, EnumSet.of(Contender.OSQP), DRIVERS);

    JsonNode results =
        json(suite.run(new BenchRun(1e-6, Duration.ofMillis(200), doing -> {}))).get("results");

    assertThat(results.at("/0/error").asDouble(1)).isLessThanOrEqualTo(1e-6);
    assertThat(results.at("/0/remark").asText()).startsWith("tolerance");
    assertThat(results.at("/1/remark").asText()).isEqualTo("not a QP");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aCacheThatOthersCanWriteIsNotUsedAndIpoptIsReportedMissing() throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    var drivers = new Drivers(folder, Map.of());
    var suite = new PeerSuite(List.of(), EnumSet.of(Contender.TUNED, Contender.IPOPT), drivers);

    assertThatThrownBy(() -> drivers.find(NativePeer.IPOPT)).hasMessageContaining("mode 700");
    assertThat(suite.run(QUICK).stream().flatMap(table -> table.notes().stream()))
        .singleElement()
        .asString()
        .contains("Ipopt is missing", "apt-get install coinor-libipopt-dev");
  }

  @Test
  void theSummaryIsAGeometricMeanWithoutTrivialProblemsOrMissingTimes() throws IOException {
    var standings = new Standings(EnumSet.of(Contender.TUNED, Contender.IPOPT));
    double[][] iterationsAndTimes = {{9, 1, 4}, {9, 2, 200}, {0, 1, 1e6}, {9, Double.NaN, 1}};
    for (double[] figures : iterationsAndTimes) {
      var entry = new BenchProblem("ipopt takes " + figures[2], climb().build(), true);
      standings.add(entry, Contender.TUNED, new Score(figures[1], figures[0], 0, ""));
      standings.add(entry, Contender.IPOPT, new Score(figures[2], 20, 0, ""));
    }

    JsonNode tuned = json(standings.tables(List.of())).at("/summary/0");

    assertThat(tuned.get("speedOverIpopt").asDouble()).isCloseTo(20, within(1e-9));
    assertThat(tuned.get("slowestOverIpopt").asDouble()).isEqualTo(4);
    assertThat(tuned.get("slowestProblem").asText()).isEqualTo("ipopt takes 4.0");
    assertThat(tuned.get("finished").asInt()).isEqualTo(2);
    assertThat(tuned.get("problems").asInt()).isEqualTo(3);
  }

  @Test
  void eachOfOurThreeMethodsGetsAGeometricMeanAndAWorstRatio() throws IOException {
    var solvers = List.of(Contender.TUNED, Contender.METHOD_ADMM, Contender.ADMM, Contender.OSQP);
    var standings = new Standings(EnumSet.copyOf(solvers));
    double[][] seconds = {
      {1, 2, 8, 4}, {1, 1, 2, 16}, {1, 1, 1, Double.NaN}, {1, 1, Double.NaN, 8}
    };
    for (int row = 0; row < seconds.length; row++) {
      var entry = new BenchProblem("problem " + row, climb().build(), true);
      for (int i = 0; i < solvers.size(); i++) {
        standings.add(entry, solvers.get(i), new Score(seconds[row][i], 9, 0, ""));
      }
    }

    JsonNode rows = json(standings.tables(List.of())).get("headToHead");

    assertThat(rows.findValuesAsText("method"))
        .containsExactly("auto", "--method admm", "ADMM alone", "--method admm", "ADMM alone");
    assertThat(rows.at("/0/geometricMean").asDouble()).isCloseTo(8, within(1e-9));
    JsonNode alone = rows.get(2);
    assertThat(alone.get("rival").asText()).isEqualTo("osqp");
    assertThat(alone.get("geometricMean").asDouble()).isCloseTo(2, within(1e-9));
    assertThat(alone.get("worst").asDouble()).isEqualTo(0.5);
    assertThat(alone.get("worstProblem").asText()).isEqualTo("problem 0");
    assertThat(Stream.of("both", "onlyOurs", "onlyRival").map(key -> alone.get(key).asInt()))
        .containsExactly(2, 1, 1);
  }

  @Test
  void aTablePrintsAsMarkdownWithNamesAsText() {
    var text = new StringWriter();

    new Table("key", "Title", Column.text("name", "Name"), Column.ratio("ratio", "Ratio"))
        .add("a|<b>", 12.345)
        .add("c", Double.NaN)
        .print(new PrintWriter(text));

    assertThat(text.toString().lines())
        .containsSequence(
            "| Name    | Ratio |",
            "| ------- | ----: |",
            "| a\\|\\<b> | 12.3× |",
            "| c       |     – |");
  }

  @Test
  void theCommandTimesADirectoryOfFilesAndNamesThoseWithoutAnOptimum() throws IOException {
    write("climb", climb().build());
    write("too-steep", climb().inputBounds(0, 0.5).build());

    Run run =
        Run.admm(
            "bench", folder, "--files-only", "--solvers=tuned,tuned-new", "--cap=0.2", "--json");

    assertThat(run.exitCode()).isZero();
    JsonNode results = run.json().get("results");
    assertThat(results.findValuesAsText("solver")).containsExactly("tuned", "tuned-new");
    assertThat(results.findValues("error")).allMatch(error -> error.asDouble(1) <= 1e-6);
    assertThat(run.json().get("notes").toString()).contains("too-steep");
  }

  @Test
  void aBadFileIsRefusedBeforeAnythingIsTimed() throws IOException {
    Run run = Run.admm("bench", Files.writeString(folder.resolve("bad.json"), "{"));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("bad.json");
  }

  private static Path driver(NativePeer peer) {
    try {
      return DRIVERS.find(peer).program();
    } catch (IOException fault) {
      throw Prerequisite.missing(peer + " cannot be run: " + fault.getMessage());
    }
  }

  private static JsonNode json(List<Table> tables) throws IOException {
    var text = new StringWriter();
    JsonOutput.print(text, json -> tables.forEach(table -> table.putInto(json)));
    return new ObjectMapper().readTree(text.toString());
  }

  private void write(String name, ControlProblem problem) throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve(name + ".json"))) {
      ProblemFile.write(problem, out);
    }
  }
}
