package org.admm.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class HeartbeatTest {
  private final StringWriter err = new StringWriter();

  @Test
  void longWorkShowsItsStateInWholeLines() {
    var asked = new CompletableFuture<String>();
    var heartbeat =
        new Heartbeat(
            new PrintWriter(err),
            () -> {
              asked.complete("result");
              return "planning";
            },
            Duration.ofMillis(1));

    assertThat(heartbeat.during(asked::join)).isEqualTo("result");
    assertThat(err.toString()).matches("(admm: planning, \\d+ s so far\\R)+");
  }

  @Test
  void workThatEndsBeforeTheFirstLineIsSilent() {
    var heartbeat = new Heartbeat(new PrintWriter(err), () -> "planning", Duration.ofDays(1));

    assertThat(heartbeat.during(() -> 7)).isEqualTo(7);
    assertThat(err.toString()).isEmpty();
  }
}
