/** Builds HTML pages of figures, tables and uPlot charts that need no network and no other file. */
@NullMarked
package org.admm.examples.report.page;

import org.jspecify.annotations.NullMarked;
