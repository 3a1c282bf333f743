package org.admm.phev.vehicle;

/**
 * A quadratic for the power that a machine takes in, against the power P that it gives out, in kW.
 * No coefficient is negative, so it is convex.
 *
 * @param quadratic the coefficient of P², per kW
 * @param linear the coefficient of P
 * @param constant the power taken at no load
 * @param rmsError the root mean square of the error relative to the table, at each whole percent of
 *     full power from 2% up
 * @param maxError the largest of those errors
 */
public record PowerFit(
    double quadratic, double linear, double constant, double rmsError, double maxError) {

  /** Returns the power taken in for this power given out. */
  public double at(double kw) {
    return (quadratic * kw + linear) * kw + constant;
  }
}
