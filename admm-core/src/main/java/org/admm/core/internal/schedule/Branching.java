package org.admm.core.internal.schedule;

import java.util.Arrays;

/**
 * Chooses where to branch, by pseudocosts: how much the bound has risen, for each unit of share
 * that was moved, when a mode was barred or forced at the same place before.
 */
final class Branching implements Relaxation.Mixed {
  /** Which of the mixed places comes first. */
  enum Rule {
    PSEUDOCOST,
    MOST_MIXED,
    LEAST_MIXED,
    EARLIEST
  }

  /** One input's mode at one stage, and its share of the mixture there. */
  record Choice(int s, int k, int mode, double share) {}

  private final SwitchedProblem switched;
  private final int stages;

  // For each input, by place and direction: the sum of the gains, and their number. After the
  // places of its stages come those of all stages together.
  private final double[][] gain;
  private final int[][] seen;

  // The best of the mixed stages so far.
  private int count;
  private int input;
  private int stage;
  private double share;
  private double score;
  private Rule rule = Rule.PSEUDOCOST;

  Branching(SwitchedProblem switched) {
    this.switched = switched;
    stages = switched.problem.stages();
    gain =
        switched.inputs.stream()
            .map(each -> new double[2 * (stages + 1) * each.choices.length])
            .toArray(double[][]::new);
    seen = Arrays.stream(gain).map(each -> new int[each.length]).toArray(int[][]::new);
  }

  /** Rounds the relaxation's solution, and returns at how many places it is mixed. */
  int survey(Relaxation relaxation, Domain domain, Rule by) {
    count = 0;
    score = Double.NEGATIVE_INFINITY;
    rule = by;
    relaxation.round(domain, this);
    return count;
  }

  @Override
  public void at(int s, int k, double shareOfThatMode) {
    int mode = switched.schedule[s][k];
    double itsScore =
        switch (rule) {
          case PSEUDOCOST ->
              (1e-12 + estimate(s, k, mode, true) * (1 - shareOfThatMode))
                  * (1e-12 + estimate(s, k, mode, false) * shareOfThatMode);
          case MOST_MIXED -> -shareOfThatMode;
          case LEAST_MIXED -> shareOfThatMode;
          case EARLIEST -> -k;
        };
    count++;
    if (!(itsScore <= score)) {
      score = itsScore;
      input = s;
      stage = k;
      share = shareOfThatMode;
    }
  }

  /** Returns the best of the places that are mixed. */
  Choice choice() {
    return new Choice(input, stage, switched.schedule[input][stage], share);
  }

  void record(Choice choice, boolean forced, double rise) {
    double moved = forced ? 1 - choice.share : choice.share;
    for (int k : new int[] {choice.k, stages}) {
      int place = place(choice.s, k, choice.mode, forced);
      gain[choice.s][place] += Math.max(rise, 0) / Math.max(moved, 1e-3);
      seen[choice.s][place]++;
    }
  }

  private double estimate(int s, int k, int mode, boolean forced) {
    int own = place(s, k, mode, forced);
    int place = seen[s][own] > 0 ? own : place(s, stages, mode, forced);
    return seen[s][place] > 0 ? gain[s][place] / seen[s][place] : 1e6;
  }

  private int place(int s, int k, int mode, boolean forced) {
    return 2 * (k * switched.inputs.get(s).choices.length + mode) + (forced ? 1 : 0);
  }
}
