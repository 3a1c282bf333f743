/** Proofs: of feasibility, of a lower bound, and of infeasibility or unboundedness. */
@NullMarked
package org.admm.core.internal.certificate;

import org.jspecify.annotations.NullMarked;
