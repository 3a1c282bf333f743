package org.admm.core.internal.finisher.activeset;

import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.finisher.Finisher;
import org.admm.core.internal.finisher.Occasion;
import org.admm.core.internal.finisher.QuadraticModel;
import org.admm.core.internal.finisher.Traits;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Scaling;
import org.admm.core.internal.progress.Judges;
import org.admm.core.internal.progress.Monitor;

/**
 * Newton steps from a warm start, for problems that their fields state in full. Each step holds the
 * entries that their prices press against a bound, and frees the rest. With the right set, one step
 * is exact for a linear map. Nothing makes it converge from afar, so it gets few steps.
 */
public final class ActiveSetFinisher implements Finisher {
  private static final int MOST_STEPS = 6;

  // A held entry gets this many times its natural curvature. States are held more loosely, because
  // those of a long contact and the inputs between them often cannot all be held at once.
  private static final double INPUT_HOLD = 1e9;
  private static final double STATE_HOLD = 1e4;

  /** An entry on its bound with no more pressure than this share of its size stays free. */
  private static final double TIE = 1e-9;

  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Scaling scaling;
  private final Lazy<QuadraticModel> expansion;
  private final Monitor monitor;
  private final Certificate certificate;

  public ActiveSetFinisher(Model model, Lazy<QuadraticModel> expansion, Judges judges) {
    problem = model.problem();
    dynamics = model.dynamics();
    scaling = model.scaling();
    this.expansion = expansion;
    monitor = judges.monitor();
    certificate = judges.certificate();
  }

  @Override
  public boolean suits(Traits traits, Occasion occasion) {
    return occasion == Occasion.WARM_START && traits.skipsAdmm();
  }

  @Override
  public Outcome run(Traits traits, Occasion occasion) {
    QuadraticModel local = expansion.get();
    local.load();
    int variables = dynamics.inputEntries() + dynamics.stateEntries();
    for (int steps = 0; steps < MOST_STEPS && monitor.isRunning(); steps++) {
      local.differentiate();
      holdInputs(local);
      holdStates(local);
      local.factor();
      local.solve();
      if (!local.advance(1, 1, variables)) {
        break;
      }
      certificate.forgetAfterFreeStep();
      monitor.count(0, null);
    }
    return Outcome.GAVE_UP;
  }

  private void holdInputs(QuadraticModel local) {
    double[] lower = problem.array(Field.INPUT_LOWER);
    double[] upper = problem.array(Field.INPUT_UPPER);
    int inputs = problem.inputs();
    for (int j = 0; j < inputs; j++) {
      double natural = local.naturalInputCurvature(j);
      double tie = TIE * scaling.inputSize[j];
      for (int e = j; e < dynamics.inputEntries(); e += inputs) {
        hold(
            local,
            e,
            lower[e],
            upper[e],
            Double.POSITIVE_INFINITY,
            1 / natural,
            INPUT_HOLD * natural,
            tie);
      }
    }
  }

  private void holdStates(QuadraticModel local) {
    double[] lower = problem.array(Field.STATE_LOWER);
    double[] upper = problem.array(Field.STATE_UPPER);
    double[] penalty = problem.array(Field.STATE_PENALTY);
    int states = problem.states();
    int first = dynamics.inputEntries();
    for (int i = 0; i < states; i++) {
      double natural = scaling.stateStiffness[i] + scaling.stateCurvature[i];
      double tie = TIE * scaling.stateSize[i];
      for (int e = i; e < dynamics.stateEntries(); e += states) {
        hold(
            local,
            first + e,
            lower[e],
            upper[e],
            penalty[e],
            1 / natural,
            STATE_HOLD * natural,
            tie);
      }
    }
  }

  /**
   * The bound's multiplier takes up a held entry's gradient; past a soft bound, the penalty adds to
   * it.
   */
  private static void hold(
      QuadraticModel local,
      int e,
      double lower,
      double upper,
      double penalty,
      double compliance,
      double stiffness,
      double tie) {
    double pushed = local.w[e] - compliance * local.gradient[e];
    if (pushed < lower - tie || pushed > upper + tie || lower == upper) {
      double bound = pushed < lower ? lower : upper;
      if (Math.abs(pushed - bound) > compliance * penalty) {
        local.gradient[e] += Math.copySign(penalty, pushed - bound);
      } else {
        local.curvature[e] += stiffness;
        local.gradient[e] = stiffness * (local.w[e] - bound);
      }
    }
  }
}
