/** Energy management for plug-in hybrids. */
@NullMarked
package org.admm.phev;

import org.jspecify.annotations.NullMarked;
