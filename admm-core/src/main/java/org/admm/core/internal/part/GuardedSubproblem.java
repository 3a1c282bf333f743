package org.admm.core.internal.part;

import org.admm.api.spi.Subproblem;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Model;

/**
 * Calls a subproblem on its own stretch of the entries, and names it if it throws or returns NaN.
 *
 * @param <P> the kind of part
 */
public abstract class GuardedSubproblem<P extends Subproblem> {
  final Model model;
  final P part;
  final int width;

  /** The part's own view of a {@link Split}. */
  double[] target = {};

  double[] penalty = {};
  double[] sensitivity = {};

  private boolean distrusted;
  private boolean matches;

  GuardedSubproblem(Model model, P part, int width) {
    this.model = model;
    this.part = part;
    this.width = width;
  }

  /** Returns the index of its first entry. */
  public abstract int first();

  /** Returns whether the problem's fields say all there is to say about this side. */
  public abstract boolean isStated();

  /** Writes its answers to the split's targets, to the split and to the point. */
  public abstract void minimise(Split split, Iterate point);

  public int width() {
    return width;
  }

  public int count() {
    return model.problem.stages() * width;
  }

  /** Returns whether the cost and the set are those of the problem, lambdas included. */
  public boolean matchesProblem() {
    return matches;
  }

  /** Returns whether it matches the problem by its own claim alone. */
  public boolean isUnverified() {
    return matches && !part.alwaysMatchesProblem();
  }

  /** Sets whether the part has proved not to match the problem. */
  public void distrust(boolean distrusted) {
    this.distrusted = distrusted;
  }

  public boolean hasSensitivities() {
    return part.hasSensitivities() && !distrusted;
  }

  public boolean needsUniformPenalty() {
    return part.needsUniformPenalty();
  }

  public boolean blockSensitivities(double[] blocks) {
    try {
      return part.blockSensitivities(blocks);
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
  }

  public double cost(double[] values) {
    try {
      return Blame.requireNumber(part, part.cost(values));
    } catch (RuntimeException e) {
      throw Blame.on(part, e, values, count());
    }
  }

  public double support(double[] direction) {
    try {
      return Blame.requireNumber(part, part.support(direction));
    } catch (RuntimeException e) {
      throw Blame.on(part, e, direction, count());
    }
  }

  void prepare() {
    try {
      part.prepare(model.problem);
      matches = part.matchesProblem() && !distrusted;
    } catch (RuntimeException e) {
      throw Blame.on(part, e);
    }
  }

  void reserve() {
    if (target.length == 0) {
      target = new double[model.stageCapacity * width];
      penalty = new double[target.length];
      sensitivity = new double[target.length];
    }
  }

  /** Returns the exception for a failure to minimise. */
  RuntimeException blame(RuntimeException failure, double[] targets, double[] penalties) {
    Breakdown.check(penalties, Double.MAX_VALUE, count());
    return Blame.on(part, failure, targets, count());
  }

  void read(Split split) {
    reserve();
    System.arraycopy(split.target, first(), target, 0, count());
    System.arraycopy(split.penalty, first(), penalty, 0, count());
  }

  void write(double[] answer, Split split) {

    System.arraycopy(answer, 0, split.answer, first(), count());
    System.arraycopy(sensitivity, 0, split.sensitivity, first(), count());
  }
}
