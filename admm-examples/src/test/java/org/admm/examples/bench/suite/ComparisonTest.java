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
import java.util.EnumSet;
import java.util.List;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.api.Quadratic;
import org.admm.core.Admm;
import org.admm.examples.Prerequisite;
import org.admm.examples.Run;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.measure.Table.Column;
import org.admm.examples.bench.peer.Contender;
import org.admm.examples.bench.peer.IpoptDriver;
import org.admm.examples.bench.peer.IpoptProcess;
import org.admm.examples.bench.peer.OjAlgoPeer;
import org.admm.examples.bench.peer.SparseProgram;
import org.admm.examples.bench.problem.BenchProblem;
import org.admm.examples.bench.problem.GeneratedProblems;
import org.admm.examples.bench.referee.Attempt;
import org.admm.examples.bench.referee.Plan;
import org.admm.examples.bench.referee.Referee;
import org.admm.examples.bench.referee.Score;
import org.admm.examples.cli.JsonOutput;
import org.admm.examples.problem.ProblemWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.ojalgo.optimisation.convex.ConvexSolver.Algorithm;

/**
 * Checks what the comparison accepts and reports. No test here depends on how long a solve takes.
 */
class ComparisonTest {
  private static final BenchRun QUICK = new BenchRun(1e-6, Duration.ofMillis(2), doing -> {});
  private static final BenchRun PATIENT = new BenchRun(1e-6, Duration.ofMinutes(1), doing -> {});
  private static final Path CACHE = Path.of("target/ipopt-cache").toAbsolutePath();

  @TempDir Path folder;

  /** Two steps of cost u² must add up to 2: u = 1, x = 1, 2, at a cost of 2. */
  private static ControlProblem.Builder climb() {
    return ControlProblem.horizon(2)
        .initialState(0)
        .inputCost(Quadratic.weights(1))
        .inputBounds(-1.5, 1.5)
        .set(Field.STATE_LOWER, Double.NEGATIVE_INFINITY, 2);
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

  @Test
  void ipoptAgreesWithTheSolverOnEveryFamilyAndOnSoftBounds() throws IOException {
    Path driver = ipoptDriver();
    for (ControlProblem problem :
        List.of(
            GeneratedProblems.leaky(60),
            GeneratedProblems.trip(1000),
            GeneratedProblems.cart(70),
            GeneratedProblems.battery(100),
            climb().softStateBounds(1).build())) {
      double ours = Admm.solver(problem).solve().objective();
      try (var ipopt = new IpoptProcess(driver, problem, PATIENT.cap())) {
        assertThat(ipopt.solve(1e-10).plan().error(problem, ours)).isLessThan(1e-6);
      }
    }
  }

  @Test
  void ojAlgoIsGivenTheSameProblem() {
    // A penalty of 1 stops both steps at u = 0.5, and the missing 1 costs 1.
    ControlProblem soft = climb().softStateBounds(1).build();

    Attempt attempt = OjAlgoPeer.solve(new SparseProgram(soft), Algorithm.ACTIVE_SET, PATIENT);

    assertThat(attempt.plan().error(soft, 1.5)).isLessThan(1e-6);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aCacheThatOthersCanWriteIsNotUsedAndIpoptIsReportedMissing() throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    var suite = new PeerSuite(List.of(), EnumSet.of(Contender.TUNED, Contender.IPOPT), folder);

    assertThatThrownBy(() -> IpoptDriver.program(folder)).hasMessageContaining("mode 700");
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
    var text = new StringWriter();

    JsonOutput.print(
        text, json -> standings.tables(List.of()).forEach(table -> table.putInto(json)));

    JsonNode tuned = new ObjectMapper().readTree(text.toString()).at("/summary/0");
    assertThat(tuned.get("speedOverIpopt").asDouble()).isCloseTo(20, within(1e-9));
    assertThat(tuned.get("slowestOverIpopt").asDouble()).isEqualTo(4);
    assertThat(tuned.get("slowestProblem").asText()).isEqualTo("ipopt takes 4.0");
    assertThat(tuned.get("finished").asInt()).isEqualTo(2);
    assertThat(tuned.get("problems").asInt()).isEqualTo(3);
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

  private static Path ipoptDriver() {
    try {
      return IpoptDriver.program(CACHE);
    } catch (IOException fault) {
      throw Prerequisite.missing("Ipopt cannot be run: " + fault.getMessage());
    }
  }

  private void write(String name, ControlProblem problem) throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve(name + ".json"))) {
      ProblemWriter.write(problem, out);
    }
  }
}
