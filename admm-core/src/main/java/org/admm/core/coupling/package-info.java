/** Solvers for the system that ties the stages together: tridiagonal, dense and banded. */
@NullMarked
package org.admm.core.coupling;

import org.jspecify.annotations.NullMarked;
