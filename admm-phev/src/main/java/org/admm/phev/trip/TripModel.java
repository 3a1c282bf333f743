package org.admm.phev.trip;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.admm.api.ControlProblem;
import org.admm.api.Status;
import org.admm.core.Admm;
import org.admm.phev.cycle.DriveCycle;
import org.admm.phev.internal.loop.Pilot;
import org.admm.phev.internal.model.Trace;
import org.jspecify.annotations.Nullable;

/** What differs between a trip of a vehicle with maps and one without. Energies are in kJ. */
interface TripModel {
  /**
   * A drive with its certificate.
   *
   * @param status of the solver
   * @param method the one that produced the drive
   * @param partsAllow whether a drive with this much fuel, less than its own, may take its place
   */
  @SuppressWarnings("ArrayRecordComponent") // It only carries the prices to the plan.
  record Planned(
      Trace drive,
      Status status,
      double lowerBound,
      double[] prices,
      Map<String, Integer> passes,
      String method,
      DoublePredicate partsAllow) {}

  /** Returns the battery's energy at a state of charge. */
  double energy(double soc);

  /** Returns the fuel per unit of work where the engine is most efficient. */
  double bestFuelRatio();

  /** Returns the most power of the motor on the battery. */
  double motorMax();

  /** Returns the power that a step lacks, if it cannot be driven. */
  OptionalDouble missingPower(int step);

  /** Returns the most energy that is within reach after a stage. It may stop at what is asked. */
  double reach(int stage);

  /** Returns why a step lacks power, to follow the time; null if it is simply too much. */
  @Nullable String causeOfMissingPower(int step);

  ControlProblem problem(boolean switched);

  Trace rule();

  Trace dynamicProgram(double refinement);

  Planned plan(Admm admm, Convergence convergence);

  /** Returns a pilot that expects these speeds, on the true grades. */
  Pilot pilot(Admm admm, DriveCycle forecast);

  /** Returns whether the engine can make up a lack of charge at any time, even at rest. */
  boolean chargesAtRest();
}
