package org.admm.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @ParameterizedTest
  @ValueSource(strings = {"solve", "trip", "vehicle", "cycle", "example", "experiment", "bench"})
  void eachCommandIsListedAndHasHelp(String command) {
    Run help = Run.admm(command, "--help");

    assertThat(help.exitCode()).isZero();
    assertThat(help.out()).contains("Usage: admm " + command);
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
  void aMistypedCommandGetsASuggestion() {
    Run run = Run.admm("solv");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("Did you mean", "solve");
  }

  @Test
  void runningOutOfMemorySaysHowToGetMore() {
    var err = new StringWriter();

    assertThat(Failures.report(new OutOfMemoryError(), new PrintWriter(err))).isEqualTo(2);
    assertThat(err.toString()).contains("out of memory", "JAVA_OPTS=-Xmx");
  }
}
