package org.admm.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"solve", "simulate", "trip", "vehicle", "cycle", "example", "experiment", "bench"})
  void eachCommandIsListedAndHasHelp(String command) {
    Run help = Run.admm(command, "--help");

    assertThat(help.exitCode()).isZero();
    assertThat(help.out())
        .contains("Usage: admm " + command, "Example", "\n  admm " + command + " ");
    assertThat(Run.admm("help", command)).isEqualTo(help);
    assertThat(Run.admm("--help").out()).contains("\n  " + command + " ");
  }

  @Test
  void noCommandIsAUsageError() {
    Run run = Run.admm();

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("Usage: admm");
  }

  @Test
  void helpAloneListsTheCommands() {
    assertThat(Run.admm("help")).isEqualTo(Run.admm("--help"));
  }

  @ParameterizedTest
  @CsvSource({
    "solv,solve",
    "sovle,solve",
    "tirp,trip",
    "TRIP,trip",
    "cycels,cycle",
    "exper,experiment",
    "hlep,help"
  })
  void aMistypedCommandGetsASuggestion(String typed, String meant) {
    for (Run run :
        List.of(Run.admm(typed, "nedc"), Run.admm(typed, "--help"), Run.admm("help", typed))) {
      assertThat(run.exitCode()).isEqualTo(2);
      assertThat(run.err()).contains("Did you mean 'admm " + meant + "'?");
    }
  }

  @Test
  void aWordLikeNoCommandGetsTheList() {
    assertThat(Run.admm("plan").err()).contains("'plan' is not a command", "solve, simulate, trip");
  }

  @ParameterizedTest
  @CsvSource({"solve,[", "vehicle,[", "vehicle,{\"a\":"})
  void deeplyNestedJsonGetsAShortMessage(String command, String level, @TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("deep.json"), "{\"x0\":" + level.repeat(5000));

    Run run = Run.admm(command, file);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err().replace(file.toString(), "")).hasLineCount(1).hasSizeLessThan(200);
  }

  @Test
  void runningOutOfMemorySaysHowToGetMore() {
    var err = new StringWriter();

    assertThat(Failures.report(new OutOfMemoryError(), new PrintWriter(err))).isEqualTo(2);
    assertThat(err.toString()).contains("out of memory", "JAVA_OPTS=-Xmx");
  }
}
