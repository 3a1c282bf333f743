/** Judges any solver's answer, and times it only if it is right. */
@NullMarked
package org.admm.examples.bench.referee;

import org.jspecify.annotations.NullMarked;
