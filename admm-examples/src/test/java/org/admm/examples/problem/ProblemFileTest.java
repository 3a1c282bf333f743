package org.admm.examples.problem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.examples.cli.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemFileTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final String HEAD = "\"version\": 1, \"horizon\": 3, \"x0\": [1, 2]";

  @Test
  void whatIsMissingTakesItsDefault() throws IOException {
    ControlProblem problem = read("{" + HEAD + "}");
    assertThat(problem.values(Field.A)).containsExactly(1, 0, 0, 1);
    assertThat(problem.values(Field.B)).containsExactly(1, 0, 0, 1);
    assertThat(problem.values(Field.INPUT_MAP_LINEAR)).containsExactly(1, 1);
    assertThat(problem.values(Field.STATE_UPPER)).containsExactly(NONE, NONE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{}", "{\"quadratic\": [1, 1]}"})
  void aMapThatIsGivenHasNoLinearTermUnlessItSaysSo(String map) throws IOException {
    assertThat(read(with("\"inputMap\": " + map)).values(Field.INPUT_MAP_LINEAR)).containsOnly(0);
  }

  @Test
  void dimensionsMayFollowTheData() throws IOException {
    ControlProblem problem =
        read(
            """
            {"dynamics": {"B": [[[1], [2]], [[3], [4]]]}, "horizon": 2.0, "version": 1, "x0": [0, 0]}
            """);
    assertThat(problem.inputs()).isEqualTo(1);
    assertThat(problem.values(Field.B)).containsExactly(1, 2, 3, 4);
  }

  @Test
  void nullIsNoBoundForAnEntryAStageOrAllStages() throws IOException {
    String text =
        with(
            """
            "inputBounds": null,
            "stateBounds": {"lower": null, "upper": [null, [5, null], null], "penalty": [null, 9]}
            """);
    ControlProblem problem = read(text);
    assertThat(problem.values(Field.STATE_LOWER)).containsOnly(-NONE);
    assertThat(problem.values(Field.STATE_UPPER)).containsExactly(NONE, NONE, 5, NONE, NONE, NONE);
    assertThat(problem.values(Field.STATE_PENALTY)).containsExactly(NONE, 9);
    assertThat(fitsSchema(text)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void aByteOrderMarkGivesTheEncoding(String encoding) throws IOException {
    byte[] bytes = ("\uFEFF{" + HEAD + "}\r\n").getBytes(Charset.forName(encoding));
    assertThat(read(bytes).initialState()).containsExactly(1, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "dynamics": {"A": [[1, 0]]} | dynamics.A, stage 0: expected 2 rows but found 1
          "dynamics": {"B": [[[1],[1]], [[1],[1]], [[1],[1,1]]]} | dynamics.B, stage 2: expected 1 columns
          "dynamics": {"c": [[1], [1, 2], [1, 2]]} | dynamics.c, stage 0: expected 2 entries but found 1
          "dynamics": {"c": [[1, 2], [1], [1, 2, 3]]} | dynamics.c, stage 1: expected 2 entries but found 1
          "dynamics": {"c": [[1, 2]]} | dynamics.c: given for 1 stages, but the horizon is 3
          "dynamics": {"c": [1, 2, 3, 4, 5, 6]} | dynamics.c, stage 0: expected 2 entries but found 6
          "stateBounds": {"upper": [null, [1], null]} | stateBounds.upper, stage 1: expected 2 entries
          "stateCost": {"linear": [[0, 0], [0, NaN], [0, 0]]} | stateCost.linear, stage 1: entry 1 is NaN
          "stateCost": {"linear": [0, 1e999]} | stateCost.linear, stage 0: entry 1 is Infinity
          "inputBounds": {"lower": [[0, 0], [0, 0], [0, 2]], "upper": [1, 1]} | inputBounds.lower, stage 2: entry 1 is 2.0, above
          "horizon": 3 | Duplicate field 'horizon'
          "inputCost": {"linear": [1, 1], "linear": [2, 2]} | Duplicate field 'linear'
          "inputCost": {"linear": [1, 1,]} | malformed JSON: Unexpected character (']'): expected a value
          """)
  void faultsBeyondTheSchemaAreNamedWithTheirPlace(String fields, String message) {
    assertRefused(with(fields), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "inputcost": {} | "inputcost": unknown field; expected one of version, horizon
          "inputBounds": {"penalty": [1, 1]} | "inputBounds.penalty": unknown field; expected one of lower, upper
          "dynamics": [1] | dynamics: expected an object with A, B, c but found an array
          "dynamics": {"A": [1, 1]} | dynamics.A: expected a matrix
          "dynamics": {"B": [[], []]} | dynamics.B: at least one input
          "dynamics": {"c": 1} | dynamics.c: expected an array of numbers
          "dynamics": {"c": null} | but found null
          "dynamics": {"c": []} | dynamics.c, stage 0: expected 2 entries but found 0
          "dynamics": {"c": [1, [2]]} | dynamics.c: it mixes numbers and arrays, at index 1
          "dynamics": {"c": [[1, 2], 3, [4, 5]]} | dynamics.c, stage 1: expected an array but found 3
          "dynamics": {"c": [[[1, 2]]]} | dynamics.c, stage 0: the arrays are nested too deeply
          "inputCost": {"linear": [[1, 1], [1, 1], [null, 1]]} | inputCost.linear, stage 2: entry 0 is null
          "inputBounds": {"upper": [1, "inf"]} | entry 1 is the text "inf"; it must be a number, or null
          "inputCost": {"quadratic": [[1, 1], [1, -1], [1, 1]]} | inputCost.quadratic, stage 1: entry 1 is -1.0; a negative
          "stateCost": {"quadratic": [-1, 1]} | makes the cost concave
          "stateBounds": {"penalty": [1, 0]} | stateBounds.penalty, stage 0: entry 1 is 0.0; it must be positive
          """)
  void theSchemaAndTheReaderRefuseTheSameFields(String fields, String message) throws IOException {
    assertRefused(with(fields), message);
    assertThat(fitsSchema(with(fields))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"horizon": 1, "x0": [0]} | version: this field is required
          {"version": 1, "x0": [0]} | horizon: this field is required
          {"version": 1, "horizon": 1} | x0: this field is required
          {"newer": [1], "version": 3, "horizon": 1, "x0": [0]} | version: it is 3; the known versions are the numbers 1 and 2
          {"version": 1, "horizon": 0, "x0": [0]} | horizon: it is 0
          {"version": 1, "horizon": 1.5, "x0": [0]} | horizon: it is 1.5
          {"version": 1, "horizon": "3", "x0": [0]} | horizon: it is the text "3"
          {"version": 1, "horizon": 5000001, "x0": [0]} | the limit of 5000000
          {"version": 1, "horizon": 4294967297, "x0": [0]} | the limit of 5000000
          {"version": 1, "horizon": 1, "x0": []} | x0: expected one array
          {"version": 1, "horizon": 1, "x0": [[0]]} | x0: expected one array
          [1] | line 1, column 1: malformed JSON: expected an object
          """)
  void theSchemaAndTheReaderRefuseTheSameHeads(String text, String message) throws IOException {
    assertRefused(text, message);
    assertThat(fitsSchema(text)).isFalse();
  }

  @Test
  void anOversizeHorizonIsRefusedBeforeTheDataIsRead() {
    assertRefused("{\"horizon\": 1e9, \"dynamics\": this is never reached", "the limit of");
  }

  @Test
  void textAfterTheObjectIsRefused() {
    assertRefused("{" + HEAD + "}\n{}", "line 2, column 1: malformed JSON: text follows");
  }

  @Test
  void aDecimalCommaAndAnInvisibleCharacterAreExplained() {
    assertRefused("{\"horizon\": 1,0}", "decimals take a point");
    assertRefused("{\u00A0" + HEAD + "}", "code 160");
  }

  @Test
  void aFileCutShortAnywhereIsRefused() {
    String text = with("\"stateBounds\": {\"upper\": [null, [5.5, null], null]}");
    for (int length = 0; length < text.length(); length++) {
      assertRefused(text.substring(0, length), length == 0 ? "empty" : "malformed JSON");
    }
  }

  @Property(tries = 60, seed = "1")
  void aWrittenProblemFitsTheSchemaAndReadsBackExactly(
      @ForAll @IntRange(min = 1, max = 4) int horizon,
      @ForAll @IntRange(min = 1, max = 3) int states,
      @ForAll @IntRange(min = 1, max = 3) int inputs,
      @ForAll long seed)
      throws IOException {
    var random = new SplittableRandom(seed);
    var builder =
        ControlProblem.horizon(horizon)
            .initialState(random.doubles(states).toArray())
            .inputs(inputs);
    for (Field field : Field.values()) {
      if (FileLayout.isMatrix(field) || random.nextBoolean()) {
        int count = field.width(states, inputs) * (random.nextBoolean() ? 1 : horizon);
        double scale = Math.copySign(Math.pow(10, random.nextInt(-20, 20)), field.absent());
        builder.set(
            field, random.doubles(count).map(r -> r < 0.2 ? field.absent() : r * scale).toArray());
      }
    }
    ControlProblem problem = builder.build();
    StringWriter text = new StringWriter();
    ProblemWriter.write(problem, text);

    ControlProblem copy = read(text.toString());

    assertThat(fitsSchema(text.toString())).isTrue();
    assertThat(copy.initialState()).containsExactly(problem.initialState());
    for (Field field : Field.values()) {
      for (int k = 0; k < horizon; k++) {
        for (int i = 0; i < field.width(states, inputs); i++) {
          assertThat(copy.value(field, k, i)).isEqualTo(problem.value(field, k, i));
        }
      }
    }
  }

  private static String with(String fields) {
    return "{" + HEAD + ", " + fields + "}";
  }

  private static void assertRefused(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(".json: ")
        .hasMessageContaining(message);
  }

  private static boolean fitsSchema(String text) throws IOException {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Files.readString(Path.of("../docs/schemas/problem.schema.json")));
    return schema.validate(text, InputFormat.JSON).isEmpty();
  }

  private static ControlProblem read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private static ControlProblem read(byte[] bytes) throws IOException {
    Path file = Files.write(Files.createTempFile("problem", ".json"), bytes);
    try {
      return ProblemReader.read(file);
    } finally {
      Files.delete(file);
    }
  }
}
