package org.admm.core.internal.model;

import org.admm.api.FlatProblem;

/** A problem, with what is derived from its data. No method changes it during a solve. */
public record Model(FlatProblem problem, Dynamics dynamics, Scaling scaling, Boxes boxes) {
  public static Model of(FlatProblem problem) {
    var dynamics = new Dynamics(problem);
    return new Model(problem, dynamics, new Scaling(problem, dynamics), new Boxes(problem));
  }
}
