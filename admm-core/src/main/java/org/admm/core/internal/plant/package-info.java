/** The functions of a nonlinear plant with their derivatives, and its integrators. */
@NullMarked
package org.admm.core.internal.plant;

import org.jspecify.annotations.NullMarked;
