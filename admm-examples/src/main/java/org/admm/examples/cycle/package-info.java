/** The {@code cycle} command, and the flags of every command that reads a drive cycle. */
@NullMarked
package org.admm.examples.cycle;

import org.jspecify.annotations.NullMarked;
