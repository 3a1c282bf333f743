/** Nonlinear plants, and control problems on them. */
@NullMarked
package org.admm.core.nonlinear;

import org.jspecify.annotations.NullMarked;
