package org.admm.phev.trip;

/** Thrown when asked to drive a trip that has a {@link Trip#shortfall()}. */
public final class InfeasibleTripException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  InfeasibleTripException(String message) {
    super(message);
  }
}
