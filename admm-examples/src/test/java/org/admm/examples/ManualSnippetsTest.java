package org.admm.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles the Java blocks of the manual and runs its checks, by the convention in
 * docs/contributing.md.
 */
class ManualSnippetsTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern GIVEN = Pattern.compile("<!-- given: (.*) -->");
  private static final Pattern CHECK = Pattern.compile("<!-- check: (.*) -->");
  private static final String HELPERS =
      """
      static List<Integer> failed = new ArrayList<>();
      static void check(boolean holds, int line) { if (!holds) failed.add(line); }
      static boolean near(double a, double b) { return Math.abs(a - b) < 2e-3; }
      static boolean passes(Object contract) throws Exception {
        int passed = 0;
        for (var test : contract.getClass().getMethods()) {
          try {
            if (test.isAnnotationPresent(org.junit.jupiter.api.Test.class)) {
              test.invoke(contract);
              passed++;
            }
          } catch (java.lang.reflect.InvocationTargetException fault) {
            if (!(fault.getCause() instanceof org.opentest4j.TestAbortedException)) throw fault;
          }
        }
        return passed > 0;
      }
      """
          .replace('\n', ' ');
  private static final List<String> LIBRARY_IMPORTS =
      List.of(
          "java.util.*",
          "java.util.function.*",
          "java.time.*",
          "java.nio.file.*",
          "com.google.inject.*",
          "com.google.inject.util.Modules",
          "org.ejml.data.*");

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("pages")
  void everyJavaBlockCompilesAndEveryCheckHolds(Path page) throws Exception {
    List<String> lines = Files.readAllLines(page);

    assertThat(errors(lines)).as("errors in %s", page).isEmpty();
    if (hasChecks(lines)) {
      assertThat(failedChecks()).as("lines of %s whose check fails", page).isEmpty();
    }
  }

  @Test
  void aCheckThatFailsIsFoundOnItsLineOfThePage() throws Exception {
    String page =
        """
        ```java
        double sum = 1 + 1;
        ```
        <!-- check: near(sum, 2) -->
        ```java
        double twice = 2 * sum;
        ```
        <!-- check: near(twice, 5) -->
        """;

    assertThat(errors(page.lines().toList())).isEmpty();
    assertThat(failedChecks()).isEqualTo(List.of(8));
  }

  @Test
  void aMistakeIsFoundOnItsLineOfThePage() throws IOException {
    String page =
        """
        <!-- given: ControlProblem problem -->
        ```java
        Solver solver = Admm.solver(problem);
        ```
        ```java
        import java.math.BigInteger;
        public record Count(BigInteger value) {}
        var problem = solver.solve();
        solver.noSuchMethod();
        ```
        """;

    assertThat(errors(page.lines().toList())).singleElement().asString().startsWith("line 9: ");
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs)
          .filter(file -> file.toString().endsWith(".md") && Files.exists(file))
          .sorted()
          .toList();
    }
  }

  private static boolean hasChecks(List<String> page) {
    return page.stream().anyMatch(line -> CHECK.matcher(line.strip()).matches());
  }

  /** Runs the page that was compiled last. */
  private List<?> failedChecks() throws IOException, ReflectiveOperationException {
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      return (List<?>) loader.loadClass("Page").getMethod("failedChecks").invoke(null);
    }
  }

  private List<String> errors(List<String> page) throws IOException {
    Path source = Files.writeString(folder.resolve("Page.java"), asClass(page));
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    var found = new DiagnosticCollector<JavaFileObject>();
    try (var files = compiler.getStandardFileManager(found, Locale.ROOT, UTF_8)) {
      List<String> options =
          List.of(
              "-proc:none", "-d", folder.toString(), "-cp", System.getProperty("java.class.path"));
      compiler.getTask(null, files, found, options, null, files.getJavaFileObjects(source)).call();
    }
    // The class begins one line above the page.
    return found.getDiagnostics().stream()
        .filter(fault -> fault.getKind() == Diagnostic.Kind.ERROR)
        .map(fault -> "line " + (fault.getLineNumber() - 1) + ": " + fault.getMessage(Locale.ROOT))
        .toList();
  }

  /**
   * Translates a page line for line. Each block is a method of a class inside the block before it,
   * so it sees the earlier variables and may declare them again.
   */
  private static String asClass(List<String> page) throws IOException {
    var imports = new StringBuilder();
    defaultImports().forEach(name -> imports.append("import ").append(name).append("; "));
    var body = new StringBuilder();
    String given = "";
    boolean inBlock = false;
    int blocks = 0;
    int number = 0;
    for (String line : page) {
      String text = line.strip();
      Matcher parameters = GIVEN.matcher(text);
      Matcher check = CHECK.matcher(text);
      body.append('\n');
      number++;
      if (text.startsWith("```")) {
        inBlock = text.equals("```java");
        if (inBlock) {
          body.append(
              "new Object() { void run("
                  + given
                  + ") throws Exception { new Object() { void run() throws Exception {");
          given = "";
          blocks++;
        }
      } else if (!inBlock && check.matches()) {
        body.append("check(" + check.group(1) + ", " + number + ");");
      } else if (!inBlock) {
        given = parameters.matches() ? parameters.group(1) : given;
      } else if (text.startsWith("import ")) {
        imports.append(text, 0, text.indexOf(';') + 1);
      } else {
        body.append(line.replaceFirst("^public ", ""));
      }
    }
    String close = hasChecks(page) ? "}}.run();}}.run();" : "}};}};";
    return imports
        + ("public class Page { " + HELPERS)
        + (" public static List<Integer> failedChecks() throws Exception {" + body)
        + ("\n" + close.repeat(blocks) + " return failed; }}");
  }

  private static List<String> defaultImports() throws IOException {
    List<String> imports = new ArrayList<>(LIBRARY_IMPORTS);
    for (String module : List.of("api", "linalg", "core", "phev")) {
      Path sources = ROOT.resolve("admm-" + module + "/src/main/java");
      try (Stream<Path> files = Files.walk(sources)) {
        files
            .filter(file -> file.endsWith("package-info.java"))
            .map(file -> sources.relativize(file.getParent()).toString().replaceAll("[/\\\\]", "."))
            .filter(name -> !name.contains(".internal"))
            .forEach(name -> imports.add(name + ".*"));
      }
    }
    return imports;
  }
}
