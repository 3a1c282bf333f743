package org.admm.examples.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.admm.api.ControlProblem;
import org.admm.api.Mode;
import org.admm.api.Modes;
import org.admm.api.Quadratic;
import org.admm.api.Settings;
import org.admm.api.Solution;
import org.admm.core.Admm;
import org.admm.examples.experiment.PaperSystems;
import org.admm.examples.report.page.Browser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveReportTest {
  @TempDir Path directory;

  @Test
  void thePageShowsTheOptimumThatIsKnownByHand() throws IOException {
    // Ten equal steps of 0.5 reach 5 at the least sum of squares, and 2u is the price.
    double[][] lower = new double[10][1];
    lower[9][0] = 5;
    ControlProblem problem = effort(10).stateBounds(lower, new double[][] {{9}}).build();

    Browser browser = open(problem, Settings.tuned().withTolerance(1e-9)).point("State 0", 0.4);

    assertThat(browser.texts(".figures b")).startsWith("Solved", "2.5");
    assertThat(browser.texts(".warning")).isEmpty();
    assertThat(browser.position()).isEqualTo("Stage 4");
    assertThat(browser.reading("State 0", "x")).isEqualTo("2");
    assertThat(browser.reading("State 0", "Upper")).isEqualTo("9");
    assertThat(browser.reading("Input 0", "u")).isEqualTo("0.5");
    assertThat(browser.reading("Price of state 0", "Costate")).isEqualTo("1");
    assertThat(browser.colouredPixels("Errors")).isPositive();
  }

  @Test
  void anOutputThatRestsOnItsBoundIsFlatAndModesAreNamed() throws IOException {
    // A heater and the grid balance, but for the solver's error.
    ControlProblem problem =
        ControlProblem.horizon(10)
            .initialState(0)
            .dynamics(new double[][] {{1}}, new double[][] {{1, 0}})
            .stateCost(Quadratic.tracking(new double[] {3}, new double[] {1}))
            .inputCost(Quadratic.weights(0.01, 0.03))
            .outputs(new double[0][], new double[][] {{0.7, -0.3}})
            .outputBounds(new double[] {0}, new double[] {0})
            .modes(0, Modes.of(Mode.of("<off>", 0, 0), Mode.of("heating", 0.4, 1)))
            .build();

    Browser browser = open(problem, Settings.tuned()).point("Mode of input 0", 0.1);

    assertThat(browser.valueLabels("Output 0")).startsWith("-1").endsWith("1");
    assertThat(browser.valueLabels("Mode of input 0")).containsExactly("<off>", "heating");
    assertThat(browser.reading("Mode of input 0", "Mode")).isEqualTo("heating");
  }

  @Test
  void anInfeasibleProblemShowsWhereItFailsAndNoCost() throws IOException {
    ControlProblem problem = effort(10).inputBounds(1, 2).stateBounds(0, 3.5).build();

    Browser browser = open(problem, Settings.tuned());

    assertThat(browser.texts(".figures b")).startsWith("Infeasible", "–", "–");
    assertThat(browser.texts(".warning").get(0)).contains("state 0 after stage 3");
    assertThat(browser.chartTitles()).contains("State 0").doesNotContain("Price of state 0");
  }

  @Test
  void anUnboundedProblemOfOneStageHasAPage() throws IOException {
    ControlProblem problem = effort(1).inputCost(Quadratic.linear(1)).build();

    assertThat(open(problem, Settings.tuned()).texts(".figures b")).startsWith("Unbounded", "–");
  }

  @Test
  void aSolveThatRanOutClaimsNoGapAndShowsEveryIteration() throws IOException {
    Browser browser = open(PaperSystems.random(100, 1), Settings.paper().withMaxIterations(7));

    assertThat(browser.texts(".warning").get(0)).startsWith("The iterations ran out");
    assertThat(browser.texts("dt")).contains("Lower bound").doesNotContain("Certified gap");
    assertThat(browser.point("Errors", 1).texts("nav output")).endsWith("Iteration 7");
  }

  @Test
  void aProblemWithTooManyStatesSaysThatSomeAreLeftOut() {
    ControlProblem problem = ControlProblem.horizon(2).initialState(new double[30]).build();

    assertThat(html(problem, Settings.tuned()))
        .contains("\"State 23\"", "At most 24 states")
        .doesNotContain("\"State 24\"");
  }

  private static ControlProblem.Builder effort(int stages) {
    return ControlProblem.horizon(stages).initialState(0).inputCost(Quadratic.weights(1));
  }

  private Browser open(ControlProblem problem, Settings settings) throws IOException {
    return Browser.onDesktop(
        Files.writeString(directory.resolve("solve.html"), html(problem, settings)));
  }

  private static String html(ControlProblem problem, Settings settings) {
    var convergence = new Convergence();
    Solution solution =
        Admm.builder().settings(settings).listener(convergence).build().solverFor(problem).solve();
    return SolveReport.html(
        "problem.json", problem, Names.NONE, settings, solution, solution.seconds(), convergence);
  }
}
