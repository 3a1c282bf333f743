package org.admm.examples.problem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.ProblemField;
import org.admm.core.io.DataFileException;
import org.admm.core.io.ProblemFile;
import org.admm.examples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemFileTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final String HEAD = "\"version\": 1, \"horizon\": 3, \"x0\": [1, 2]";
  private static final Schema SCHEMA = schema();
  private static final List<ProblemField> FIELDS =
      Stream.<ProblemField>concat(Stream.of(Field.values()), Stream.of(ExtraField.values()))
          .toList();

  /** Two inputs add to two states, and the one output is the sum of the states. */
  private static final String SUMMED =
      """
      "inputCost": {"quadratic": [1, 1]}, "outputs": {"C": [[1, 1]]}, "outputBounds": {"lower": [5]}
      """;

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
  void theSchemaAndTheReaderRefuseTheSameFields(String fields, String message) {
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
          {"newer": [1], "version": 4, "horizon": 1, "x0": [0]} | version: it is 4; the known versions are the numbers 1 to 3
          {"version": 1, "horizon": 0, "x0": [0]} | horizon: it is 0
          {"version": 1, "horizon": 1.5, "x0": [0]} | horizon: it is 1.5
          {"version": 1, "horizon": "3", "x0": [0]} | horizon: it is the text "3"
          {"version": 1, "horizon": 5000001, "x0": [0]} | the limit of 5000000
          {"version": 1, "horizon": 4294967297, "x0": [0]} | the limit of 5000000
          {"version": 1, "horizon": 1, "x0": []} | x0: expected one array
          {"version": 1, "horizon": 1, "x0": [[0]]} | x0: expected one array
          [1] | line 1, column 1: malformed JSON: expected an object
          """)
  void theSchemaAndTheReaderRefuseTheSameHeads(String text, String message) {
    assertRefused(text, message);
    assertThat(fitsSchema(text)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "previousInput": [1, 2] | previousInput
          "previousInput": null | previousInput
          "inputCost": {"target": [1, 2]} | inputCost.target
          "stateCost": {"target": [[1, 2], [3, 4], [5, 6]]} | stateCost.target
          "inputCost": {"matrix": [[1, 1], [1, 1]]} | inputCost.matrix
          "stateCost": {"matrix": [null, null, [[2, -1], [-1, 2]]]} | stateCost.matrix
          "stateCost": {"matrix": [null, null, null]} | stateCost.matrix
          "stateCost": {"matrix": null} | stateCost.matrix
          "outputs": {"D": [[1, 1]], "C": null, "constant": [[1], [2], [3]]} | outputs.D
          "outputs": {"E": [null, [[1, 0]], null]}, "outputCost": {"target": [1]} | outputs.E
          "outputBounds": {"upper": [null, null, [1]], "penalty": [9]}, "outputs": {"C": [[1, 0]]} | outputBounds.upper
          "rateBounds": {"lower": [null, [0, null], [0, 0]], "upper": null} | rateBounds.lower
          "rateCost": {"quadratic": [0, 1]}, "rateBounds": null, "outputBounds": null | rateCost.quadratic
          """)
  void theSchemaAndTheReaderTakeTheNewerFieldsInVersionTwoAlone(String fields, String first)
      throws IOException {
    assertThat(read(newer(fields)).stages()).isEqualTo(3);
    assertThat(fitsSchema(newer(fields))).isTrue();

    assertRefused(with(fields), first + ": this field needs \"version\": 2");
    assertThat(fitsSchema(with(fields))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null",
        "[]",
        """
        [{"input": 1, "choices": [{"lower": 0, "upper": 1e20}], "switchCost": null}]""",
        """
        [{"input": 0, "initial": 1, "switchCost": [[0, 2], [0, 0]], "choices": [
           {"name": "off", "lower": 0, "upper": [0, null, 0], "map": {}},
           {"name": "on", "lower": [1, 2, 1], "upper": 3, "minimumStages": [2, 1, 1],
            "cost": {"quadratic": [0, 1, 0], "linear": -1, "constant": 2}, "map": {"quadratic": -1}}]},
         {"input": 1, "choices": [{"lower": null, "upper": null}, {"lower": 0, "upper": 1, "minimumStages": 2}]}]"""
      })
  void theSchemaAndTheReaderTakeModesInVersionTwoAlone(String modes) throws IOException {
    String fields = "\"modes\": " + modes;
    var written = new StringWriter();
    ProblemFile.write(read(newer(fields)), written);

    assertThat(fitsSchema(newer(fields))).isTrue();
    assertThat(fitsSchema(written.toString())).isTrue();
    assertRefused(with(fields), "modes: this field needs \"version\": 2");
    assertThat(fitsSchema(with(fields))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "input": 0, | '' | modes[0].input: this field is required
          "input": 0 | "input": -1 | there is no input -1
          "input": 0 | "input": 0, "start": 0 | "start" is an unknown field
          "input": 0 | "input": 0, "switchCost": [0] | switchCost[0]: expected an array
          {"lower": 0, "upper": 1} | '' | there are 0; the limits are 1 and 100
          "lower": 0, | '' | choices[0].lower: this field is required
          "upper": 1 | "upper": [] | given for 0 stages
          "upper": 1 | "upper": [[1]] | upper[0]: it is an array
          "upper": 1 | "upper": 1, "name": 1 | name: expected text
          "upper": 1 | "upper": 1, "minimumStages": 1.5 | a whole number from 1
          "upper": 1 | "upper": 1, "minimumStages": [] | given for 0 stages
          "upper": 1 | "upper": 1, "cost": {"quadratic": [0, -1, 0]} | the cost is concave
          "upper": 1 | "upper": 1, "cost": {"target": 1} | "target" is an unknown field
          "upper": 1 | "upper": 1, "map": {"linear": null} | map.linear: it is null
          """)
  void theSchemaAndTheReaderRefuseTheSameModes(String right, String wrong, String message) {
    String text = newer("\"modes\": [{\"input\": 0, \"choices\": [{\"lower\": 0, \"upper\": 1}]}]");

    assertThat(fitsSchema(text)).isTrue();
    assertRefused(text.replace(right, wrong), message);
    assertThat(fitsSchema(text.replace(right, wrong))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cart.json", "heat-pump.json"})
  void theManualShowsEachExampleAsItIsAndItIsSolved(String name) throws IOException {
    Path file = Path.of("../examples", name);
    String text = Files.readString(file);

    assertThat(Files.readString(Path.of("../docs/file-formats.md"))).contains(text);
    assertThat(fitsSchema(text)).isTrue();
    assertThat(Run.admm("solve", file, "--json").json().get("status").asText()).isEqualTo("solved");
  }

  @Test
  void aNullStageOfAMatrixIsZeroAndAnyMatrixCountsTheOutputs() throws IOException {
    ControlProblem problem =
        read(newer("\"outputs\": {\"E\": [null, [[1, 2], [3, 4], [5, 6]], null]}"));

    assertThat(problem.outputs()).isEqualTo(3);
    assertThat(problem.values(ExtraField.OUTPUT_C)).containsOnly(0);
    assertThat(problem.values(ExtraField.OUTPUT_E))
        .containsExactly(0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 0, 0, 0, 0, 0, 0);
    assertThat(problem.previousInput()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "outputs": null | outputs: expected an object with C, D, E, constant but found null
          "outputs": {"F": [[1, 1]]} | "outputs.F": unknown field; expected one of C, D, E, constant
          "outputs": {"C": [1, 1]} | outputs.C: expected a matrix
          "outputs": {"C": [[1, null]]} | outputs.C, stage 0: entry 1 is null
          "outputs": {"C": [null, [1, 1]]} | outputs.C, stage 0: row 0 is null; only a whole stage may be
          "outputs": {"C": [[1, 1]], "constant": [null]} | outputs.constant, stage 0: entry 0 is null
          "outputs": {"C": [[1, 1]]}, "outputCost": {"matrix": [[1]]} | "outputCost.matrix": unknown field
          "outputs": {"C": [[1, 1]]}, "outputCost": {"quadratic": [-1]} | outputCost.quadratic, stage 0: entry 0 is -1.0
          "outputs": {"C": [[1, 1]]}, "outputBounds": {"penalty": [0]} | outputBounds.penalty, stage 0: entry 0 is 0.0
          "stateCost": {"target": null} | stateCost.target: expected an array of numbers
          "stateCost": {"matrix": [1, 1]} | stateCost.matrix: expected a matrix
          "rateCost": {"linear": [1, 1]} | "rateCost.linear": unknown field; expected one of quadratic
          "rateCost": {"quadratic": [[0, 0], [0, -2], [0, 0]]} | rateCost.quadratic, stage 1: entry 1 is -2.0
          "rateBounds": {"penalty": [1, 1]} | "rateBounds.penalty": unknown field
          "previousInput": [[1, 2], [1, 2], [1, 2]] | previousInput: expected one array
          "previousInput": [1, null] | previousInput: entry 1 is null
          """)
  void theSchemaAndTheReaderRefuseTheSameNewerFields(String fields, String message) {
    assertRefused(newer(fields), message);
    assertThat(fitsSchema(newer(fields))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "stateCost": {"matrix": [null, [[1, 2], [2, 1]], null]} | stateCost.matrix, stage 1: it must be positive semidefinite
          "stateCost": {"matrix": [[0, 1e-9], [1e-9, 1]]} | stateCost.matrix, stage 0: it must be positive semidefinite
          "inputCost": {"matrix": [null, null, [[-1e-12, 0], [0, 1]]]} | inputCost.matrix, stage 2: it must be positive semidefinite
          "inputCost": {"matrix": [[1, 1], [0, 1]]} | inputCost.matrix, stage 0: it must be symmetric
          "outputs": {"C": [[1, 1]]}, "outputBounds": {"lower": [[0], [2], [0]], "upper": [1]} | outputBounds.lower, stage 1: entry 0 is 2.0, above
          "rateBounds": {"lower": [null, null, [0, 1]], "upper": [0, 0]} | rateBounds.lower, stage 2: entry 1 is 1.0, above
          "outputBounds": {"lower": [0]} | outputBounds.lower: there are no outputs
          "outputs": {"C": [[1, 1]], "D": [[1, 1], [1, 1]]} | outputs.D, stage 0: expected 1 rows but found 2
          "previousInput": [1] | previousInput: expected 2 entries but found 1
          """)
  void theCommandRefusesWhatIsBeyondTheSchema(String fields, String message, @TempDir Path folder)
      throws IOException {
    Run run = Run.admm("solve", Files.writeString(folder.resolve("bad.json"), newer(fields)));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("bad.json: " + message);
  }

  @ParameterizedTest
  @EnumSource(ExtraField.class)
  void aStageWithOneNumberTooManyIsRefusedWithItsFieldAndStage(
      ExtraField field, @TempDir Path folder) throws IOException {
    ObjectNode file = (ObjectNode) new ObjectMapper().readTree(newer(SUMMED));
    file.put("version", 3);
    String[] path = field.path().split("\\.", 2);
    ArrayNode stages = file.withObjectProperty(path[0]).putArray(path[1]);
    int width = field.width(2, 2, 1);
    int[] shape = path[1].matches("[A-E]|matrix") ? new int[] {width / 2, 2} : new int[] {width};
    for (int k = 0; k < 3; k++) {
      double[] row = new double[shape[shape.length - 1] + (k == 2 ? 1 : 0)];
      stages.addPOJO(shape.length == 1 ? row : Collections.nCopies(shape[0], row));
    }

    Run run = Run.admm("solve", Files.writeString(folder.resolve("bad.json"), file.toString()));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("bad.json: " + field.path() + ", stage 2: expected ");
  }

  @Test
  void theResultTheTrajectoryAndTheReportShowTheOutputs(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("sum.json"), newer(SUMMED));
    Path csv = folder.resolve("plan.csv");
    Path report = folder.resolve("plan.html");

    Run run = Run.admm("solve", file, "--json", "--tol=1e-9", "--out", csv, "--report", report);

    // Both inputs add 1 at once. A bound of b costs (b − 3)²/2, whose slope is 2.
    assertThat(run.json().at("/y/2/0").asDouble()).isCloseTo(5, within(1e-3));
    List<String> lines = Files.readAllLines(csv);
    List<String> header = List.of(lines.get(0).split(",", -1));
    String[] first = lines.get(1).split(",", -1);
    assertThat(header).startsWith("stage", "u_0", "u_1", "x_0", "x_1", "y_0");
    assertThat(Double.parseDouble(first[header.indexOf("y_0")])).isCloseTo(5, within(1e-6));
    assertThat(Double.parseDouble(first[header.indexOf("y_multiplier_0")]))
        .isCloseTo(-2, within(1e-3));
    assertThat(report).content(UTF_8).contains("Output 0");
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

  @Test
  void aQuadraticPenaltyNeedsVersion3AndMayStandBesideNullsAndZeros() throws IOException {
    String older = newer("\"stateBounds\": {\"penalty\": [7, 0], \"quadraticPenalty\": [null, 2]}");
    String text = older.replace("\"version\": 2", "\"version\": 3");

    assertRefused(older, "stateBounds.quadraticPenalty: this field needs \"version\": 3");
    assertThat(fitsSchema(older)).isFalse();
    assertThat(read(text).values(ExtraField.STATE_QUADRATIC_PENALTY)).containsExactly(0, 2);
    assertThat(read(text).values(Field.STATE_PENALTY)).containsExactly(7, NONE);
    assertThat(fitsSchema(text)).isTrue();
  }

  @Property(tries = 100, seed = "1")
  void aWrittenProblemFitsTheSchemaAndReadsBackExactly(
      @ForAll @IntRange(min = 1, max = 4) int horizon,
      @ForAll @IntRange(min = 1, max = 3) int states,
      @ForAll @IntRange(min = 1, max = 3) int inputs,
      @ForAll @IntRange(min = -1, max = 2) int outputs,
      @ForAll long seed)
      throws IOException {
    var random = new SplittableRandom(seed);
    var builder =
        ControlProblem.horizon(horizon)
            .initialState(random.doubles(states).toArray())
            .inputs(inputs)
            .outputs(Math.max(outputs, 0));
    // −1 outputs stands for a problem with the fields of version 1 alone.
    List<? extends ProblemField> fields = outputs < 0 ? List.of(Field.values()) : FIELDS;
    if (outputs >= 0 && random.nextBoolean()) {
      builder.previousInput(random.doubles(inputs).toArray());
    }
    for (ProblemField field : fields) {
      // The bounds of x_0 need it to be free.
      if (field == ExtraField.START_WEIGHT && random.nextBoolean()) {
        break;
      }
      if (field == ExtraField.START_WEIGHT) {
        builder.freeStart(random.doubles(states).toArray());
      } else if (field == Field.B || random.nextBoolean()) {
        int width = field.width(states, inputs, outputs);
        builder.set(field, draw(field, width, random.nextBoolean() ? 1 : horizon, random));
      }
    }
    ControlProblem problem = builder.build();
    StringWriter text = new StringWriter();
    ProblemFile.write(problem, text);

    ControlProblem copy = read(text.toString());

    assertThat(fitsSchema(text.toString())).isTrue();
    assertThat(copy.initialState()).containsExactly(problem.initialState());
    assertThat(copy.previousInput().map(Arrays::toString))
        .isEqualTo(problem.previousInput().map(Arrays::toString));
    assertThat(copy.outputs()).isEqualTo(problem.outputs());
    assertThat(outputs >= 0 || text.toString().startsWith("{\"version\":1,")).isTrue();
    for (ProblemField field : FIELDS) {
      for (int k = 0; k < horizon; k++) {
        for (int i = 0; i < field.width(states, inputs, problem.outputs()); i++) {
          assertThat(copy.value(field, k, i)).isEqualTo(problem.value(field, k, i));
        }
      }
    }
  }

  private static double[] draw(ProblemField field, int width, int stages, SplittableRandom random) {
    double scale = Math.copySign(Math.pow(10, random.nextInt(-20, 20)), field.absent());
    double[] values =
        random
            .doubles((long) width * stages)
            .map(r -> r < 0.2 ? field.absent() : r * scale)
            .toArray();
    if (!field.path().endsWith(".matrix")) {
      return values;
    }
    // The product of a stage's first row with itself is positive semidefinite.
    int size = (int) Math.round(Math.sqrt(width));
    return IntStream.range(0, values.length)
        .mapToDouble(
            e -> values[e - e % width + e % width / size] * values[e - e % width + e % size])
        .toArray();
  }

  private static String newer(String fields) {
    return with(fields).replace("\"version\": 1", "\"version\": 2");
  }

  private static String with(String fields) {
    return "{" + HEAD + ", " + fields + "}";
  }

  private static void assertRefused(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(DataFileException.class)
        .hasMessageContaining(".json: ")
        .hasMessageContaining(message);
  }

  static boolean fitsSchema(String text) {
    return SCHEMA.validate(text, InputFormat.JSON).isEmpty();
  }

  private static Schema schema() {
    try {
      return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
          .getSchema(Files.readString(Path.of("../docs/schemas/problem.schema.json")));
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private static ControlProblem read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private static ControlProblem read(byte[] bytes) throws IOException {
    Path file = Files.write(Files.createTempFile("problem", ".json"), bytes);
    try {
      return ProblemFile.read(file).problem();
    } finally {
      Files.delete(file);
    }
  }
}
