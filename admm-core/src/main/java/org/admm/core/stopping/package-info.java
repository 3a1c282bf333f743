/** Stopping rules that compose. */
@NullMarked
package org.admm.core.stopping;

import org.jspecify.annotations.NullMarked;
