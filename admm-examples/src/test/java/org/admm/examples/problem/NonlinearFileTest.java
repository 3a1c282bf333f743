package org.admm.examples.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.admm.examples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NonlinearFileTest {
  private static final Path TANKS = Path.of("../examples/tanks.json");

  @TempDir Path folder;

  @Test
  void theNamesAppearInEveryOutput() throws IOException {
    Path csv = folder.resolve("plan.csv");
    Path page = folder.resolve("plan.html");
    Run run = Run.admm("solve", TANKS.toString(), "--out=" + csv, "--report=" + page);

    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).contains("local", "valve 1", "SQP");
    assertThat(Files.readString(csv)).startsWith("stage,valve,upper,lower,inflow,costate_upper,");
    assertThat(Files.readString(page)).contains("State upper", "Input valve", "Output inflow");
    assertThat(Run.admm("solve", TANKS.toString(), "--json").out().replaceAll("\\s", ""))
        .contains("\"names\":{\"u\":[\"valve\"],\"x\":[\"upper\",\"lower\"]");
  }

  @Test
  void aFaultInAnExpressionGivesItsFieldAndColumn() throws IOException {
    Run run = solveWith("0.5*sqrt(upper)", "0.5*sqrt(uper)");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("changed.json", "model.define.between", "column 10", "uper");
  }

  @Test
  void aModelThatIsNotDefinedStillGetsItsReport() throws IOException {
    Run run = solveWith("\"x0\": [0, 0]", "\"x0\": [-1, 0]");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).contains("not finite", "upper at stage 0");
    assertThat(folder.resolve("page.html")).content().contains("upper at stage 0");
  }

  private Run solveWith(String old, String replacement) throws IOException {
    Path file = folder.resolve("changed.json");
    Files.writeString(file, Files.readString(TANKS).replace(old, replacement));
    return Run.admm("solve", file.toString(), "--report=" + folder.resolve("page.html"));
  }
}
