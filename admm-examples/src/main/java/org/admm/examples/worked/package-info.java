/** Short worked examples that use only the public API. Each is run by {@code admm example}. */
@NullMarked
package org.admm.examples.worked;

import org.jspecify.annotations.NullMarked;
