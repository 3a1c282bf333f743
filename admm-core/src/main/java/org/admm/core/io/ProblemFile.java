package org.admm.core.io;

import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Optional;
import org.admm.api.ControlProblem;
import org.admm.api.InvalidProblemException;
import org.admm.core.estimation.Estimator;
import org.admm.core.io.internal.FileWork;
import org.admm.core.io.internal.Source;
import org.admm.core.linear.Augmentation;
import org.admm.core.nonlinear.NonlinearProblem;
import org.jspecify.annotations.Nullable;

/**
 * A problem file, as {@code admm solve} takes it. Every method that reads or writes reports a fault
 * as a {@link DataFileException}, and leaves a stream open.
 */
public final class ProblemFile {
  private static final FileWork WORK = new FileWork(DataFileException::new);

  private final ControlProblem stated;
  private final Augmentation augmentation;
  private final ControlProblem problem;
  private final @Nullable NonlinearProblem nonlinear;
  private final @Nullable Estimator estimator;

  ProblemFile(
      ControlProblem stated,
      Augmentation augmentation,
      @Nullable NonlinearProblem nonlinear,
      @Nullable Estimator estimator) {
    this.stated = stated;
    this.augmentation = augmentation;
    this.nonlinear = nonlinear;
    this.estimator = estimator;
    problem = augmentation.apply(stated);
  }

  /** Reads a file of any version. */
  public static ProblemFile read(Path file) {
    return read(new Source(file));
  }

  /** Reads a stream to its end. The name stands for it in messages. */
  public static ProblemFile read(InputStream in, String name) {
    return read(new Source(in, name));
  }

  private static ProblemFile read(Source source) {
    return WORK.on(source.name(), () -> ProblemReader.read(source));
  }

  /**
   * Writes the oldest version that can hold the problem, which reads back as exactly the same
   * numbers. A function or a set that is given as code is refused. If the write fails, what was
   * there before stays.
   */
  public static void write(ControlProblem problem, Path file) {
    WORK.write(file, out -> new ProblemWriter(problem).write(out));
  }

  /** The same, to a stream. */
  public static void write(ControlProblem problem, Writer out) {
    WORK.write(out, text -> new ProblemWriter(problem).write(text));
  }

  /** The same for a nonlinear plant, with its parameters and its guess. */
  public static void write(NonlinearProblem problem, Path file) {
    WORK.write(file, out -> new ProblemWriter(problem).write(out));
  }

  /** The same, to a stream. */
  public static void write(NonlinearProblem problem, Writer out) {
    WORK.write(out, text -> new ProblemWriter(problem).write(text));
  }

  /**
   * Returns the problem that the file states, with its {@link #augmentation} applied.
   *
   * @throws InvalidProblemException if it has a {@code model}, which {@link #nonlinear} returns
   */
  public ControlProblem problem() {
    if (nonlinear != null) {
      throw new InvalidProblemException("model", "a linear plant is needed here");
    }
    return problem;
  }

  /** Returns the problem of a file that has a {@code model}, or else nothing. */
  public Optional<NonlinearProblem> nonlinear() {
    return Optional.ofNullable(nonlinear);
  }

  /**
   * Returns the problem in the file's own dimensions, without its delays and its LQR tail. With a
   * {@code model}, these are the goals.
   */
  public ControlProblem stated() {
    return stated;
  }

  /** Returns the file's delays and its LQR tail. */
  public Augmentation augmentation() {
    return augmentation;
  }

  /** Returns the file's {@code estimator}, which says that only outputs are measured. */
  public Optional<Estimator> estimator() {
    return Optional.ofNullable(estimator);
  }
}
