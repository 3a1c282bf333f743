package org.admm.examples.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.admm.core.io.DataFileException;
import org.admm.core.io.internal.WholeFile;
import org.jspecify.annotations.Nullable;

/**
 * A UTF-8 file that is written whole or not at all. A command claims its outputs before it starts
 * work, so that a bad path costs no time and no input is overwritten.
 */
public final class OutputFile {
  private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");
  private static final List<Path> STANDARD_STREAMS =
      List.of(STANDARD_OUTPUT, Path.of("/dev/stderr"));

  private final Path given;
  private final Path target;

  private OutputFile(Path given, Path target) {
    this.given = given;
    this.target = target;
  }

  /** Starts the claims of a command that reads these files. */
  public static Claims sparing(Collection<Path> inputs) {
    return new Claims(inputs);
  }

  /** Starts the claims of a command that reads these files. */
  public static Claims sparing(Path... inputs) {
    return sparing(List.of(inputs));
  }

  /** Returns the path as the user gave it. */
  public Path path() {
    return given;
  }

  /** Writes the file. If that fails, what was there before stays. */
  public void write(WholeFile.Content content) {
    try {
      WholeFile.write(target, content, draft -> draft.toFile().deleteOnExit());
    } catch (IOException fault) {
      fail(fault);
    } catch (UncheckedIOException fault) {
      fail(new IOException(fault.getMessage(), fault));
    } catch (DataFileException fault) {
      // A library's writer knows only the stream, not the file.
      fail(
          fault.getCause() instanceof IOException system
              ? system
              : new IOException(fault.detail(), fault));
    }
  }

  /** A reader of standard output, such as head, may leave before the end. */
  private void fail(IOException fault) {
    if (!(target.equals(STANDARD_OUTPUT) && StandardOutput.isPipe())) {
      throw BadInputException.cannot("write", given, fault);
    }
  }

  /** The files of one command. No output may be an input or another output, by any name. */
  public static final class Claims {
    private final List<Path> inputs;
    private final List<Path> outputs = new ArrayList<>();

    private Claims(Collection<Path> inputs) {
      this.inputs = List.copyOf(inputs);
    }

    /** Claims the path of an option, if the option was given. */
    public Optional<OutputFile> claimIfGiven(@Nullable Path path) {
      return Optional.ofNullable(path).map(this::claim);
    }

    /** Claims a path, or throws {@link BadInputException} with the reason why it cannot be used. */
    public OutputFile claim(Path path) {
      if (Files.isDirectory(path)) {
        throw new BadInputException(path, "it is a directory; name a file to write");
      }
      if (WholeFile.isPipeOrDevice(path)) {
        return new OutputFile(path, path);
      }
      try {
        Path target = WholeFile.writableTarget(path);
        if (isAmong(target, inputs)) {
          throw new BadInputException(path, "it is an input, and will not be overwritten");
        }
        if (isAmong(target, outputs)) {
          throw new BadInputException(path, "it is named for two outputs");
        }
        if (isAmong(target, STANDARD_STREAMS)) {
          throw new BadInputException(path, "the command's own output is redirected to it");
        }
        outputs.add(target);
        return new OutputFile(path, target);
      } catch (IOException fault) {
        throw BadInputException.cannot("write", path, fault);
      }
    }

    private static boolean isAmong(Path file, List<Path> others) throws IOException {
      for (Path other : others) {
        if (file.equals(other)
            || (Files.exists(file) && Files.exists(other) && Files.isSameFile(file, other))) {
          return true;
        }
      }
      return false;
    }
  }
}
