package org.admm.examples.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "1200, 1200",
    "0.012345, 0.0123",
    "-2.5e-7, -2.5e-7",
    "9.999e11, 1e12",
    "NaN, –"
  })
  void threeDigitsTakeAnExponentOnlyAtExtremeSizes(double value, String text) {
    assertThat(Numbers.significant(value, 3)).isEqualTo(text);
  }

  @Test
  void aSmallNegativeNumberRoundsToAPlainZero() {
    assertThat(Numbers.fixed(-0.004, 2)).isEqualTo("0.00");
  }
}
