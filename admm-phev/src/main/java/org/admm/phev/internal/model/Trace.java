package org.admm.phev.internal.model;

/** What a simulated vehicle has done, stage by stage. Powers are in kW, and energies in kJ. */
public interface Trace {
  /** Returns all the fuel burnt. */
  double fuel();

  /** Returns the fuel of a stage, with that of a start or a shift. */
  double fuel(int k);

  int starts();

  int shifts();

  boolean running(int k);

  /** Counts from 0. */
  int gear(int k);

  double enginePower(int k);

  double motorPower(int k);

  /** Returns the heat from motor and battery. */
  double electricLoss(int k, boolean moving);

  /** Returns the battery's energy at the start of a stage, or at the end. */
  double charge(int k);

  double soc(int k);

  /** Returns the energy that an empty battery could not give. */
  double missing();

  /** Returns the first stage to lack energy, or −1. */
  int firstMissingStage();
}
