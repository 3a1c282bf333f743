package org.admm.core.internal.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes expressions as texts that the {@link Parser} reads back as the same operations. A part
 * that is shared, long or deep becomes a definition, which keeps every text within the parser's
 * limits.
 */
public final class Printer {
  private static final int LONGEST_REPEATED = 24;
  private static final int LONGEST = Parser.MAX_LENGTH / 4;
  private static final int DEEPEST = Parser.MAX_NESTING / 4;

  // How tightly a text binds.
  private static final int SUM = 0;
  private static final int PRODUCT = 1;
  private static final int ATOM = 2;

  private record Text(String text, int binding, int depth) {
    String within(int least) {
      return binding >= least ? text : "(" + text + ")";
    }
  }

  /** The definitions that the texts use, each after those that it uses itself. */
  public final Map<String, String> definitions = new LinkedHashMap<>();

  /** The names of the tables that the texts call. */
  public final Map<Lookup, String> tables = new LinkedHashMap<>();

  private final Graph graph;
  private final List<String> variables;
  private final Map<Lookup, String> namedTables;
  private final Set<String> taken;
  private final Text[] texts;
  private int invented;

  /**
   * Writes these nodes. The variables are named in the order of their indices. The parts and tables
   * that the user has named keep their names.
   */
  public Printer(
      Graph graph,
      int[] roots,
      List<String> variables,
      Map<String, Integer> namedParts,
      Map<Lookup, String> namedTables) {
    this.graph = graph;
    this.variables = variables;
    this.namedTables = namedTables;
    taken = new HashSet<>(variables);
    taken.addAll(namedParts.keySet());
    taken.addAll(namedTables.values());
    Map<Integer, String> names = new HashMap<>();
    namedParts.forEach((name, node) -> names.putIfAbsent(node, name));

    boolean[] needed = graph.reach(roots);
    int[] uses = new int[needed.length];
    Arrays.stream(roots).forEach(root -> uses[root]++);
    for (int v = 0; v < needed.length; v++) {
      for (int which = 0; needed[v] && which < graph.op(v).operands; which++) {
        uses[graph.operand(v, which)]++;
      }
    }
    texts = new Text[needed.length];
    for (int v = 0; v < needed.length; v++) {
      if (needed[v]) {
        Text text = write(v);
        boolean apart =
            names.containsKey(v)
                || text.depth > DEEPEST
                || text.text.length() > (uses[v] > 1 ? LONGEST_REPEATED : LONGEST);
        if (apart && text.depth > 0) {
          String name = names.containsKey(v) ? names.get(v) : invent("part");
          definitions.put(name, text.text);
          text = new Text(name, ATOM, 0);
        }
        texts[v] = text;
      }
    }
  }

  /** Returns the text of one of the roots. */
  public String text(int root) {
    return texts[root].text;
  }

  private Text write(int v) {
    Op op = graph.op(v);
    if (op == Op.VARIABLE) {
      return new Text(variables.get(graph.index(v)), ATOM, 0);
    }
    if (op == Op.CONSTANT) {
      String digits = Double.toString(graph.value(v)).replaceFirst("\\.0$", "");
      return new Text(digits, graph.value(v) < 0 ? SUM : ATOM, 0);
    }
    boolean binary = op == Op.LOOKUP ? graph.table(v).variables() == 2 : op.operands == 2;
    Text a = texts[graph.operand(v, 0)];
    Text b = binary ? texts[graph.operand(v, 1)] : a;
    int depth = 1 + Math.max(a.depth, b.depth);
    return switch (op) {
      case ADD -> new Text(a.text + " + " + b.within(PRODUCT), SUM, depth);
      case SUBTRACT -> new Text(a.text + " - " + b.within(PRODUCT), SUM, depth);
      case NEGATE -> new Text("-" + a.within(ATOM), SUM, depth);
      case MULTIPLY -> new Text(a.within(PRODUCT) + "*" + b.within(ATOM), PRODUCT, depth);
      case DIVIDE -> new Text(a.within(PRODUCT) + "/" + b.within(ATOM), PRODUCT, depth);
      case POWER -> new Text(a.within(ATOM) + "^" + b.within(ATOM), PRODUCT, depth);
      default -> {
        String function = op == Op.LOOKUP ? nameOf(graph.table(v)) : op.method;
        yield new Text(function + "(" + a.text + (binary ? ", " + b.text : "") + ")", ATOM, depth);
      }
    };
  }

  private String nameOf(Lookup table) {
    return tables.computeIfAbsent(
        table, t -> namedTables.containsKey(t) ? namedTables.get(t) : invent("table"));
  }

  private String invent(String stem) {
    String name;
    do {
      name = stem + ++invented;
    } while (taken.contains(name));
    return name;
  }
}
