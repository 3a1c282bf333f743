package org.admm.examples.bench.suite;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.admm.api.ControlProblem;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Suite;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.peer.Contender;
import org.admm.examples.bench.peer.IpoptDriver;
import org.admm.examples.bench.peer.IpoptProcess;
import org.admm.examples.bench.peer.OjAlgoPeer;
import org.admm.examples.bench.problem.BenchProblem;
import org.admm.examples.bench.referee.Attempt;
import org.admm.examples.bench.referee.Referee;
import org.admm.examples.bench.referee.Score;
import org.admm.examples.bench.referee.Trial;
import org.jspecify.annotations.Nullable;

/** Times cold solves by each solver on each problem, at one verified accuracy. */
public final class PeerSuite implements Suite {
  /** The optimum comes from solves this much tighter than the accuracy that it is to judge. */
  private static final double REFERENCE_MARGIN = 1e-3;

  private static final double TIGHTEST_REFERENCE = 1e-11;

  private final List<BenchProblem> problems;
  private final Set<Contender> contenders;
  private final Path cache;
  private @Nullable Path ipopt;

  public PeerSuite(List<BenchProblem> problems, Set<Contender> contenders, Path cache) {
    this.problems = problems;
    this.contenders = EnumSet.copyOf(contenders);
    this.cache = cache;
  }

  @Override
  public List<Table> run(BenchRun run) {
    List<String> notes = new ArrayList<>();
    if (contenders.contains(Contender.IPOPT)) {
      notes.add(findIpopt(run));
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

  private String findIpopt(BenchRun run) {
    run.progress().accept("preparing Ipopt");
    try {
      String version = IpoptDriver.version();
      ipopt = IpoptDriver.program(cache);
      return "Ipopt is version " + version + ".";
    } catch (IOException fault) {
      contenders.remove(Contender.IPOPT);
      return "Ipopt is missing (" + fault.getMessage() + "). " + IpoptDriver.HOW_TO_INSTALL;
    }
  }

  /** Lets the JIT see every kind of problem first, so that the order does not decide the times. */
  private void warmUp(BenchRun run) {
    run.progress().accept("warming up");
    List<Trial> solvers =
        problems.stream()
            .map(p -> Contender.TUNED.trial(p.problem(), run.tolerance(), run))
            .toList();
    run.warmUpNewCode(() -> solvers.forEach(Trial::solve));
  }

  private boolean compare(BenchProblem entry, Standings standings, BenchRun run) {
    ControlProblem problem = entry.problem();
    try (IpoptProcess process =
        ipopt == null ? null : new IpoptProcess(ipopt, problem, Contender.IPOPT.timeLimit(run))) {
      OptionalDouble optimum = optimum(problem, process, run);
      if (optimum.isEmpty()) {
        return false;
      }
      var referee = new Referee(problem, optimum.getAsDouble(), run);
      for (Contender contender : contenders) {
        Score score;
        if (contender == Contender.IPOPT && process != null) {
          score = referee.timeAtLoosest(tolerance -> () -> process.solve(tolerance));
        } else if (contender == Contender.OJALGO) {
          score = OjAlgoPeer.score(entry, referee, run);
        } else {
          score = contender.score(problem, referee, run);
        }
        standings.add(entry, contender, score);
      }
      return true;
    } catch (IOException fault) {
      throw new UncheckedIOException("Ipopt did not start: " + fault.getMessage(), fault);
    }
  }

  /** Returns the least cost among tight solves, ours and Ipopt's, that prove to be feasible. */
  private static OptionalDouble optimum(
      ControlProblem problem, @Nullable IpoptProcess process, BenchRun run) {
    double tight = Math.max(TIGHTEST_REFERENCE, REFERENCE_MARGIN * run.tolerance());
    List<Attempt> attempts = new ArrayList<>();
    attempts.add(Contender.TUNED.trial(problem, tight, run).solve());
    if (process != null) {
      attempts.add(process.solve(tight));
    }
    return attempts.stream()
        .filter(attempt -> attempt.converged() && attempt.plan().violation(problem) <= tight)
        .mapToDouble(attempt -> attempt.plan().cost(problem))
        .min();
  }
}
