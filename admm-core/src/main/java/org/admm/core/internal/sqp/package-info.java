/** Sequential quadratic programming: a nonlinear problem as a sequence of convex ones. */
@NullMarked
package org.admm.core.internal.sqp;

import org.jspecify.annotations.NullMarked;
