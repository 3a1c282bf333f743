package org.admm.examples.bench.suite;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.admm.api.ControlProblem;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Suite;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.peer.Contender;
import org.admm.examples.bench.peer.Drivers;
import org.admm.examples.bench.peer.NativePeer;
import org.admm.examples.bench.peer.OjAlgoPeer;
import org.admm.examples.bench.peer.PeerProcess;
import org.admm.examples.bench.peer.SparseProgram;
import org.admm.examples.bench.problem.BenchProblem;
import org.admm.examples.bench.referee.Attempt;
import org.admm.examples.bench.referee.Referee;
import org.admm.examples.bench.referee.Score;
import org.admm.examples.bench.referee.Trial;

/** Times cold solves by each solver on each problem, at one verified accuracy. */
public final class PeerSuite implements Suite {
  /** The optimum comes from solves this much tighter than the accuracy that it is to judge. */
  private static final double REFERENCE_MARGIN = 1e-3;

  private static final double TIGHTEST_REFERENCE = 1e-11;

  /** OSQP's own default for both its absolute and its relative tolerance. */
  private static final double OSQP_TOLERANCE = 1e-3;

  private final List<BenchProblem> problems;
  private final Set<Contender> contenders;
  private final Drivers drivers;
  private final Map<Contender, Path> programs = new EnumMap<>(Contender.class);

  public PeerSuite(List<BenchProblem> problems, Set<Contender> contenders, Drivers drivers) {
    this.problems = problems;
    this.contenders = EnumSet.copyOf(contenders);
    this.drivers = drivers;
  }

  @Override
  public List<Table> run(BenchRun run) {
    List<String> notes = new ArrayList<>();
    if (contenders.contains(Contender.IPOPT)) {
      notes.add(find(NativePeer.IPOPT, Contender.IPOPT, run));
    }
    if (contenders.contains(Contender.OSQP)) {
      notes.add(find(NativePeer.OSQP, Contender.OSQP, run));
    }
    warmUp(run);
    var standings = new Standings(contenders);
    for (BenchProblem problem : problems) {
      run.progress().accept(problem.name());
      if (!compare(problem, standings, run)) {
        notes.add("Left out, because no solver found an optimum: " + problem.name() + ".");
      }
    }
    return standings.tables(notes);
  }

  private String find(NativePeer peer, Contender contender, BenchRun run) {
    run.progress().accept("preparing " + peer);
    try {
      Drivers.Driver driver = drivers.find(peer);
      programs.put(contender, driver.program());
      return peer + " is version " + driver.version() + ".";
    } catch (IOException fault) {
      contenders.remove(contender);
      return peer + " is missing (" + fault.getMessage() + "). " + peer.howToInstall();
    }
  }

  /** Lets the JIT see every kind of problem first, so that the order does not decide the times. */
  private void warmUp(BenchRun run) {
    run.progress().accept("warming up");
    List<Trial> solvers =
        Stream.of(Contender.TUNED, Contender.METHOD_ADMM, Contender.ADMM)
            .filter(ours -> ours == Contender.TUNED || contenders.contains(ours))
            .flatMap(
                ours -> problems.stream().map(p -> ours.trial(p.problem(), run.tolerance(), run)))
            .toList();
    run.warmUpNewCode(() -> solvers.forEach(Trial::solve));
  }

  private boolean compare(BenchProblem entry, Standings standings, BenchRun run) {
    OptionalDouble optimum = optimum(entry.problem(), run);
    if (optimum.isEmpty()) {
      return false;
    }
    var referee = new Referee(entry.problem(), optimum.getAsDouble(), run);
    for (Contender contender : contenders) {
      Score score =
          switch (contender) {
            case IPOPT -> scoreIpopt(entry, referee, run);
            case OSQP -> scoreProcess(contender, entry, referee, run);
            case OJALGO -> OjAlgoPeer.score(entry, referee, run);
            default -> contender.score(entry.problem(), referee, run);
          };
      standings.add(entry, contender, score);
    }
    return true;
  }

  /** Mehrotra's algorithm has no safeguards, so it is for convex quadratic problems alone. */
  private Score scoreIpopt(BenchProblem entry, Referee referee, BenchRun run) {
    Score usual = scoreProcess(Contender.IPOPT, entry, referee, run);
    if (entry.hasCurvedMap()) {
      return usual;
    }
    Score mehrotra = scoreProcess(Contender.IPOPT, entry, referee, run, "--mehrotra");
    boolean wins = mehrotra.isTimed() && !(usual.seconds() <= mehrotra.seconds());
    return wins
        ? new Score(
            mehrotra.seconds(),
            mehrotra.iterations(),
            mehrotra.error(),
            mehrotra.remark() + ", Mehrotra")
        : usual;
  }

  private Score scoreProcess(
      Contender peer, BenchProblem entry, Referee referee, BenchRun run, String... options) {
    if (peer == Contender.OSQP && entry.hasCurvedMap()) {
      return Score.skipped("not a QP");
    }
    try (PeerProcess process = start(peer, entry.problem(), run, options)) {
      DoubleFunction<Trial> solverAt = tolerance -> () -> process.solve(tolerance);
      return peer == Contender.OSQP
          ? referee.timeTightenedFrom(OSQP_TOLERANCE, solverAt)
          : referee.timeAtLoosest(solverAt);
    } catch (IOException | UncheckedIOException fault) {
      return Score.skipped("its process failed");
    }
  }

  /** Returns the least cost among tight solves, ours and Ipopt's, that prove to be feasible. */
  private OptionalDouble optimum(ControlProblem problem, BenchRun run) {
    double tight = Math.max(TIGHTEST_REFERENCE, REFERENCE_MARGIN * run.tolerance());
    List<Attempt> attempts = new ArrayList<>();
    attempts.add(Contender.TUNED.trial(problem, tight, run).solve());
    if (programs.containsKey(Contender.IPOPT)) {
      try (PeerProcess ipopt = start(Contender.IPOPT, problem, run)) {
        attempts.add(ipopt.solve(tight));
      } catch (IOException | UncheckedIOException fault) {
        run.progress().accept("Ipopt's process failed, so the optimum is ours alone");
      }
    }
    return attempts.stream()
        .filter(attempt -> attempt.converged() && attempt.plan().violation(problem) <= tight)
        .mapToDouble(attempt -> attempt.plan().cost(problem))
        .min();
  }

  private PeerProcess start(Contender peer, ControlProblem problem, BenchRun run, String... options)
      throws IOException {
    return new PeerProcess(
        Objects.requireNonNull(programs.get(peer)),
        SparseProgram.of(problem),
        peer.timeLimit(run),
        options);
  }
}
