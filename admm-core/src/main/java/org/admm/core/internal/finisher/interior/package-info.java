/** The interior-point method, which works from the problem's data. */
@NullMarked
package org.admm.core.internal.finisher.interior;

import org.jspecify.annotations.NullMarked;
