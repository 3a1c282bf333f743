/** Calls the parts that a user can replace. */
@NullMarked
package org.admm.core.internal.part;

import org.jspecify.annotations.NullMarked;
