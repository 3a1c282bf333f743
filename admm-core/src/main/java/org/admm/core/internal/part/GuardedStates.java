package org.admm.core.internal.part;

import java.util.Arrays;
import org.admm.api.spi.StateSubproblem;
import org.admm.core.internal.model.Iterate;
import org.admm.core.internal.model.Lazy;
import org.admm.core.internal.model.Model;

/**
 * The state update, guarded. While the {@link SoftSets} are soft, the states may leave a set of the
 * part's own, at the cost of the nearest point in it plus a penalty times the distance.
 */
public final class GuardedStates extends GuardedSubproblem<StateSubproblem> {
  /** A part may pay the soft bounds' penalties itself, so its own set must cost clearly more. */
  private static final double ABOVE_SOFT_BOUNDS = 4;

  /** For a projection: the nearest point, its penalties and its sensitivities. */
  private final Lazy<double[][]> work;

  private boolean gaveWay;

  GuardedStates(Model model, StateSubproblem part) {
    super(model, part, model.problem.states());
    work = new Lazy<>(() -> new double[3][model.stageCapacity * width]);
  }

  @Override
  public int first() {
    return model.firstState();
  }

  @Override
  public boolean isStated() {
    return matchesProblem() && model.problem.hasQuadraticStates();
  }

  @Override
  public void minimise(Split split, Iterate point) {
    read(split);
    minimise(target, penalty, point.x, sensitivity);
    gaveWay = false;
    for (int e = 0, block = block(); isSoft() && e < count(); e += block) {
      if (SoftSet.giveWay(target, e, point.x, e, block, penalty[e], limit(e))) {
        // Around a set of several entries the distance is curved, so they count as active.
        Arrays.fill(sensitivity, e, e + block, block > 1 ? 0 : 1 / penalty[e]);
        gaveWay = true;
      }
    }
    write(point.x, split);
  }

  @Override
  public double cost(double[] x) {
    if (!isSoft()) {
      return super.cost(x);
    }
    double[] nearest = work.get()[0];
    double[] rigid = work.get()[1];
    int block = block();
    for (int e = 0; e < count(); e++) {
      rigid[e] =
          Probe.RIGID * model.scaling.firmness(model.problem.inputs() + (e - e % block) % width);
    }
    System.arraycopy(x, 0, nearest, 0, count());
    minimise(x, rigid, nearest, work.get()[2]);
    double sum = super.cost(nearest);
    for (int e = 0; e < count(); e += block) {
      sum += limit(e) * SoftSet.distance(x, e, nearest, e, block);
    }
    return sum;
  }

  @Override
  public boolean blockSensitivities(double[] blocks) {
    return !gaveWay && super.blockSensitivities(blocks);
  }

  @Override
  public double support(double[] direction) {
    return isSoft() ? Double.POSITIVE_INFINITY : super.support(direction);
  }

  public double minimumAtPrice(double[] price) {
    for (int e = 0, block = block(); isSoft() && e < count(); e += block) {
      double square = 0;
      for (int i = e; i < e + block; i++) {
        square += price[i] * price[i];
      }
      if (square > limit(e) * limit(e)) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    try {
      return Blame.requireNumber(part, part.minimumAtPrice(price));
    } catch (RuntimeException e) {
      throw Blame.on(part, e, price, count());
    }
  }

  private void minimise(double[] targets, double[] penalties, double[] x, double[] slopes) {
    try {
      part.minimise(targets, penalties, x, slopes);
      Blame.requireFinite(part, x, count(), width);
    } catch (RuntimeException e) {
      throw blame(e, targets, penalties);
    }
  }

  private boolean isSoft() {
    return model.softSets.areSoft() && !matchesProblem();
  }

  /** Returns how many entries are projected together. */
  private int block() {
    return needsUniformPenalty() ? width : 1;
  }

  private double limit(int e) {
    return ABOVE_SOFT_BOUNDS * model.softSets.penalty(e % width);
  }
}
