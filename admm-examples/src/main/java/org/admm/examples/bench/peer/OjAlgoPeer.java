package org.admm.examples.bench.peer;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Timing;
import org.admm.examples.bench.problem.BenchProblem;
import org.admm.examples.bench.referee.Attempt;
import org.admm.examples.bench.referee.Referee;
import org.admm.examples.bench.referee.Score;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.convex.ConvexSolver.Algorithm;

/** ojAlgo's QP solver, on one thread, with whichever of its algorithms does better. */
public final class OjAlgoPeer {
  // Above these numbers of variables, each method outlasts its time limit several times over.
  private static final int MAX_FOR_ADMM = 4_000;
  private static final int MAX_FOR_ACTIVE_SET = 2_000;

  static {
    // Otherwise it may print a notice about the hardware on standard output.
    System.setProperty("shut.up.ojAlgo", "true");
    OjAlgoUtils.limitThreadsTo(1);
  }

  private OjAlgoPeer() {}

  public static Score score(BenchProblem problem, Referee referee, BenchRun run) {
    if (problem.hasCurvedMap()) {
      return Score.skipped("not a QP");
    }
    var program = SparseProgram.of(problem.problem());
    int size = program.variables.size();
    return Stream.of(Algorithm.values())
        .filter(
            algorithm -> size <= (algorithm == Algorithm.ADMM ? MAX_FOR_ADMM : MAX_FOR_ACTIVE_SET))
        .map(algorithm -> referee.time(() -> solve(program, algorithm, run), describe(algorithm)))
        .min(Comparator.comparingDouble(Score::seconds).thenComparingDouble(Score::error))
        .orElse(Score.skipped("not tried above " + MAX_FOR_ADMM + " variables"));
  }

  /** Building the model is not timed. */
  public static Attempt solve(SparseProgram program, Algorithm algorithm, BenchRun run) {
    ExpressionsBasedModel model = model(program);
    model.options.convex().algorithm(algorithm);
    model.options.time_abort = Math.max(1, run.cap().toMillis());
    long start = System.nanoTime();
    Optimisation.Result result = model.minimise();
    double seconds = Timing.since(start);
    return new Attempt(
        program.plan(result.toRawCopy1D()), result.getState().isOptimal(), Double.NaN, seconds);
  }

  private static ExpressionsBasedModel model(SparseProgram program) {
    var model = new ExpressionsBasedModel();
    Expression cost = model.addExpression().weight(1);
    for (var given : program.variables) {
      Variable variable = bounded(model.addVariable(), given.lower(), given.upper());
      if (given.quadratic() != 0) {
        cost.set(variable, variable, given.quadratic());
      }
      if (given.linear() != 0) {
        cost.set(variable, given.linear());
      }
    }
    for (var product : program.products) {
      cost.set(product.first(), product.second(), product.weight());
    }
    List<Expression> rows =
        program.rows.stream()
            .map(row -> bounded(model.addExpression(), row.lower(), row.upper()))
            .toList();
    for (var term : program.terms) {
      rows.get(term.row()).set(term.column(), term.linear());
    }
    return model;
  }

  private static <T extends ModelEntity<T>> T bounded(T entity, double lower, double upper) {
    if (Double.isFinite(lower)) {
      entity.lower(lower);
    }
    if (Double.isFinite(upper)) {
      entity.upper(upper);
    }
    return entity;
  }

  private static String describe(Algorithm algorithm) {
    return "its " + algorithm.name().toLowerCase(Locale.ROOT).replace('_', '-') + " method";
  }
}
