/** Solves a problem with modes through problems that have none. */
@NullMarked
package org.admm.core.internal.switched;

import org.jspecify.annotations.NullMarked;
