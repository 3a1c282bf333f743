package org.admm.core.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.admm.api.InvalidProblemException;
import org.admm.core.io.DataFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-a^2 | -9",
        "2^a^2 | 512",
        "2^-u | 0.25",
        "a - u - 1 | 0",
        "12/a/u | 2",
        "+a*-u | -6",
        "1.e1 + .5E+1 | 15",
        "cos(pi) | -1",
        "atan2(0, -a) | 3.141592653589793"
      })
  void operatorsBindAsInMathematics(String text, double value) {
    assertThat(next("'next': {'a': '" + text + "'}")).isCloseTo(value, within(1e-12));
  }

  @Test
  void definitionsComeInAnyOrderAndTablesAreCalled() {
    String model =
        """
        'next': {'a': 'late + plane(a, u)'}, 'define': {'late': '2*early', 'early': 'line(a) + k'},
        'parameters': {'k': [10, 20]},
        'tables': {'line': {'x': [0, 4], 'values': [0, 8]},
                   'plane': {'x': [0, 4], 'y': [0, 1, 4], 'values': [[0, 1, 4], [40, 41, 44]]}}
        """;

    assertThat(next(model)).isCloseTo(2 * (6 + 10) + 32, within(1e-12));
    assertThat(read(model).parameter("k")).containsExactly(10, 20);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'next': {'a': 'a + U'} | model.next.a: column 5: there is no state
          'next': {'a': 'a + (u'} | column 7: expected ) for the bracket at column 5
          'next': {'a': 'a**2'} | column 2: a power is written with ^
          'next': {'a': '2a'} | column 2: expected an operator
          'next': {'a': ''} | column 1: expected a number
          'next': {'a': 'Math.abs(a)'} | column 1: there is no state
          'next': {'a': 'exit(0)'} | column 1: there is no function
          'next': {'a': 'atan2(a)'} | atan2 takes two arguments
          'next': {'a': 'u + sqrt(-1)'} | column 5: its value is NaN
          'next': {'a': 'a/0'} | column 2: it divides by zero
          'next': {'a': 'u', 'b': 'u'} | model.next: there is no state named b
          'next': {} | it needs derivatives
          'next': {'a': 'u'}, 'period': 1 | go with derivatives only
          'derivatives': {'a': 'u'} | model.period: it is required
          'derivatives': {'a': 'u'}, 'period': -1 | model.period: it is -1
          'derivatives': {'a': 'u'}, 'steps': 1e9 | model.steps: expected a whole number
          'integrator': 'euler' | expected rk4 or radau
          'next': {'a': 'u'}, 'define': {'p': 'q', 'q': '1 + p'} | model.define.q: column 5: p is defined in terms of itself
          'next': {'a': 'u'}, 'outputs': [{'name': 'y', 'value': 'y'}] | model.outputs[0].value: column 1
          'outputs': [{'name': '=cmd', 'value': 'a'}] | is not a name
          'parameters': {'sin': 1} | the name sin is already in use
          'next': {'a': 'u'}, 'parameters': {'p': [1, 2, 3]} | model.parameters.p: given for 3 stages
          'tables': {'t': {'x': [1, 1], 'values': [0, 1]}} | model.tables.t.x: entry 1
          'tables': {'t': {'x': [1, 2], 'values': [[0, 1], [1, 2]]}} | model.tables.t.y: this field is required
          'next': {'a': 'u'}}, 'dynamics': {'A': [[0]] | dynamics.A: the model takes its place
          'next': {'a': 'u'}}, 'guess': {'u': [1, 2, 3] | guess.u
          'nxt': 1 | model.nxt: unknown field
          """)
  void aFaultNamesItsFieldAndItsColumn(String model, String message) {
    assertThatThrownBy(() -> read(model))
        .isInstanceOf(DataFileException.class)
        .hasMessageContaining("test.json")
        .hasMessageContaining(message);
  }

  @Test
  void whatIsBeyondTheLimitsIsRefused() {
    assertThatThrownBy(() -> read("'next': {'a': '" + "(".repeat(5_000) + "'}"))
        .hasMessageContaining("nested more than 100");
    assertThatThrownBy(() -> read("'next': {'a': '" + "-".repeat(5_000) + "a'}"))
        .hasMessageContaining("nested more than 100");
    assertThatThrownBy(() -> read("'next': {'a': '" + "a+".repeat(20_000) + "u'}"))
        .hasMessageContaining("at most 20000 characters");
    assertThatThrownBy(() -> read(chain(9_000, "sin(D)*a + u")))
        .hasMessageContaining("more than 20000 operations");
  }

  @Test
  void aLongChainOfDefinitionsNeedsNoDeepStack() {
    assertThat(next(chain(9_000, "D + 1"))).isEqualTo(9_003);
  }

  @Test
  void anyTextIsReadOrRefusedWithAColumn() {
    List<String> pieces =
        List.of(
            "a", "u", "pi", "sin(", "atan2(", "(", ")", ",", "+", "-", "*", "/", "^", ".", "0", "1",
            "9e", "e308", " ", "\0", "é", "\ud83d", ";", "\"", "sqrt", "_", "1e-400");
    var random = new SplittableRandom(27);
    int read = 0;
    for (int trial = 0; trial < 6_000; trial++) {
      String text =
          random
              .ints(random.nextInt(2, 10), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      var model = NonlinearPlant.builder();
      model.state("a");
      model.input("u");
      try {
        assertThat(model.next("a", text).build().next(new double[1], new double[1])).hasSize(1);
        read++;
      } catch (InvalidProblemException refusal) {
        assertThat(refusal.getMessage()).matches("model\\.next\\.a: column \\d+: \\P{C}+");
      }
    }
    assertThat(read).isBetween(30, 1_000);
  }

  /** Definitions of which each uses the next, as D, and the last is a. */
  private static String chain(int length, String link) {
    return IntStream.range(0, length)
        .mapToObj(i -> "'d" + i + "': '" + link.replace("D", "d" + (i + 1)) + "', ")
        .collect(
            Collectors.joining("", "'next': {'a': 'd0'}, 'define': {", "'d" + length + "': 'a'}"));
  }

  private static NonlinearProblem read(String model) {
    return Plants.read(
        "'horizon': 2, 'x0': [3], 'model': {'states': ['a'], 'inputs': ['u'], %s}", model);
  }

  private static double next(String model) {
    return read(model).plant().next(new double[] {3}, new double[] {2})[0];
  }
}
