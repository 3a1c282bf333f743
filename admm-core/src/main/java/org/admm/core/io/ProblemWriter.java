package org.admm.core.io;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.ProblemField;
import org.admm.api.StageSet;
import org.admm.core.internal.model.Restated;
import org.admm.core.nonlinear.NonlinearProblem;
import org.jspecify.annotations.Nullable;

/** Writes a problem file that reads back as exactly the same numbers. */
final class ProblemWriter {
  private final ControlProblem problem;
  private final @Nullable ModelWriter model;

  ProblemWriter(ControlProblem problem) {
    this.problem = problem;
    model = null;
  }

  ProblemWriter(NonlinearProblem problem) {
    this.problem = problem.goals();
    model = new ModelWriter(problem);
  }

  /** Writes a quadratic problem. Defaults are left out, and what never varies is written once. */
  void write(Writer out) throws IOException {
    if (!problem.isQuadratic() || !sets(problem).allMatch(Restated::isNumeric)) {
      throw new IllegalArgumentException(
          "a problem file cannot hold a function or a set that is given as code");
    }
    JsonWriter.object(out, this::putProblem);
  }

  private static Stream<StageSet> sets(ControlProblem problem) {
    return Stream.concat(problem.inputSets().stream(), problem.stateSets().stream());
  }

  /** Returns the oldest version that can hold the problem, which the most programs read. */
  private int version() {
    return IntStream.concat(
            FileLayout.FIELDS.stream().filter(this::isNeeded).mapToInt(FileLayout::version),
            IntStream.of(
                problem.previousInput().isPresent() ? 2 : 1,
                model == null ? 1 : 3,
                sets(problem).findAny().isPresent() ? SetsFile.VERSION : 1,
                ModesFile.version(problem.modes())))
        .max()
        .orElseThrow();
  }

  private void putProblem(JsonGenerator json) throws IOException {
    json.writeNumberField("version", version());
    json.writeNumberField("horizon", problem.stages());
    JsonWriter.numbers(json, "x0", problem.initialState());
    if (problem.previousInput().isPresent()) {
      JsonWriter.numbers(json, "previousInput", problem.previousInput().get());
    }
    if (model != null) {
      model.write(json);
    }
    for (Map.Entry<String, List<ProblemField>> group : FileLayout.groups().entrySet()) {
      List<ProblemField> needed = group.getValue().stream().filter(this::isNeeded).toList();
      if (!needed.isEmpty()) {
        json.writeObjectFieldStart(group.getKey());
        for (ProblemField field : needed) {
          putField(json, field);
        }
        json.writeEndObject();
      }
    }
    SetsFile.write(json, "inputSets", problem.inputSets(), problem.inputs());
    SetsFile.write(json, "stateSets", problem.stateSets(), problem.states());
    if (!problem.modes().isEmpty()) {
      ModesFile.write(json, problem.modes());
    }
  }

  /** The defaults of A, B and the linear map depend on other fields, so they are always written. */
  private boolean isNeeded(ProblemField field) {
    if (model != null && NonlinearProblem.isReplaced(field)) {
      return false;
    }
    return field == Field.A
        || field == Field.B
        || (field == ExtraField.OUTPUT_C && problem.outputs() > 0)
        || field == Field.INPUT_MAP_LINEAR
        || Arrays.stream(problem.values(field)).anyMatch(value -> value != field.absent());
  }

  private void putField(JsonGenerator json, ProblemField field) throws IOException {
    double[] flat = problem.values(field);
    int width = field.width(problem.states(), problem.inputs(), problem.outputs());
    int[] shape = FileLayout.shape(field, problem.states(), problem.inputs(), problem.outputs());
    if (IntStream.range(width, flat.length).allMatch(i -> flat[i] == flat[i - width])) {
      JsonWriter.nested(json, FileLayout.name(field), Arrays.copyOf(flat, width), shape);
    } else {
      int[] staged =
          IntStream.concat(IntStream.of(problem.stages()), Arrays.stream(shape)).toArray();
      JsonWriter.nested(json, FileLayout.name(field), flat, staged);
    }
  }
}
