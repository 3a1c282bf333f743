/** Plans an engine that may stop, by the price of battery energy. */
@NullMarked
package org.admm.phev.internal.switched;

import org.jspecify.annotations.NullMarked;
