/** The input and state updates for the costs and boxes that a problem states. */
@NullMarked
package org.admm.core.subproblem;

import org.jspecify.annotations.NullMarked;
