package org.admm.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.admm.api.Status;
import org.junit.jupiter.api.Test;

class OutputFormatsTest {
  private final StringWriter out = new StringWriter();

  @Test
  void csvKeepsFormulasAsTextAndNegativeNumbersAsNumbers() throws IOException {
    new CsvOutput(out, List.of("a", "b", "c", "d", "e")).row("=1+1", "x,y", -2, -0.1, Double.NaN);

    assertThat(out).hasToString("a,b,c,d,e\n'=1+1,\"x,y\",-2,-0.1,\n");
  }

  @Test
  void jsonIsAsciiWithNullForNumbersThatDoNotExist() {
    double[] values = {0.1 + 0.2, -0.0, Double.NaN, Double.NEGATIVE_INFINITY};

    JsonOutput.print(
        out,
        json ->
            json.put("status", Status.TIME_LIMIT)
                .put("name", "Škoda")
                .putNumbers("values", values));

    assertThat(out)
        .hasToString(
            """
            {"status":"time_limit","name":"\\u0160koda","values":[0.30000000000000004,0.0,null,null]}
            """);
  }
}
