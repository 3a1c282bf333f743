package org.admm.examples.bench.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/** Compiles the program that serves Ipopt, once, into a directory that only this user can write. */
public final class IpoptDriver {
  public static final String HOW_TO_INSTALL =
      "On Debian or Ubuntu: apt-get install coinor-libipopt-dev g++ pkg-config";

  private IpoptDriver() {}

  /** Returns {@code admm} in the user's cache. */
  public static Path defaultCache() {
    String cache = System.getenv("XDG_CACHE_HOME");
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    boolean chosen = cache != null && Path.of(cache).isAbsolute();
    return (chosen ? Path.of(cache) : Path.of(home, ".cache")).resolve("admm");
  }

  /** Returns the program, or throws with the reason why Ipopt cannot be run. */
  public static Path program(Path cache) throws IOException {
    byte[] source;
    try (InputStream in = IpoptDriver.class.getResourceAsStream("ipopt_driver.cpp")) {
      source = in.readAllBytes();
    }
    makePrivate(cache);
    Path program = cache.resolve("ipopt-driver-" + UUID.nameUUIDFromBytes(source));
    if (!starts(program)) {
      compile(source, program);
    }
    return program;
  }

  /** Returns the installed version of Ipopt. */
  public static String version() throws IOException {
    return output(List.of("pkg-config", "--modversion", "ipopt"), new byte[0]).strip();
  }

  private static void makePrivate(Path cache) throws IOException {
    if (!cache.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      throw new IOException("its driver needs Linux or macOS");
    }
    var ownerOnly = PosixFilePermissions.fromString("rwx------");
    Files.createDirectories(cache, PosixFilePermissions.asFileAttribute(ownerOnly));
    Path mine = Files.createTempFile(cache, "owner", null);
    try {
      if (!Files.getOwner(cache).equals(Files.getOwner(mine))
          || !Files.getPosixFilePermissions(cache).equals(ownerOnly)) {
        throw new IOException(cache + " must belong to you, with mode 700");
      }
    } finally {
      Files.delete(mine);
    }
  }

  /** A cached program stops working when Ipopt is removed or upgraded. */
  private static boolean starts(Path program) {
    try {
      output(List.of(program.toString()), new byte[0]);
      return true;
    } catch (IOException fault) {
      return false;
    }
  }

  private static void compile(byte[] source, Path program) throws IOException {
    // Its full link line also names LAPACK and BLAS, whose development files may be missing.
    String flags = output(List.of("pkg-config", "--cflags", "--libs-only-L", "ipopt"), new byte[0]);
    Path draft = Files.createTempFile(program.getParent(), "draft", null);
    try {
      List<String> command =
          new ArrayList<>(List.of("c++", "-O2", "-std=c++17", "-o", draft.toString()));
      command.addAll(List.of("-x", "c++", "-"));
      command.addAll(List.of(flags.strip().split("\\s+")));
      command.add("-lipopt");
      output(command, source);
      Files.move(draft, program, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static String output(List<String> command, byte[] input) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try (var in = process.getOutputStream()) {
      in.write(input);
    }
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command.get(0) + " failed: " + text.lines().findFirst().orElse(""));
    }
    return text;
  }
}
