/** Reads and writes problem files. This package alone needs Jackson. */
@NullMarked
package org.admm.core.io;

import org.jspecify.annotations.NullMarked;
