package org.admm.core.linear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.InvalidProblemException;
import org.admm.api.ProblemField;
import org.admm.core.internal.model.Restated;
import org.admm.core.internal.system.Dense;
import org.admm.core.internal.system.LinearStage;
import org.admm.core.internal.system.TrackingCost;
import org.admm.linalg.internal.Vectors;
import org.apache.commons.math3.linear.RealMatrix;

/** Restates a problem with further states or outputs, once, for an {@link Augmentation}. */
final class Widening {
  private static final String TAIL = "lqrTerminalWeight";

  private final ControlProblem stated;
  private final FlatProblem flat;
  private final int last;
  private final int n;
  private final int m;
  private final int p;

  // The new problem.
  private final Map<ProblemField, double[]> fields = new HashMap<>();
  private int states;
  private int outputs;

  Widening(ControlProblem stated) {
    this.stated = stated;
    flat = new FlatProblem(stated);
    last = stated.stages() - 1;
    n = stated.states();
    m = stated.inputs();
    p = stated.outputs();
  }

  /** The chains hold b(u), so an input's map and modes stay where they are. */
  ControlProblem delayed(int[] periods) {
    var delays =
        new InputDelays(n, InputDelays.checked(periods, m, stated.stages(), "the horizon"));
    widen(delays.allStates, p);
    int count = flat.stride(Field.A) + flat.stride(Field.B) > 0 ? stated.stages() : 1;
    double[] a = new double[count * states * states];
    double[] b = new double[count * states * m];
    var stage = new LinearStage(flat);
    for (int k = 0; k < count; k++) {
      stage.take(flat, k);
      for (int i = 0; i < n; i++) {
        delays.writeRow(k * states + i, row(stage.a, i, n), row(stage.b, i, m), a, b);
      }
      delays.writeChains(k * states, a, b);
    }
    fields.put(Field.A, a);
    fields.put(Field.B, b);
    for (int k = 0; k < delays.shortest; k++) {
      stage.take(flat, k);
      dropDecidedBounds(k, stage);
    }

    stage.take(flat, 0);
    stated.modes().forEach((j, modes) -> stage.setMode(j, modes.choices().get(modes.initial())));
    double[] previous = stated.previousInput().orElse(new double[m]);
    double[] underWay = IntStream.range(0, m).mapToDouble(j -> stage.map(j, previous[j])).toArray();
    return build(delays.start(stated.initialState(), underWay));
  }

  /** Takes how many states are the plant's own, before those of the delays. */
  ControlProblem withTail(int own) {
    var stage = new LinearStage(flat);
    stage.take(flat, last);
    if (!stage.hasNoMap() || !stated.modes().isEmpty()) {
      throw new InvalidProblemException(TAIL, "LQR cannot take an input map or modes");
    }
    TrackingCost ofStates = TrackingCost.ofStates(flat);
    TrackingCost ofInputs = TrackingCost.ofInputs(flat);
    TrackingCost ofOutputs = TrackingCost.ofOutputs(flat);
    List.of(ofStates, ofInputs, ofOutputs).forEach(this::requireReferences);
    double[] rates = row(flat.stated(ExtraField.RATE_COST_QUADRATIC), last, m);
    TerminalCost terminal =
        TerminalCost.byLqr(
            plantOf(stage),
            Dense.matrix(own, own, (i, l) -> ofStates.weight(last, i, l)),
            Dense.matrix(m, m, (i, l) -> ofInputs.weight(last, i, l)),
            row(flat.stated(ofOutputs.quadratic()), last, p),
            output -> true,
            rates);
    var aim = new TerminalCost.Aim(n, m, p);
    for (int i = 0; i < n; i++) {
      aim.states[i] = ofStates.reference(last, i);
      aim.constant[i] = stage.offset[i];
    }
    Arrays.setAll(aim.inputs, j -> ofInputs.reference(last, j));
    for (int i = 0; i < p; i++) {
      aim.outputs[i] =
          ofOutputs.reference(last, i)
              - stage.output(i, new double[n], stage.offset, new double[m]);
    }
    terminal.aim(aim);

    // Rate weights at any stage, so that every window of a problem gets the same outputs.
    widen(n, flat.has(ExtraField.RATE_COST_QUADRATIC) ? p + m : p);
    for (Field field :
        List.of(Field.STATE_COST_QUADRATIC, Field.STATE_COST_LINEAR, Field.STATE_COST_CONSTANT)) {
      write(field, last, 0, new double[n]);
    }
    write(ExtraField.STATE_COST_MATRIX, last, 0, Dense.flat(terminal.ofStates()));
    write(ExtraField.STATE_COST_TARGET, last, 0, Arrays.copyOf(aim.target, n));
    for (int j = 0; j < outputs - p; j++) {
      int input = j;
      double[] term =
          IntStream.range(0, n + m).mapToDouble(e -> terminal.coefficient(input, e)).toArray();
      for (int k = 0; k <= last; k++) {
        write(ExtraField.OUTPUT_C, k, (p + j) * n, Arrays.copyOf(term, n));
        write(ExtraField.OUTPUT_D, k, (p + j) * m, Arrays.copyOfRange(term, n, n + m));
      }
      write(ExtraField.OUTPUT_COST_QUADRATIC, last, p + j, terminal.weightOfTerm(j));
      write(ExtraField.OUTPUT_COST_TARGET, last, p + j, terminal.targetOfTerm(j, aim));
    }
    return build(stated.initialState());
  }

