package org.admm.phev.internal.model;

import java.util.Arrays;

/**
 * What each stage of a trip allows. A stage is a step of driving, or a whole spell of parking.
 *
 * <p>With the engine at power u the battery gains {@code offGain + u·(slope − β₂u)}, which rises
 * with u between the stage's bounds. The part that depends on u is called its <i>yield</i>.
 */
public final class Stages {
  /** The engine may run or not. */
  public static final byte FREE = 0;

  /** The engine runs: it is always on, or the motor alone is too weak. */
  public static final byte RUNNING = 1;

  /** Everything is off. */
  public static final byte PARKED = 2;

  public final PowerModel model;
  public final int count;
  public final byte[] kind;

  /** The demand on engine and motor, after the friction brakes take what the motor cannot. */
  public final double[] demand;

  public final double[] lower;
  public final double[] upper;
  public final double[] slope;
  public final double[] offGain;

  /** The battery's gain with the engine at its lower and upper bound. */
  public final double[] leastGain;

  public final double[] mostGain;

  /** Makes stages that are all parked. */
  public Stages(PowerModel model, int count) {
    this.model = model;
    this.count = count;
    kind = new byte[count];
    demand = new double[count];
    lower = new double[count];
    upper = new double[count];
    slope = new double[count];
    offGain = new double[count];
    leastGain = new double[count];
    mostGain = new double[count];
    Arrays.fill(kind, PARKED);
    Arrays.fill(slope, 1);
  }

  /** Makes stage k a step of driving. A demand beyond the vehicle's power is cut to it. */
  public void drive(int k, double shaftPower, boolean moving) {
    double d = Math.max(model.motorMin, Math.min(shaftPower, model.engineMax + model.motorMax));
    demand[k] = d;
    upper[k] = Math.min(model.engineMax, d - model.motorMin);
    lower[k] = Math.min(upper[k], Math.max(0, d - model.motorMax));
    kind[k] = model.alwaysOn || lower[k] > 0 ? RUNNING : FREE;
    slope[k] = 1 + 2 * model.beta2 * d;
    offGain[k] = -((model.beta2 * d + 1) * d + model.auxiliary + (moving ? model.beta0 : 0));
    leastGain[k] = gain(k, lower[k]);
    mostGain[k] = gain(k, upper[k]);
  }

  /** Makes stage k that of other stages of the same vehicle. */
  public void copy(int k, Stages other) {
    kind[k] = other.kind[k];
    demand[k] = other.demand[k];
    lower[k] = other.lower[k];
    upper[k] = other.upper[k];
    slope[k] = other.slope[k];
    offGain[k] = other.offGain[k];
    leastGain[k] = other.leastGain[k];
    mostGain[k] = other.mostGain[k];
  }

  public Corridor newCorridor() {
    return new Corridor(leastGain, mostGain, model.chargeMax);
  }

  public double yieldAt(int k, double power) {
    return power * (slope[k] - model.beta2 * power);
  }

  public double gain(int k, double power) {
    return offGain[k] + yieldAt(k, power);
  }

  /** Returns the engine power within its bounds that comes nearest to this gain. */
  public double powerFor(int k, double gain) {
    if (gain <= leastGain[k]) {
      return lower[k];
    }
    return gain >= mostGain[k] ? upper[k] : clip(k, unboundedPowerFor(k, gain));
  }

  /** Solves {@code gain(k, u) = gain} for u. Below zero, −u is what the friction brakes take. */
  double unboundedPowerFor(int k, double gain) {
    double wanted = gain - offGain[k];
    double root = Math.sqrt(Math.max(0, slope[k] * slope[k] - 4 * model.beta2 * wanted));
    return 2 * wanted / (slope[k] + root);
  }

  double clip(int k, double power) {
    return power < lower[k] ? lower[k] : power > upper[k] ? upper[k] : power;
  }
}
