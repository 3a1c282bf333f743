package org.admm.examples.problem;

import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.ProblemField;
import org.admm.examples.cli.JsonOutput;

/** Writes a problem file that reads back as exactly the same numbers. */
public final class ProblemWriter {
  private final ControlProblem problem;

  private ProblemWriter(ControlProblem problem) {
    this.problem = problem;
  }

  /** Writes a quadratic problem. Defaults are left out, and what never varies is written once. */
  public static void write(ControlProblem problem, Writer out) {
    if (!problem.isQuadratic()
        || !problem.inputSets().isEmpty()
        || !problem.stateSets().isEmpty()) {
      throw new IllegalArgumentException(
          "a problem file cannot hold a function or a set that is given as code");
    }
    JsonOutput.print(out, new ProblemWriter(problem)::putProblem);
  }

  private void putProblem(JsonOutput json) {
    boolean extended =
        problem.previousInput().isPresent()
            || !problem.modes().isEmpty()
            || Arrays.stream(ExtraField.values()).anyMatch(this::isNeeded);
    // The oldest version that can hold it, which the most programs read.
    json.put("version", extended ? FileLayout.NEWEST_VERSION : 1)
        .put("horizon", problem.stages())
        .putNumbers("x0", problem.initialState());
    problem.previousInput().ifPresent(input -> json.putNumbers("previousInput", input));
    FileLayout.groups()
        .forEach(
            (group, fields) -> {
              List<ProblemField> needed = fields.stream().filter(this::isNeeded).toList();
              if (!needed.isEmpty()) {
                json.putObject(group, inner -> needed.forEach(field -> putField(inner, field)));
              }
            });
    if (!problem.modes().isEmpty()) {
      ModesFile.write(json, problem.modes());
    }
  }

  /** The defaults of A, B and the linear map depend on other fields, so they are always written. */
  private boolean isNeeded(ProblemField field) {
    return field == Field.A
        || field == Field.B
        || (field == ExtraField.OUTPUT_C && problem.outputs() > 0)
        || field == Field.INPUT_MAP_LINEAR
        || Arrays.stream(problem.values(field)).anyMatch(value -> value != field.absent());
  }

  private void putField(JsonOutput json, ProblemField field) {
    double[] flat = problem.values(field);
    int width = field.width(problem.states(), problem.inputs(), problem.outputs());
    int[] shape = FileLayout.shape(field, problem.states(), problem.inputs(), problem.outputs());
    if (IntStream.range(width, flat.length).allMatch(i -> flat[i] == flat[i - width])) {
      json.putNested(FileLayout.name(field), Arrays.copyOf(flat, width), shape);
    } else {
      int[] staged =
          IntStream.concat(IntStream.of(problem.stages()), Arrays.stream(shape)).toArray();
      json.putNested(FileLayout.name(field), flat, staged);
    }
  }
}
