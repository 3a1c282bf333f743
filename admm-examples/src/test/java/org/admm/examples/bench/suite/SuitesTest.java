package org.admm.examples.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import org.admm.examples.Main;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Suite;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.problem.BenchProblem;
import org.admm.examples.bench.problem.GeneratedProblems;
import org.admm.examples.cli.JsonOutput;
import org.junit.jupiter.api.Test;

/** Runs each suite in miniature, and checks that it measures what it says. No time is judged. */
class SuitesTest {
  @Test
  void scalingSolvesEachFamilyAndCountsAtLeastThePlanAsMemory() throws IOException {
    assertThat(rows(new ScalingSuite(1000), "scaling"))
        .hasSize(3)
        .allSatisfy(
            row -> {
              assertThat(row.get("iterations").asInt()).isPositive();
              assertThat(row.get("violation").asDouble(1)).isLessThanOrEqualTo(1e-6);
              assertThat(row.get("megabytes").asDouble()).isGreaterThan(1000 * 2 * 8e-6);
            });
  }

  @Test
  void bothDisturbedLoopsStaySolved() throws IOException {
    assertThat(rows(new ControllerSuite(4), "controller").findValuesAsText("unsolved"))
        .containsExactly("0", "0");
  }

  @Test
  void bothManoeuvresEndAtTheirTargetsThoughTheModelIsWrong() throws IOException {
    JsonNode rows = rows(new RealTimeSuite(), "realTime");

    assertThat(rows.findValues("miss")).hasSize(2).allMatch(miss -> miss.asDouble() < 0.01);
    assertThat(rows.findValues("breach")).allMatch(breach -> breach.asDouble() < 0.1);
  }

  @Test
  void aFreshJvmsFirstSolveIsPartOfItsWholeCommand() throws IOException {
    var problem = new BenchProblem("cart", GeneratedProblems.cart(10), false);

    JsonNode row = rows(new StartupSuite(List.of(problem), Main.class, 1), "startup").get(0);

    assertThat(row.get("firstSeconds").asDouble())
        .isPositive()
        .isLessThan(row.get("commandSeconds").asDouble());
    assertThat(row.get("warmedStepSeconds").asDouble()).isPositive();
  }

  @Test
  void passesAndBatchesGiveAFigureForEachProblem() throws IOException {
    assertThat(rows(new PassSuite(), "pass").findValues("tunedNanoseconds"))
        .hasSize(2)
        .allMatch(JsonNode::isNumber);
    assertThat(rows(new BatchSuite(3600), "batch").findValues("speedUp"))
        .hasSize(2)
        .allMatch(JsonNode::isNumber);
  }

  private static JsonNode rows(Suite suite, String key) throws IOException {
    List<Table> tables = suite.run(new BenchRun(1e-6, Duration.ofMillis(50), doing -> {}));
    var text = new StringWriter();
    JsonOutput.print(text, json -> tables.forEach(table -> table.putInto(json)));
    return new ObjectMapper().readTree(text.toString()).get(key);
  }
}
