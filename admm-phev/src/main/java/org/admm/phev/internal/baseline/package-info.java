/** The strategies that a plan is compared with. */
@NullMarked
package org.admm.phev.internal.baseline;

import org.jspecify.annotations.NullMarked;
