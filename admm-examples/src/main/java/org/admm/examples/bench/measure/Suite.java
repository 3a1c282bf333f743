package org.admm.examples.bench.measure;

import java.util.List;

/** One part of {@code admm bench}. */
@FunctionalInterface
public interface Suite {
  /** Measures, and returns the figures. */
  List<Table> run(BenchRun run);
}
