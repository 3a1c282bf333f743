/** Linear systems: one stage of a plant, subspaces and the algebraic Riccati equation. */
@NullMarked
package org.admm.core.internal.system;

import org.jspecify.annotations.NullMarked;
