/** What all readers and writers share: sources, JSON syntax, refusals and whole writes. */
@NullMarked
package org.admm.core.io.internal;

import org.jspecify.annotations.NullMarked;
