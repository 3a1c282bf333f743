/** Hybrids: road load, layouts, efficiency curves, maps and batteries. */
@NullMarked
package org.admm.phev.vehicle;

import org.jspecify.annotations.NullMarked;
