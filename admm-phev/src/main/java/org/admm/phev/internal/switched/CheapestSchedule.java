package org.admm.phev.internal.switched;

import org.admm.phev.internal.model.EngineState;
import org.admm.phev.internal.model.PowerModel;
import org.admm.phev.internal.model.Stages;

/**
 * Finds the schedule with the least fuel minus priced yield: a shortest path through the engine's
 * states. The bounds on charge play no part. Nothing is allocated after construction.
 */
final class CheapestSchedule {
  private static final byte STARTS = 1;
  private static final byte KEEPS_RUNNING = 2;

  /** The best power of the running engine at the price last set, and its fuel less priced yield. */
  final double[] power;

  final double[] netCost;

  private final Stages stages;
  private final PowerModel model;
  private final byte[] choices;

  /** The cost to go of a running engine that is free to stop, less the net cost of all stages. */
  private final double[] runningCost;

  CheapestSchedule(Stages stages) {
    this.stages = stages;
    model = stages.model;
    power = new double[stages.count];
    netCost = new double[stages.count];
    choices = new byte[stages.count];
    runningCost = new double[stages.count + 1];
  }

  /** Fills a schedule with the cheapest one at a price. */
  void find(int from, int to, int engineState, double price, Schedule schedule) {
    setPrice(from, to, price);
    choose(from, to, engineState, schedule.running);
    total(from, to, engineState, price, schedule);
  }

  /** Sets the price of some stages. The loops are kept small so that they vectorise. */
  void setPrice(int from, int to, double price) {
    double curvature = model.alpha2 + price * model.beta2;
    double alpha1 = model.alpha1;
    double alpha0 = model.alpha0;
    double[] slope = stages.slope;
    double[] power = this.power;
    double[] netCost = this.netCost;
    setPower(from, to, price);
    for (int k = from; k < to; k++) {
      netCost[k] = alpha0 + power[k] * (alpha1 - price * slope[k] + curvature * power[k]);
    }
  }

  /** Sets just the powers for a price. */
  void setPower(int from, int to, double price) {
    double inverse = inverseCurvature(price);
    double scale = price * inverse;
    double offset = model.alpha1 * inverse;
    double[] slope = stages.slope;
    double[] lower = stages.lower;
    double[] upper = stages.upper;
    double[] power = this.power;
    for (int k = from; k < to; k++) {
      power[k] = Math.min(upper[k], Math.max(lower[k], scale * slope[k] - offset));
    }
  }

  /** Chooses when to run at the prices set, and returns the net cost. */
  double choose(int from, int to, int engineState, boolean[] running) {
    byte[] kind = stages.kind;
    double[] netCost = this.netCost;
    double[] runningCost = this.runningCost;
    byte[] choices = this.choices;
    double startFuel = model.startFuel;
    int shortestRun = model.shortestRun;
    // Costs to go are kept less the net cost of running at every later stage. Running then adds
    // nothing, stopping takes off the stage's net cost, and a forced run is one look-up.
    double off = 0;
    double on = 0;
    double allStages = 0;
    int legEnd = to;
    runningCost[to] = 0;
    for (int k = to - 1; k >= from; k--) {
      if (kind[k] == Stages.PARKED) {
        on = off;
        legEnd = k;
        choices[k] = 0;
      } else {
        allStages += netCost[k];
        double stop = kind[k] == Stages.FREE ? off - netCost[k] : Double.POSITIVE_INFINITY;
        double start = startFuel + runningCost[Math.min(k + shortestRun, legEnd)];
        byte choice = 0;
        off = stop;
        if (start < stop) {
          off = start;
          choice = STARTS;
        }
        if (on < stop) {
          choice |= KEEPS_RUNNING;
        } else {
          on = stop;
        }
        choices[k] = choice;
      }
      runningCost[k] = on;
    }
    follow(from, to, engineState, running);
    boolean stopped = engineState == EngineState.OFF;
    return allStages + (stopped ? off : runningCost[Math.min(from + engineState, legEnd)]);
  }

  private void follow(int from, int to, int engineState, boolean[] running) {
    byte[] choices = this.choices;
    int k = from;
    int owed = engineState;
    while (k < to) {
      if (owed == EngineState.OFF) {
        while (k < to && (choices[k] & STARTS) == 0) {
          running[k++] = false;
        }
        owed = model.shortestRun;
      }
      for (; owed > 0 && k < to && stages.kind[k] != Stages.PARKED; owed--) {
        running[k++] = true;
      }
      while (k < to && (choices[k] & KEEPS_RUNNING) != 0) {
        running[k++] = true;
      }
      if (k < to) {
        running[k++] = false;
      }
      owed = EngineState.OFF;
    }
  }

  /** Adds up a schedule at the powers last set, which must be those of this price. */
  void total(int from, int to, int engineState, double price, Schedule schedule) {
    boolean[] running = schedule.running;
    double[] power = this.power;
    double beta2 = model.beta2;
    double work = 0;
    double squares = 0;
    double linearYield = 0;
    double response = 0;
    int steps = 0;
    int starts = 0;
    for (int k = from; k < to; k++) {
      if (running[k]) {
        starts += k > from || engineState == EngineState.OFF ? 1 : 0;
        for (; k < to && running[k]; k++) {
          double u = power[k];
          steps++;
          work += u;
          squares += u * u;
          linearYield += u * stages.slope[k];
          if (u > stages.lower[k] && u < stages.upper[k]) {
            double marginal = stages.slope[k] - 2 * beta2 * u;
            response += marginal * marginal;
          }
        }
      }
    }
    schedule.price = price;
    schedule.fuel =
        model.alpha2 * squares
            + model.alpha1 * work
            + model.alpha0 * steps
            + model.startFuel * starts;
    schedule.yield = linearYield - beta2 * squares;
    schedule.response = response * inverseCurvature(price);
  }

  /** Returns how far the best power moves per unit of marginal gain; finite even for α₂ = 0. */
  double inverseCurvature(double price) {
    return 0.5 / Math.max(model.alpha2 + price * model.beta2, 1e-100);
  }
}
