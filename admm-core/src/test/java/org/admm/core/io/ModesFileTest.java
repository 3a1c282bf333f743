package org.admm.core.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.util.List;
import org.admm.api.ControlProblem;
import org.admm.api.Mode;
import org.admm.api.ModeField;
import org.admm.api.Modes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModesFileTest {
  private static ControlProblem read(int version, String ofInput, String ofChoice) {
    return read(
        """
        {"version": %d, "horizon": 6, "x0": [0], "modes": [{"input": 0, %s
          "choices": [{"lower": 0, "upper": 0}, {%s "lower": 1, "upper": 2}]}]}"""
            .formatted(version, ofInput, ofChoice)
            .replace('\'', '"'));
  }

  private static ControlProblem read(String text) {
    return ProblemFile.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "p.json").problem();
  }

  @Test
  void theRulesOfModesAreReadAndWrittenBack() {
    ControlProblem problem =
        read(
            3,
            "'initialStages': 2, 'switchCost': [[0, 0.5], [null, 0]],",
            "'maximumStages': 4, 'maximumEntries': 1, 'totalStages': {'lower': 2, 'upper': null},");
    var text = new StringWriter();
    ProblemFile.write(problem, text);

    for (ControlProblem each : List.of(problem, read(text.toString()))) {
      Modes modes = each.modes().get(0);
      Mode on = modes.choices().get(1);
      assertThat(modes.initialStages()).hasValue(2);
      assertThat(modes.switchCost(0, 1)).isEqualTo(0.5);
      assertThat(modes.switchCost(1, 0)).isInfinite();
      assertThat(on.values(ModeField.MAXIMUM_STAGES)).containsExactly(4);
      assertThat(on.values(ModeField.MAXIMUM_ENTRIES)).containsExactly(1);
      assertThat(on.values(ModeField.TOTAL_STAGES_LOWER)).containsExactly(2);
      assertThat(on.values(ModeField.TOTAL_STAGES_UPPER)[0]).isInfinite();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          2 | 'initialStages': 2,                 | ""                            | modes[0].initialStages: this field needs
          2 | 'switchCost': [[0, null], [0, 0]],  | ""                            | modes[0].switchCost[0][1]: this field needs
          2 | ""                                  | 'maximumEntries': 1,          | choices[1].maximumEntries: this field needs
          3 | 'initialStages': 0,                 | ""                            | initialStages
          3 | ""                                  | 'maximumStages': 1.5,         | a whole number from 1
          3 | ""                                  | 'totalStages': 3,             | choices[1].totalStages
          3 | ""                                  | 'totalStages': {'least': 3},  | least
          3 | ""                                  | 'maximumEntries': [1, 2],     | one number for the whole horizon
          """)
  void aFaultIsNamed(int version, String ofInput, String ofChoice, String message) {
    assertThatThrownBy(() -> read(version, ofInput, ofChoice))
        .isInstanceOf(DataFileException.class)
        .hasMessageContaining(message);
  }
}
