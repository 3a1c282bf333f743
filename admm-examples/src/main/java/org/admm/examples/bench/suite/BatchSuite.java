package org.admm.examples.bench.suite;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.admm.api.ControlProblem;
import org.admm.api.Settings;
import org.admm.core.Admm;
import org.admm.examples.bench.measure.BenchRun;
import org.admm.examples.bench.measure.Suite;
import org.admm.examples.bench.measure.Table;
import org.admm.examples.bench.measure.Table.Column;
import org.admm.examples.experiment.PaperSystems;

/** Times a batch of independent problems on all cores, beside the same call on one. */
public final class BatchSuite implements Suite {
  private final int stagesPerCore;

  public BatchSuite(int stagesPerCore) {
    this.stagesPerCore = stagesPerCore;
  }

  @Override
  public List<Table> run(BenchRun run) {
    var table =
        new Table(
            "batch",
            "Batches on all cores",
            Column.text("problem", "Problem"),
            Column.count("problems", "Count"),
            Column.count("cores", "Cores"),
            Column.time("loopSeconds", "One core"),
            Column.time("batchSeconds", "All cores"),
            Column.ratio("speedUp", "Speed-up"));
    int cores = Runtime.getRuntime().availableProcessors();
    Admm admm = Admm.builder().settings(Settings.tuned().withTolerance(run.tolerance())).build();
    var oneCore = new ForkJoinPool(1);
    for (int stages : new int[] {100, 3600}) {
      run.progress().accept("a batch of random-" + stages);
      List<ControlProblem> batch =
          IntStream.range(0, cores * (stagesPerCore / stages))
              .mapToObj(seed -> PaperSystems.random(stages, seed))
              .toList();
      Runnable oneByOne = () -> oneCore.submit(() -> admm.solveAll(batch)).join();
      run.warmUpNewCode(oneByOne);
      double loop = run.warmSeconds(oneByOne);
      double together = run.warmSeconds(() -> admm.solveAll(batch));
      table.add("random-" + stages, batch.size(), cores, loop, together, loop / together);
    }
    oneCore.shutdown();
    return List.of(table);
  }
}
