/** The modes of an input as tables, and the cheapest schedule through them. */
@NullMarked
package org.admm.core.internal.modes;

import org.jspecify.annotations.NullMarked;
