/** Newton steps that hold the active bounds. */
@NullMarked
package org.admm.core.internal.finisher.activeset;

import org.jspecify.annotations.NullMarked;
