/** Loops over flat arrays. Like the packages below it, only the other modules may use it. */
@NullMarked
package org.admm.linalg.internal;

import org.jspecify.annotations.NullMarked;
