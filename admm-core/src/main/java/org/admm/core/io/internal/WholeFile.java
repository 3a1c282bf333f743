package org.admm.core.io.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** Writes a UTF-8 file whole or not at all: to a draft beside it, which then takes its place. */
public final class WholeFile {
  private static final int MAX_LINKS = 40;

  /** Writes a file's text, and leaves the writer open. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private WholeFile() {}

  /** Writes the file. If that fails, what was there before stays. */
  public static void write(Path path, Content content) throws IOException {
    write(path, content, draft -> {});
  }

  /** The same, and names the draft first, so that a program can remove it if it is interrupted. */
  public static void write(Path path, Content content, Consumer<Path> onDraft) throws IOException {
    if (isPipeOrDevice(path)) {
      try (Writer out = Files.newBufferedWriter(path, StandardOpenOption.WRITE)) {
        content.writeTo(out);
      }
      return;
    }
    Path target = writableTarget(path);
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(".admm-" + unique + ".tmp");
    onDraft.accept(draft);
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

  public static boolean isPipeOrDevice(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  /** Follows links, also to a file that does not exist yet, so that they survive the write. */
  public static Path writableTarget(Path path) throws IOException {
    Path target = path.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MAX_LINKS) {
        throw refused(path, "its links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    Path directory = target.getParent();
    if (Files.isDirectory(target)) {
      throw refused(path, "it is a directory");
    }
    if (directory == null || !Files.isDirectory(directory)) {
      throw refused(path, "there is no directory " + directory);
    }
    if (!Files.isWritable(directory) || (Files.exists(target) && !Files.isWritable(target))) {
      throw refused(path, "permission denied");
    }
    return directory.toRealPath().resolve(target.getFileName());
  }

  private static IOException refused(Path path, String reason) {
    return new FileSystemException(path.toString(), null, reason);
  }
}
