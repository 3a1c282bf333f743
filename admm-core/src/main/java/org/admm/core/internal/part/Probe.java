package org.admm.core.internal.part;

import java.util.Arrays;
import org.admm.core.internal.model.EntryPrices;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;

/** Asks the subproblems about a point, without changing it. */
public final class Probe {
  /** A penalty this many times the natural one makes a subproblem a projection. */
  public static final double RIGID = 1e14;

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

  /** Finds the nearest point of the sets, and leaves the given one alone. */
  public void project(Iterate point) {
    answer.copyFrom(point);
    split.centreOn(point);
    project(split.centre, answer);
  }
}
