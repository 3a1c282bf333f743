package org.admm.examples.worked;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.io.PrintWriter;
import java.util.Locale;
import org.admm.api.Progress;
import org.admm.api.Solution;
import org.admm.api.spi.CouplingSolver;
import org.admm.api.spi.StoppingRule;
import org.admm.core.Admm;
import org.admm.core.guice.AdmmModule;

/** The home battery again, with a stopping rule and a coupling solver swapped in by Guice. */
final class CustomParts {
  private CustomParts() {}

  /** Money needs no relative tolerance: stop once no plan can earn a cent more. */
  static final class WithinACent implements StoppingRule {
    @Override
    public Verdict check(Progress progress) {
      boolean close = progress.objective() - progress.lowerBound() < 0.01;
      return close && progress.violation() < 1e-4 ? Verdict.CONVERGED : Verdict.CONTINUE;
    }
  }

  static Admm admm() {
    Module custom =
        binder -> {
          binder.bind(StoppingRule.class).to(WithinACent.class);
          binder.bind(CouplingSolver.class).to(ThomasCoupling.class);
        };
    return Guice.createInjector(Modules.override(new AdmmModule()).with(custom))
        .getInstance(Admm.class);
  }

  static void run(PrintWriter out) {
    out.println("parts     status    iterations   earnings       gap");
    print(out, "default", Admm.solver(HomeBattery.problem()).solve());
    print(out, "custom", admm().solverFor(HomeBattery.problem()).solve());
    out.println("A plan that a looser rule accepts is called SOLVED only if it is certified.");
  }

  private static void print(PrintWriter out, String parts, Solution plan) {
    out.printf(
        Locale.ROOT,
        "%-9s %-9s %10d %10.4f %9.1e%n",
        parts,
        plan.status(),
        plan.iterations(),
        -plan.objective(),
        plan.gap());
  }
}
