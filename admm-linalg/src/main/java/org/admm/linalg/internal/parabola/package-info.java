/** Minimises parabolas of one variable over intervals. */
@NullMarked
package org.admm.linalg.internal.parabola;

import org.jspecify.annotations.NullMarked;
