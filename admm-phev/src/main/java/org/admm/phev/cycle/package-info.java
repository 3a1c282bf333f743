/** Drive cycles: speed, grade, parking, zones and plugs, second by second, and prices. */
@NullMarked
package org.admm.phev.cycle;

import org.jspecify.annotations.NullMarked;
