/** Clocks, warm-up and tables of figures. */
@NullMarked
package org.admm.examples.bench.measure;

import org.jspecify.annotations.NullMarked;
