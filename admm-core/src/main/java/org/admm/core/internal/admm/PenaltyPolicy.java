package org.admm.core.internal.admm;

import java.util.Arrays;
import org.admm.api.Field;
import org.admm.api.FlatProblem;
import org.admm.api.Settings;
import org.admm.core.internal.model.Dynamics;
import org.admm.core.internal.model.Model;
import org.admm.core.internal.model.Scaling;
import org.admm.core.internal.part.GuardedParts;
import org.admm.core.internal.part.Split;
import org.admm.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a penalty for every entry. A price has to travel along thousands of stages, and a uniform
 * ρ₂ damps it. So a penalty is weak where its entry is free and grows where a constraint holds it.
 */
final class PenaltyPolicy {
  // Floors and the cap are multiples of each entry's stiffness; the states' floor falls with N².
  private static final double INPUT_FLOOR = 0.35;
  private static final double STATE_FLOOR = 20;
  private static final double CAP = 1000;
  private static final double FIRST_STATE_PENALTY = 5;

  /** The factor by which a penalty rises or falls at one change. */
  private static final double RATE = 3;

  private static final int SHORTEST_GAP = 3;
  private static final int COSTLY_GAP = 60;
  private static final int GAPS_PER_RUN = 20;
  private static final double STIFFENING = 4;

  private final FlatProblem problem;
  private final Dynamics dynamics;
  private final Scaling scaling;
  private final GuardedParts parts;
  private final Settings.@Nullable Penalties fixed;
  private final Limits inputs;
  private final Limits states;

  /** The range in which the penalties of one side move. */
  private static final class Limits {
    final double[] floor;
    final double[] cap;

    Limits(int capacity) {
      floor = new double[capacity];
      cap = new double[capacity];
    }
  }

  PenaltyPolicy(Model model, GuardedParts parts, Settings settings) {
    problem = model.problem();
    dynamics = model.dynamics();
    scaling = model.scaling();
    this.parts = parts;
    fixed = settings.penalties().orElse(null);
    inputs = new Limits(problem.stages() * problem.inputs());
    states = new Limits(problem.stages() * problem.states());
  }

  void start(Split inputSplit, Split stateSplit, boolean keep) {
    int inputEntries = dynamics.inputEntries();
    int stateEntries = dynamics.stateEntries();
    if (fixed != null) {
      Arrays.fill(inputSplit.penalty, fixed.input());
      Arrays.fill(stateSplit.penalty, fixed.state());
    } else {
      setLimits();
      for (int e = 0; e < inputEntries; e++) {
        inputSplit.penalty[e] =
            Vectors.clip(keep ? inputSplit.penalty[e] : 0, inputs.floor[e], inputs.cap[e]);
      }
      for (int e = 0; e < stateEntries; e++) {
        stateSplit.penalty[e] =
            Vectors.clip(
                keep ? stateSplit.penalty[e] : FIRST_STATE_PENALTY * states.floor[e],
                states.floor[e],
                states.cap[e]);
      }
    }
    finish(inputSplit, stateSplit);
  }

  /**
   * Returns whether the penalties are due to move. The gaps grow, so that ADMM's theory applies.
   */
  boolean isDue(int iteration, int lastChange) {
    int gap =
        Math.max(
            parts.coupling.factorsCheaply() ? SHORTEST_GAP : COSTLY_GAP, iteration / GAPS_PER_RUN);
    return fixed == null && iteration - lastChange >= gap;
  }

  void adapt(Split inputSplit, Split stateSplit) {
    adapt(inputSplit, inputs, dynamics.inputEntries());
    adapt(stateSplit, states, dynamics.stateEntries());
    finish(inputSplit, stateSplit);
  }

  /** Raises the least penalties, which ends the cycling of a nonconvex problem. */
  void stiffen() {
    for (int e = 0; e < dynamics.inputEntries(); e++) {
      inputs.floor[e] *= STIFFENING;
      inputs.cap[e] = Math.max(inputs.cap[e], inputs.floor[e]);
    }
    for (int e = 0; e < dynamics.stateEntries(); e++) {
      states.floor[e] *= STIFFENING;
      states.cap[e] = Math.max(states.cap[e], states.floor[e]);
    }
  }

  private void setLimits() {

    int stages = problem.stages();
    int m = problem.inputs();
    int n = problem.states();
    double affordable = parts.coupling.leastPenaltyRatio();
    for (int j = 0; j < m; j++) {
      for (int e = j; e < stages * m; e += m) {
        inputs.floor[e] = INPUT_FLOOR * scaling.inputStiffness[j];
        inputs.cap[e] = (affordable > 0 ? INPUT_FLOOR : CAP) * scaling.inputStiffness[j];
      }
    }
    double[] second = problem.array(Field.STATE_COST_QUADRATIC);
    double share = Math.max(STATE_FLOOR / ((double) stages * stages), affordable * INPUT_FLOOR);
    for (int i = 0; i < n; i++) {
      for (int e = i; e < stages * n; e += n) {
        double curvature = problem.hasQuadraticStates() ? 2 * second[e] : scaling.stateCurvature[i];
        states.floor[e] = share * scaling.stateStiffness[i] + curvature;
        states.cap[e] = Math.max(states.floor[e], CAP * (scaling.stateStiffness[i] + curvature));
      }
    }
  }

  private static void adapt(Split split, Limits limits, int count) {
    for (int e = 0; e < count; e++) {
      double penalty = split.penalty[e] * (split.sensitivity[e] == 0 ? RATE : 1 / RATE);
      split.penalty[e] = Vectors.clip(penalty, limits.floor[e], limits.cap[e]);
    }
  }

  private void finish(Split inputSplit, Split stateSplit) {
    if (parts.inputs.needsUniformPenalty()) {
      level(inputSplit.penalty, problem.inputs());
    }
    if (parts.states.needsUniformPenalty()) {
      level(stateSplit.penalty, problem.states());
    }
    inputSplit.invertPenalties(dynamics.inputEntries());
    stateSplit.invertPenalties(dynamics.stateEntries());
  }

  /** Gives the entries of each stage their geometric mean. */
  private void level(double[] penalty, int width) {
    for (int k = 0; k < problem.stages(); k++) {
      double logarithm = 0;
      for (int e = k * width; e < (k + 1) * width; e++) {
        logarithm += Math.log(penalty[e]);
      }
      Arrays.fill(penalty, k * width, (k + 1) * width, Math.exp(logarithm / width));
    }
  }
}
