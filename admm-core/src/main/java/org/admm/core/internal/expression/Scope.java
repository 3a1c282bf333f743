package org.admm.core.internal.expression;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.admm.api.InvalidProblemException;

/**
 * The names of a model: its variables, its tables, and its definitions, which come in any order.
 */
public final class Scope {
  public static final int MAX_NAMES = 10_000;
  public static final int MAX_OPERATIONS = 20_000;

  /** A definition, and the names in it that have not been looked at. */
  private record Visit(String name, Iterator<Parser.Use> uses) {}

  public final Graph graph =
      new Graph(MAX_OPERATIONS, "it has more than " + MAX_OPERATIONS + " operations, the limit");

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> nodes = new HashMap<>();
  private final Map<String, Lookup> tables = new HashMap<>();
  private final Map<String, String> definitions = new LinkedHashMap<>();
  private final Parser parser = new Parser(graph, nodes, tables);

  /** Returns the node of a new variable. */
  public int addVariable(String field, String name, int index) {
    claim(field, name);
    nodes.put(name, graph.variable(index));
    return graph.variable(index);
  }

  public void addTable(String name, Lookup table) {
    claim("model.tables", name);
    tables.put(name, table);
  }

  public void define(String name, String text) {
    claim("model.define", name);
    definitions.put(name, text);
  }

  /** Returns the node of an expression, and reads the definitions that it needs. */
  public int parse(String field, String text) {
    parser.names(field, text).forEach(use -> resolve(use.name()));
    return parser.parse(field, text);
  }

  /** Reads every definition, so that a fault shows even in one that nothing uses. */
  public void resolveAll() {
    definitions.keySet().forEach(this::resolve);
  }

  /** Throws unless this may name something. */
  public static void requireName(String field, String name) {
    if (!Parser.isName(name)) {
      String shown = name.substring(0, Math.min(name.length(), Parser.MAX_NAME));
      throw new InvalidProblemException(
          field,
          "\"%s\" is not a name: up to %s letters, digits and _, with no digit first"
              .formatted(shown.replaceAll("\\p{C}", "?"), Parser.MAX_NAME));
    }
  }

  /** Depth first, on a stack of its own, because a chain of definitions may be long. */
  private void resolve(String first) {
    Deque<Visit> path = new ArrayDeque<>();
    Set<String> open = new HashSet<>();
    enter(first, path, open);
    while (!path.isEmpty()) {
      Visit visit = path.element();
      String field = "model.define." + visit.name;
      if (!visit.uses.hasNext()) {
        nodes.put(visit.name, parser.parse(field, textOf(visit.name)));
        open.remove(path.pop().name);
        continue;
      }
      Parser.Use use = visit.uses.next();
      if (open.contains(use.name())) {
        throw new InvalidProblemException(
            field, "column " + use.column() + ": " + use.name() + " is defined in terms of itself");
      }
      enter(use.name(), path, open);
    }
  }

  private void enter(String name, Deque<Visit> path, Set<String> open) {
    if (definitions.containsKey(name) && !nodes.containsKey(name)) {
      open.add(name);
      path.push(new Visit(name, parser.names("model.define." + name, textOf(name)).iterator()));
    }
  }

  private String textOf(String name) {
    return Objects.requireNonNull(definitions.get(name));
  }

  private void claim(String field, String name) {
    requireName(field, name);
    if (Parser.isReserved(name) || !taken.add(name)) {
      throw new InvalidProblemException(field, "the name " + name + " is already in use");
    }
    if (taken.size() > MAX_NAMES) {
      throw new InvalidProblemException(field, "a model may have at most " + MAX_NAMES + " names");
    }
  }
}
