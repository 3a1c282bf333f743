/**
 * Beam search over one input whose choices are not convex. A <i>price</i> is a dual variable at a
 * reference point, such as the solution of a relaxation.
 */
@NullMarked
package org.admm.core.internal.modes.beam;

import org.jspecify.annotations.NullMarked;
