package org.admm.examples.worked;

import org.admm.api.FlatProblem;
import org.admm.api.spi.InputSubproblem;

/**
 * An input update that ties the entries of a stage together: the cost is ‖u‖², and ‖u‖ is at most a
 * limit. It is for problems with b(u) = u and a box that holds this ball.
 */
final class ThrustLimit implements InputSubproblem {
  private final double limit;
  private int width;
  private int count;

  // What the last answer was to.
  private double[] target = {};
  private double[] penalty = {};

  ThrustLimit(double limit) {
    this.limit = limit;
  }

  @Override
  public void prepare(FlatProblem problem) {
    width = problem.inputs();
    count = problem.stages() * width;
    if (target.length < count) {
      target = new double[count];
      penalty = new double[count];
    }
  }

  /** With one penalty per stage, the answer is the free minimiser pulled back onto the ball. */
  @Override
  public boolean needsUniformPenalty() {
    return true;
  }

  @Override
  public void minimise(
      double[] target, double[] penalty, double[] u, double[] v, double[] sensitivity) {
    System.arraycopy(target, 0, this.target, 0, count);
    System.arraycopy(penalty, 0, this.penalty, 0, count);
    for (int start = 0; start < count; start += width) {
      double free = penalty[start] / (2 + penalty[start]);
      double share = Math.min(free, limit / norm(target, start));
      for (int i = start; i < start + width; i++) {
        u[i] = share * target[i];
        v[i] = u[i];
        sensitivity[i] = share < free ? 0 : 1;
      }
    }
  }

  /** Gives the solver its Newton finisher. On the sphere, the answer can only slide along it. */
  @Override
  public boolean blockSensitivities(double[] blocks) {
    for (int start = 0; start < count; start += width) {
      double norm = norm(target, start);
      double free = 1 / (2 + penalty[start]);
      double sliding = limit / (norm * penalty[start]);
      for (int i = start; i < start + width; i++) {
        for (int j = start; j < start + width; j++) {
          double identity = i == j ? 1 : 0;
          blocks[i * width + j - start] =
              sliding < free
                  ? sliding * (identity - target[i] * target[j] / (norm * norm))
                  : free * identity;
        }
      }
    }
    return true;
  }

  /** Gives the solver its lower bound, and so a certificate. */
  @Override
  public double minimiseAtPrice(double[] price, double[] u, double[] v) {
    double sum = 0;
    for (int start = 0; start < count; start += width) {
      double share = Math.min(0.5, limit / norm(price, start));
      for (int i = start; i < start + width; i++) {
        u[i] = share * price[i];
        v[i] = u[i];
        sum += (u[i] - price[i]) * u[i];
      }
    }
    return sum;
  }

  @Override
  public double cost(double[] u) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += u[i] * u[i];
    }
    return sum;
  }

  /** Lets the solver prove that a landing is out of reach. */
  @Override
  public double support(double[] direction) {
    double sum = 0;
    for (int start = 0; start < count; start += width) {
      sum += limit * norm(direction, start);
    }
    return sum;
  }

  private double norm(double[] values, int start) {
    double square = 0;
    for (int i = start; i < start + width; i++) {
      square += values[i] * values[i];
    }
    return Math.sqrt(square);
  }
}
