package org.admm.examples.simulate;

import java.nio.file.Path;
import java.util.Optional;
import org.admm.examples.cli.OutputFile;
import org.admm.examples.report.LoopReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that write a closed loop to files, for {@code simulate} and {@code example}. */
public final class LoopFiles {
  @Option(names = "--out", paramLabel = "FILE.csv", description = "Write the closed loop's steps.")
  @Nullable Path trajectory;

  @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page of charts.")
  @Nullable Path report;

  /** The files, once it is known that they can be written. */
  public record Claimed(Optional<OutputFile> trajectory, Optional<OutputFile> report) {
    public boolean isEmpty() {
      return trajectory.isEmpty() && report.isEmpty();
    }

    public void write(String title, LoopResult result) {
      trajectory.ifPresent(file -> file.write(result::writeTrajectory));
      report.ifPresent(
          file ->
              file.write(
                  out ->
                      out.write(
                          LoopReport.html(
                              title, result.run(), result.names(), result.realTime()))));
    }
  }

  public Claimed claim(OutputFile.Claims claims) {
    return new Claimed(claims.claimIfGiven(trajectory), claims.claimIfGiven(report));
  }
}
