package org.admm.examples.bench.peer;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.admm.examples.bench.referee.Attempt;
import org.admm.examples.bench.referee.Plan;

/**
 * A {@link NativePeer} on one thread, with one problem loaded. The process times each solve itself,
 * so its start and the transfer of data are left out. exchange.h describes the exchange.
 */
public final class PeerProcess implements AutoCloseable {
  private static final int REPLY_HEAD = 3;

  private final SparseProgram program;
  private final Process process;
  private final Duration timeLimit;

  public PeerProcess(Path driver, SparseProgram program, Duration timeLimit, String... options)
      throws IOException {
    this.timeLimit = timeLimit;
    this.program = program;
    var builder =
        new ProcessBuilder(driver.toString()).redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.command().addAll(List.of(options));
    builder.environment().put("OMP_NUM_THREADS", "1");
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    process = builder.start();
    try {
      sendProgram();
    } catch (IOException fault) {
      process.destroy();
      throw fault;
    }
  }

  private void sendProgram() throws IOException {
    send(program.variables.size());
    for (var variable : program.variables) {
      send(
          variable.lower(),
          variable.upper(),
          variable.start(),
          variable.quadratic(),
          variable.linear());
    }
    send(program.products.size());
    for (var product : program.products) {
      send(product.first(), product.second(), product.weight());
    }
    send(program.rows.size());
    for (var row : program.rows) {
      send(row.lower(), row.upper());
    }
    send(program.terms.size());
    for (var term : program.terms) {
      send(term.row(), term.column(), term.quadratic(), term.linear());
    }
  }

  /** Solves from a cold start. */
  public Attempt solve(double tolerance) {
    try {
      send(tolerance, timeLimit.toNanos() * 1e-9);
      process.getOutputStream().flush();
      double[] head = receive(REPLY_HEAD);
      Plan plan = program.plan(receive(program.variables.size()));
      return new Attempt(plan, head[0] == 1, head[1], head[2]);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  @Override
  public void close() {
    process.destroy();
  }

  private void send(double... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(values);
    OutputStream out = process.getOutputStream();
    out.write(bytes.array());
  }

  private double[] receive(int count) throws IOException {
    byte[] bytes = process.getInputStream().readNBytes(Double.BYTES * count);
    if (bytes.length < Double.BYTES * count) {
      throw new EOFException("its process ended");
    }
    double[] values = new double[count];
    ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asDoubleBuffer().get(values);
    return values;
  }
}