  /** Returns a stage with each output in terms of x_k and u_k, less its constants. */
  private Plant plantOf(LinearStage stage) {
    Plant plant = Plant.discrete(Matrices.rowsOf(stage.a, n, n), Matrices.rowsOf(stage.b, n, m));
    if (p == 0) {
      return plant;
    }
    RealMatrix c = matrix(stage.c, n);
    return plant.withOutputs(
        c.multiply(plant.a).add(matrix(stage.e, n)).getData(),
        c.multiply(plant.b).add(matrix(stage.d, m)).getData());
  }

  /** A linear term is a reference only beside a diagonal weight. */
  private void requireReferences(TrackingCost cost) {
    for (int e = 0; e < cost.width() * cost.width(); e++) {
      int i = e / cost.width();
      int l = e % cost.width();
      boolean weighted = cost.weight(last, i, l) != 0;
      if (flat.stated(cost.linear())[last * cost.width() + i] != 0 && weighted != (i == l)) {
        throw new InvalidProblemException(
            TAIL, "LQR cannot take " + cost.linear().path() + " of entry " + i + "; give a target");
      }
    }
  }

  /** These are decided already, as x_0 is, so a bound on them could only fail the step. */
  private void dropDecidedBounds(int k, LinearStage stage) {
    for (Field side : List.of(Field.STATE_LOWER, Field.STATE_UPPER)) {
      write(side, k, 0, Matrices.filled(n, side.absent()));
    }
    for (int i = 0; i < p; i++) {
      if (Vectors.isZero(stage.d, i * m, m)) {
        write(ExtraField.OUTPUT_LOWER, k, i, Double.NEGATIVE_INFINITY);
        write(ExtraField.OUTPUT_UPPER, k, i, Double.POSITIVE_INFINITY);
      }
    }
  }

  /** Copies every field, with what is absent for the new states and outputs. */
  private void widen(int allStates, int allOutputs) {
    states = allStates;
    outputs = allOutputs;
    // This refuses a problem that is too large before its fields are laid out.
    if ((double) stated.stages() * (states + m) * (states + m) > ControlProblem.MAX_SIZE) {
      throw new InvalidProblemException(
          "inputDelays", "with a state for each period, the problem is beyond the limit on size");
    }
    for (ProblemField field : Restated.FIELDS) {
      double[] old = stated.values(field);
      int from = field.width(n, m, p);
      int to = field.width(states, m, outputs);
      double[] wide =
          Matrices.filled((old.length == from ? 1 : stated.stages()) * to, field.absent());
      boolean hasStateColumns = isOfStateColumns(field);
      for (int e = 0; e < old.length; e++) {
        int entry = e % from;
        wide[e / from * to + (hasStateColumns ? entry / n * states + entry % n : entry)] = old[e];
      }
      fields.put(field, wide);
    }
  }

  private static boolean isOfStateColumns(ProblemField field) {
    return List.<ProblemField>of(
            Field.A,
            ExtraField.STATE_COST_MATRIX,
            ExtraField.START_MATRIX,
            ExtraField.OUTPUT_C,
            ExtraField.OUTPUT_E)
        .contains(field);
  }

  /**
   * Writes entries of one stage. The terms' C and D are the same at all, so those may stay one
   * matrix.
   */
  private void write(ProblemField field, int stage, int first, double... values) {
    int width = field.width(states, m, outputs);
    double[] given = fields.getOrDefault(field, new double[0]);
    boolean once = given.length == width;
    if (once && (field == ExtraField.OUTPUT_C || field == ExtraField.OUTPUT_D)) {
      System.arraycopy(values, 0, given, first, values.length);
      return;
    }
    double[] all = once ? new double[stated.stages() * width] : given;
    for (int k = 0; once && k <= last; k++) {
      System.arraycopy(given, 0, all, k * width, width);
    }
    System.arraycopy(values, 0, all, stage * width + first, values.length);
    fields.put(field, all);
  }

  private ControlProblem build(double[] start) {
    var builder =
        ControlProblem.horizon(stated.stages()).initialState(start).inputs(m).outputs(outputs);
    fields.forEach(builder::set);
    stated.previousInput().ifPresent(builder::previousInput);
    stated.modes().forEach(builder::modes);
    stated.inputSets().forEach(builder::inputSet);
    stated.stateSets().forEach(set -> builder.stateSet(Restated.widened(set, n, states)));
    return builder.build();
  }

  private static RealMatrix matrix(double[] flat, int width) {
    return Dense.matrix(flat.length / width, width, (i, l) -> flat[i * width + l]);
  }

  private static double[] row(double[] flat, int row, int width) {
    return Arrays.copyOfRange(flat, row * width, (row + 1) * width);
  }
}
