/** Plug-in hybrids: road load, efficiency tables and the quadratics fitted to them. */
@NullMarked
package org.admm.phev.vehicle;

import org.jspecify.annotations.NullMarked;
