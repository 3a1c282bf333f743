package org.admm.examples.problem;

import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.Field;
import org.admm.examples.cli.JsonOutput;

/** Writes a problem file that reads back as exactly the same numbers. */
public final class ProblemWriter {
  private final ControlProblem problem;

  private ProblemWriter(ControlProblem problem) {
    this.problem = problem;
  }

  /** Writes a quadratic problem. Defaults are left out, and what never varies is written once. */
  public static void write(ControlProblem problem, Writer out) {
    if (!problem.isQuadratic()) {
      throw new IllegalArgumentException("a problem file cannot hold a function given as code");
    }
    JsonOutput.print(out, new ProblemWriter(problem)::putProblem);
  }

  private void putProblem(JsonOutput json) {
    json.put("version", FileLayout.VERSION)
        .put("horizon", problem.stages())
        .putNumbers("x0", problem.initialState());
    FileLayout.groups()
        .forEach(
            (group, fields) -> {
              List<Field> needed = fields.stream().filter(this::isNeeded).toList();
              if (!needed.isEmpty()) {
                json.putObject(group, inner -> needed.forEach(field -> putField(inner, field)));
              }
            });
  }

  /** The defaults of A, B and the linear map depend on other fields, so they are always written. */
  private boolean isNeeded(Field field) {
    return FileLayout.isMatrix(field)
        || field == Field.INPUT_MAP_LINEAR
        || Arrays.stream(problem.values(field)).anyMatch(value -> value != field.absent());
  }

  private void putField(JsonOutput json, Field field) {
    double[] flat = problem.values(field);
    int width = field.width(problem.states(), problem.inputs());
    int[] shape = FileLayout.shape(field, problem.states(), problem.inputs());
    if (IntStream.range(width, flat.length).allMatch(i -> flat[i] == flat[i - width])) {
      json.putNested(FileLayout.name(field), Arrays.copyOf(flat, width), shape);
    } else {
      int[] staged =
          IntStream.concat(IntStream.of(problem.stages()), Arrays.stream(shape)).toArray();
      json.putNested(FileLayout.name(field), flat, staged);
    }
  }
}
