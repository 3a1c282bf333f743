/** Decides the steps of a closed loop. */
@NullMarked
package org.admm.phev.internal.loop;

import org.jspecify.annotations.NullMarked;
