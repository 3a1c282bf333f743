package org.admm.phev.internal.loop;

import org.admm.api.Solution;
import org.admm.phev.internal.model.Corridor;
import org.admm.phev.internal.model.Trace;

/** Decides the steps of a closed loop by the framework's controller, and drives them. */
public interface Pilot {
  /** Returns the corridor of the forecast, which the caller fits before each other call. */
  Corridor corridor();

  /** Returns the vehicle. */
  Trace vehicle();

  /**
   * Gets ready to plan over a horizon. One that covers the forecast shrinks.
   *
   * @param least the least energy at the start of each stage, and at the end
   * @return the energy at each of those times in a plan for the whole forecast; may be {@code
   *     least} for a shrinking horizon
   */
  double[] begin(int horizon, double[] least);

  /**
   * Replaces the forecast of a stage by the truth, before the stages up to {@code to} are planned.
   */
  void measure(int k, int to);

  /** Plans stages {@code from} up to {@code to}, drives the first, and returns its solution. */
  Solution step(int from, int to);
}
