/** The data of a switched input, and the shortest path through its modes. */
@NullMarked
package org.admm.core.internal.modes;

import org.jspecify.annotations.NullMarked;
