package org.admm.examples.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A UTF-8 file that is written whole or not at all. A command claims its outputs before it starts
 * work, so that a bad path costs no time and no input is overwritten.
 */
public final class OutputFile {
  private static final int MAX_LINKS = 40;
  private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");
  private static final List<Path> STANDARD_STREAMS =
      List.of(STANDARD_OUTPUT, Path.of("/dev/stderr"));

  /** Writes a file's text. */
  @FunctionalInterface
  public interface Content {
    /** Writes everything, and leaves the writer open. */
    void writeTo(Writer out) throws IOException;
  }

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
  public void write(Content content) {
    try {
      if (isPipeOrDevice(target)) {
        try (Writer out = Files.newBufferedWriter(target, StandardOpenOption.WRITE)) {
          content.writeTo(out);
        }
      } else {
        replace(content);
      }
    } catch (IOException fault) {
      fail(fault);
    } catch (UncheckedIOException fault) {
      fail(new IOException(fault.getMessage(), fault));
    }
  }

  /** A reader of standard output, such as head, may leave before the end. */
  private void fail(IOException fault) {
    if (!(target.equals(STANDARD_OUTPUT) && StandardOutput.isPipe())) {
      throw BadInputException.cannot("write", given, fault);
    }
  }

  private void replace(Content content) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(".admm-" + unique + ".tmp");
    draft.toFile().deleteOnExit();
    try {
      try (Writer out = Files.newBufferedWriter(draft, StandardOpenOption.CREATE_NEW)) {
        var old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
          Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
        }
        content.writeTo(out);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static boolean isPipeOrDevice(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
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
      if (isPipeOrDevice(path)) {
        return new OutputFile(path, path);
      }
      try {
        Path target = writableTarget(path);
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

    /** Follows links, also to a file that does not exist yet, so that they survive the write. */
    private static Path writableTarget(Path path) throws IOException {
      Path target = path.toAbsolutePath();
      for (int links = 0; Files.isSymbolicLink(target); links++) {
        if (links == MAX_LINKS) {
          throw new BadInputException(path, "cannot write it: its links form a loop");
        }
        target = target.resolveSibling(Files.readSymbolicLink(target));
      }
      Path directory = target.getParent();
      if (directory == null || !Files.isDirectory(directory)) {
        throw new BadInputException(path, "cannot write it: there is no directory " + directory);
      }
      if (!Files.isWritable(directory) || (Files.exists(target) && !Files.isWritable(target))) {
        throw new BadInputException(path, "cannot write it: permission denied");
      }
      return directory.toRealPath().resolve(target.getFileName());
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
