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
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/**
 * Compiles the program that serves a peer, once, into a directory that only this user can write.
 */
public final class Drivers {
  /** The environment variable that says where OSQP is, unless the compiler finds it by itself. */
  static final String OSQP_PREFIX = "OSQP_PREFIX";

  /** A program that runs, and the version of its solver. */
  public record Driver(Path program, String version) {}

  private final Path cache;
  private final Map<String, String> environment;

  public Drivers(Path cache, Map<String, String> environment) {
    this.cache = cache;
    this.environment = environment;
  }

  /** Returns those in {@code admm} in the user's cache. */
  public static Drivers ofUser() {
    String cache = System.getenv("XDG_CACHE_HOME");
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    boolean chosen = cache != null && Path.of(cache).isAbsolute();
    return new Drivers(
        (chosen ? Path.of(cache) : Path.of(home, ".cache")).resolve("admm"), System.getenv());
  }

  /** Returns the driver, or throws with the reason why the peer cannot be run. */
  public Driver find(NativePeer peer) throws IOException {
    makePrivate(cache);
    String stem = peer.name().toLowerCase(Locale.ROOT);
    String source = resource("exchange.h") + resource(stem + "_driver.cpp");
    List<String> flags = peer == NativePeer.IPOPT ? ipoptFlags() : osqpFlags();
    Path program =
        cache.resolve(stem + "-driver-" + UUID.nameUUIDFromBytes((source + flags).getBytes(UTF_8)));
    try {
      return started(program);
    } catch (IOException fault) {
      // It is not there yet, or its solver was removed or upgraded since.
      compile(source, flags, program);
      return started(program);
    }
  }

  private static List<String> ipoptFlags() throws IOException {
    // Its full link line also names LAPACK and BLAS, whose development files may be missing.
    String flags = output(List.of("pkg-config", "--cflags", "--libs-only-L", "ipopt"), "");
    return List.of((flags + " -lipopt").strip().split("\\s+"));
  }

  private List<String> osqpFlags() {
    String prefix = environment.getOrDefault(OSQP_PREFIX, "");
    if (prefix.isBlank()) {
      return List.of("-losqp");
    }
    // The library is named in full: its directory may also hold another compiler's runtime.
    Path lib = Path.of(prefix, "lib").toAbsolutePath();
    return List.of(
        "-I" + lib.resolveSibling("include"),
        lib.resolve(System.mapLibraryName("osqp")).toString(),
        "-Xlinker",
        "-rpath",
        "-Xlinker",
        lib.toString());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Drivers.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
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

  private static Driver started(Path program) throws IOException {
    return new Driver(program, output(List.of(program.toString(), "--version"), "").strip());
  }

  private static void compile(String source, List<String> flags, Path program) throws IOException {
    Path draft = Files.createTempFile(program.getParent(), "draft", null);
    try {
      List<String> command =
          new ArrayList<>(List.of("c++", "-O2", "-std=c++17", "-o", draft.toString()));
      command.addAll(List.of("-x", "c++", "-", "-x", "none"));
      command.addAll(flags);
      output(command, source);
      Files.move(draft, program, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static String output(List<String> command, String input) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try (var in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    } catch (IOException closed) {
      // It ended before it had read everything, and its own message says why.
    }
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command.get(0) + " failed: " + text.lines().findFirst().orElse(""));
    }
    return text;
  }
}
