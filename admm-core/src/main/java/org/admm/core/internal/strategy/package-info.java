/** Which method runs when, from the starting point to the result. */
@NullMarked
package org.admm.core.internal.strategy;

import org.jspecify.annotations.NullMarked;
