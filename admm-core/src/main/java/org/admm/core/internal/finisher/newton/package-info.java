/** Newton's method through the parts. */
@NullMarked
package org.admm.core.internal.finisher.newton;

import org.jspecify.annotations.NullMarked;
