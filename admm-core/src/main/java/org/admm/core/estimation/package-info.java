/** How a controller estimates its state from measured outputs. */
@NullMarked
package org.admm.core.estimation;

import org.jspecify.annotations.NullMarked;
