package org.admm.core.nonlinear;

/** How dx/dt is integrated over a stage. */
public enum Integrator {
  /** The classical explicit Runge–Kutta method, of fourth order. */
  RK4,
  /** Radau IIA with two stages: implicit, of third order, and stable however stiff the plant is. */
  RADAU
}
