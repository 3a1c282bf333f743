/** Drive cycles: speed, grade and parking, second by second. */
@NullMarked
package org.admm.phev.cycle;

import org.jspecify.annotations.NullMarked;
