package org.admm.examples.bench.suite;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.admm.api.ControlProblem;
import org.admm.api.ExtraField;
import org.admm.api.Field;
import org.admm.api.ProblemField;
import org.admm.api.Settings;
import org.admm.core.Admm;
import org.admm.core.Controller;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Suite;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.measure.Table.Column;
import org.admm.examples.bench.measure.Timing;
import org.admm.examples.bench.problem.Manoeuvre;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Times a nonlinear controller that takes one linearisation a step, and says where its plant went.
 */
public final class RealTimeSuite implements Suite {
  /** What one run of a manoeuvre measured, after its first step. */
  private static final class Steps {
    final double[] preparation;
    final double[] feedback;
    long bytes;
    double breach;
    double miss;

    Steps(int count) {
      preparation = new double[count];
      feedback = new double[count];
    }
  }

  @Override
  public List<Table> run(BenchRun run) {
    var table =
        new Table(
            "realTime",
            "Steps of a nonlinear controller, with one linearisation each",
            Column.text("problem", "Problem"),
            Column.time("preparationSeconds", "Median preparation"),
            Column.time("medianSeconds", "Median feedback"),
            Column.time("maxSeconds", "Slowest feedback"),
            Column.number("bytesPerStep", "Bytes a step"),
            Column.number("breach", "Worst breach"),
            Column.number("miss", "Final miss"));
    Admm admm = Admm.builder().settings(Settings.tuned().withTolerance(run.tolerance())).build();
    for (Manoeuvre task : Manoeuvre.all()) {
      run.progress().accept(task.name() + " in closed loop");
      run.warmUpNewCode(() -> drive(admm, task));
      Steps steps = drive(admm, task);
      table.add(
          task.name(),
          StatUtils.percentile(steps.preparation, 50),
          StatUtils.percentile(steps.feedback, 50),
          StatUtils.max(steps.feedback),
          (double) steps.bytes / task.steps(),
          steps.breach,
          steps.miss);
    }
    return List.of(
        table.note(
            "The plant is 10% off the model. The breach is of a bound on its states or outputs, and"
                + " the miss is of a weighted state's target, both in their own units."));
  }

  private static Steps drive(Admm admm, Manoeuvre task) {
    ControlProblem goals = task.problem().goals();
    Controller controller = admm.recedingController(task.problem());
    controller.realTime(true);
    var steps = new Steps(task.steps());
    double[] state = task.truth().next(goals.initialState(), controller.step(goals.initialState()));
    for (int k = 0; k < task.steps(); k++) {
      long before = Timing.allocatedBytes();
      long start = System.nanoTime();
      controller.prepare();
      steps.preparation[k] = Timing.since(start);
      start = System.nanoTime();
      double[] input = controller.step(state);
      steps.feedback[k] = Timing.since(start);
      steps.bytes += Timing.allocatedBytes() - before;
      state = task.truth().next(state, input);
      steps.breach = Math.max(steps.breach, breach(task, state, input));
    }
    for (int i = 0; i < state.length; i++) {
      double miss = Math.abs(state[i] - goals.value(ExtraField.STATE_COST_TARGET, 0, i));
      steps.miss =
          goals.value(Field.STATE_COST_QUADRATIC, 0, i) > 0
              ? Math.max(steps.miss, miss)
              : steps.miss;
    }
    return steps;
  }

  private static double breach(Manoeuvre task, double[] state, double[] input) {
    double[] point =
        Stream.of(state, input, task.truth().parameterValues())
            .flatMapToDouble(Arrays::stream)
            .toArray();
    ControlProblem goals = task.problem().goals();
    return Math.max(
        breach(goals, Field.STATE_LOWER, Field.STATE_UPPER, state),
        breach(
            goals,
            ExtraField.OUTPUT_LOWER,
            ExtraField.OUTPUT_UPPER,
            task.truth().outputFunction().evaluate(point)));
  }

  private static double breach(
      ControlProblem goals, ProblemField lower, ProblemField upper, double[] values) {
    double worst = 0;
    for (int i = 0; i < values.length; i++) {
      worst =
          Math.max(
              worst,
              Math.max(goals.value(lower, 0, i) - values[i], values[i] - goals.value(upper, 0, i)));
    }
    return worst;
  }
}
