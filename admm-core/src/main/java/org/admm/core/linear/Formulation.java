package org.admm.core.linear;

import org.admm.api.ControlProblem;
import org.admm.core.estimation.Estimator;
import org.jspecify.annotations.Nullable;

/**
 * The control problem of a {@link LinearMpc}, with what wrote its fields. A controller goes on from
 * copies of those, so nothing here changes.
 *
 * @param lifting null if the problem cannot be stated with boxes and diagonal costs
 */
record Formulation(
    ControlProblem problem,
    Layout layout,
    PlantFields plants,
    ReferenceFields references,
    BoundFields bounds,
    Weights weights,
    Estimator estimator,
    @Nullable Lifting lifting) {}
