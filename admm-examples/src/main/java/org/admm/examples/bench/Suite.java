package org.admm.examples.bench;

import java.util.List;

/** One part of {@code admm bench}. */
@FunctionalInterface
interface Suite {
  /** Measures, and returns the figures. */
  List<Table> run(BenchRun run);
}
