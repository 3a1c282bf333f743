package org.admm.core.internal.part;

import java.util.Arrays;
import org.admm.core.internal.model.EntryPrices;
import org.admm.core.internal.model.InputRange;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;

/** Asks the subproblems about a point, without changing it. */
public final class Probe {
  /** A penalty this many times the natural one makes a subproblem a projection. */
  public static final double RIGID = 1e14;

  /** A target this many ranges away is beyond anything that a map is expected to reach. */
  private static final double BEYOND = 1e3;

  public final Split split;

  /** The subproblems' last answer. */
  public final Iterate answer;

  private final Model model;
  private final GuardedParts parts;
  private final EntryPrices prices;

  public Probe(Model model, GuardedParts parts) {
    this.model = model;
    this.parts = parts;
    split = new Split(model);
    answer = new Iterate(model);
    prices = new EntryPrices(model);
  }

  /** Asks the subproblems once, since those for quadratic data make their arrays on first use. */
  public void reserve() {
    if (parts.areQuadratic()) {
      Arrays.fill(split.penalty, 1);
      ask();
    }
  }

  /** Centres the split on a point, with the prices that follow from these. */
  public void standAt(Iterate point, double[] costate, double[] outputPrice) {
    answer.copyFrom(point);
    split.centreOn(point);
    prices.ofEntries(costate, outputPrice, prices.slopes(point.u), split.price);
  }

  /** Answers the split's present centre, prices and penalties. */
  public void ask() {
    split.aim();
    parts.minimise(split, answer);
  }

  /** Moves a point to the nearest one in the sets to these entries. */
  public void project(double[] entries, Iterate point) {
    System.arraycopy(entries, 0, split.target, 0, model.firstOutput());
    parts.setNaturalPenalties(split, RIGID);
    parts.inputs.minimise(split, point);
    parts.states.minimise(split, point);
  }

  /**
   * Widens the sampled range of a lambda map by the input update's own search, which is what a
   * certificate of optimality rests on. It may find a peak between the samples.
   */
  public void widen(InputRange range, Iterate near) {
    range.measure();
    answer.copyFrom(near);
    parts.setNaturalPenalties(split, RIGID);
    for (int side = -1; side <= 1; side += 2) {
      for (int e = 0; e < model.inputs.count; e++) {
        double span = range.most[e] - range.least[e];
        split.target[e] =
            span < Double.POSITIVE_INFINITY
                ? near.v[e] + side * BEYOND * (span + model.scaling.size[e % parts.inputs.width])
                : near.v[e];
      }
      parts.inputs.minimise(split, answer);
      for (int e = 0; e < model.inputs.count; e++) {
        range.include(e, answer.v[e]);
      }
    }
  }

  /** Finds the nearest point of the sets, and leaves the given one alone. */
  public void project(Iterate point) {
    answer.copyFrom(point);
    split.centreOn(point);
    project(split.centre, answer);
  }
}
