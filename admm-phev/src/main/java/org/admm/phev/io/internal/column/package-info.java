/** Gives columns their roles, and reads their values. */
@NullMarked
package org.admm.phev.io.internal.column;

import org.jspecify.annotations.NullMarked;
