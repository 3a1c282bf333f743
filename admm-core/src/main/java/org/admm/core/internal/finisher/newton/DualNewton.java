package org.admm.core.internal.finisher.newton;

import org.admm.api.FlatProblem;
import org.admm.api.Settings;
import org.admm.core.internal.certificate.Certificate;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Scaling;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Split;
import org.admm.core.internal.progress.Monitor;
import org.admm.linalg.internal.Vectors;

/**
 * Ends ADMM's long tail by Newton's method on the dual.
 *
 * <p>With a weak proximal term around the iterate, the dual function is concave and piecewise
 * smooth. Its gradient is the residual at the subproblems' answers, and its Hessian is −S with
 * their sensitivities as the weights. When the residual is gone, the centre moves and the term
 * weakens.
 */
final class DualNewton {
  private static final double WEAKENING = 0.1;
  private static final double WEAKEST = 1e-6;
  private static final double STATE_STRENGTH = 1000;
  private static final double INPUT_YIELD = 1e-8;
  private static final double STATE_YIELD = 1e-5;
  private static final int LINE_SEARCH_TRIALS = 30;

  /** A line search ends when the slope has fallen to this share. */
  private static final double FLAT = 0.5;

  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Scaling scaling;
  private final Iterate iterate;
  private final GuardedParts parts;
  private final Settings settings;
  private final Monitor monitor;
  private final Certificate certificate;
  private final Split inputs;
  private final Split states;
  private final double[] step;
  private final double[] savedInputPrice;
  private final double[] savedStatePrice;
  private final double[] savedCostate;
  private int passesLeft;

  DualNewton(
      Model model,
      Iterate iterate,
      GuardedParts parts,
      Settings settings,
      Monitor monitor,
      Certificate certificate) {
    problem = model.problem();
    dynamics = model.dynamics();
    scaling = model.scaling();
    this.iterate = iterate;
    this.parts = parts;
    this.settings = settings;
    this.monitor = monitor;
    this.certificate = certificate;
    inputs = new Split(iterate.u.length);
    states = new Split(iterate.x.length);
    step = new double[iterate.x.length];
    savedInputPrice = new double[iterate.u.length];
    savedStatePrice = new double[iterate.x.length];
    savedCostate = new double[iterate.x.length];
  }

  /** Runs from the iterate for at most this many passes, and leaves its last point there. */
  void run(int passes) {
    passesLeft = passes;
    // Prices are carried by increments from here: recomputing them loses the digits that matter.
    dynamics.inputPrices(iterate.costate, inputs.price);
    dynamics.statePrices(iterate.costate, states.price);
    for (double strength = WEAKENING;
        mayGoOn();
        strength = Math.max(strength * WEAKENING, WEAKEST)) {
      recentre(strength);
      answer();
      while (mayGoOn() && !certificate.isFeasible(0.1 * settings.tolerance())) {
        if (!findDirection()) {
          return;
        }
        searchLine();
      }
    }
  }

  private boolean mayGoOn() {
    return passesLeft > 0 && monitor.isRunning();
  }

  private void recentre(double strength) {
    double stages = problem.stages();
    inputs.centreOn(iterate.v, dynamics.inputEntries());
    states.centreOn(iterate.x, dynamics.stateEntries());
    inputs.setPenalties(scaling.inputStiffness, strength / 2, dynamics.inputEntries());
    states.setPenalties(
        scaling.stateStiffness,
        strength * STATE_STRENGTH / (stages * stages),
        dynamics.stateEntries());
  }

  private void answer() {
    inputs.aim(dynamics.inputEntries());
    states.aim(dynamics.stateEntries());
    parts.minimiseInputs(inputs, iterate.u, iterate.v);
    parts.minimiseStates(states, iterate.x);
    passesLeft--;
    certificate.forget();
    monitor.count(0, null);
  }

  private boolean findDirection() {
    regularise(inputs.sensitivity, scaling.inputStiffness, INPUT_YIELD);
    regularise(states.sensitivity, scaling.stateStiffness, STATE_YIELD);
    parts.factor(inputs.sensitivity, states.sensitivity);
    if (!parts.trySolve(certificate.measured().residual, step)) {
      return false;
    }
    dynamics.inputPrices(step, inputs.priceChange);
    dynamics.statePrices(step, states.priceChange);
    return slope() > 0;
  }

  /** Lets entries at a bound yield a little, which keeps S positive definite. */
  private void regularise(double[] sensitivity, double[] stiffness, double share) {
    int width = stiffness.length;
    for (int i = 0; i < width; i++) {
      double least = share / stiffness[i];
      for (int k = 0; k < problem.stages(); k++) {
        sensitivity[k * width + i] += least;
      }
    }
  }

  /** Finds where the dual stops rising, by secant steps alternated with geometric bisection. */
  private void searchLine() {
    System.arraycopy(inputs.price, 0, savedInputPrice, 0, savedInputPrice.length);
    System.arraycopy(states.price, 0, savedStatePrice, 0, savedStatePrice.length);
    System.arraycopy(iterate.costate, 0, savedCostate, 0, savedCostate.length);
    double first = slope();
    double low = 0;
    double lowSlope = first;
    double high = Double.NaN;
    double highSlope = Double.NaN;
    double length = 1;
    for (int trial = 0; trial < LINE_SEARCH_TRIALS && mayGoOn(); trial++) {
      moveTo(length);
      double slope = slope();
      if (Math.abs(slope) <= FLAT * first || (slope > 0 && trial == 0)) {
        return;
      }
      if (slope > 0) {
        low = length;
        lowSlope = slope;
      } else {
        high = length;
        highSlope = slope;
      }
      if (trial % 2 == 0) {
        length = low + (high - low) * lowSlope / (lowSlope - highSlope);
      } else {
        length = low > 0 ? Math.sqrt(low * high) : high / LINE_SEARCH_TRIALS;
      }
    }
  }

  private void moveTo(double length) {
    move(savedInputPrice, length, inputs.priceChange, inputs.price);
    move(savedStatePrice, length, states.priceChange, states.price);
    move(savedCostate, length, step, iterate.costate);
    answer();
  }

  private static void move(double[] from, double length, double[] direction, double[] to) {
    for (int i = 0; i < from.length; i++) {
      to[i] = from[i] + length * direction[i];
    }
  }

  private double slope() {
    return Vectors.dot(certificate.measured().residual, step, dynamics.stateEntries());
  }
}
