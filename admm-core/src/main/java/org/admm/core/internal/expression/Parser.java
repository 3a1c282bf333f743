package org.admm.core.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.admm.api.InvalidProblemException;

/**
 * Reads an expression into a graph, by recursive descent. A fault names the field and the column.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom ["^" signed]
 * atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
public final class Parser {
  public static final int MAX_LENGTH = 20_000;
  public static final int MAX_NESTING = 100;
  public static final int MAX_NAME = 64;

  private static final Map<String, Op> FUNCTIONS =
      Map.of(
          "sin", Op.SIN, "cos", Op.COS, "tan", Op.TAN, "atan", Op.ATAN, "atan2", Op.ATAN2, "tanh",
          Op.TANH, "exp", Op.EXP, "log", Op.LOG, "sqrt", Op.SQRT);

  /** A name in a text, and its column, counted from 1. */
  public record Use(String name, int column) {}

  private final Graph graph;
  private final Map<String, Integer> symbols;
  private final Map<String, Lookup> tables;
  private String field = "";
  private String text = "";
  private int at;
  private int depth;

  /** Makes a parser that knows these names, and no others. It sees later changes to them. */
  public Parser(Graph graph, Map<String, Integer> symbols, Map<String, Lookup> tables) {
    this.graph = graph;
    this.symbols = symbols;
    this.tables = tables;
  }

  public static boolean isReserved(String name) {
    return name.equals("pi") || FUNCTIONS.containsKey(name);
  }

  public static boolean isName(String name) {
    return !name.isEmpty()
        && name.length() <= MAX_NAME
        && isLetter(name.charAt(0))
        && name.chars().allMatch(c -> isLetter(c) || isDigit(c));
  }

  /** Returns the names that a text uses, whether or not it is well formed. */
  public List<Use> names(String field, String text) {
    begin(field, text);
    List<Use> names = new ArrayList<>();
    while (at < text.length()) {
      int start = at;
      if (isLetter(text.charAt(at))) {
        names.add(new Use(name(), start + 1));
      } else if (isDigit(text.charAt(at))) {
        skipNumber();
      } else {
        at++;
      }
    }
    return names;
  }

  /** Returns the expression's node. */
  public int parse(String field, String text) {
    begin(field, text);
    int node = sum();
    if (peek() >= 0) {
      throw fault(at, "expected an operator but found " + found());
    }
    return node;
  }

  private void begin(String field, String text) {
    this.field = field;
    this.text = text;
    at = 0;
    depth = 0;
    if (text.length() > MAX_LENGTH) {
      throw fault(MAX_LENGTH, "an expression may have at most " + MAX_LENGTH + " characters");
    }
  }

  private int sum() {
    int node = product();
    for (int c = peek(); c == '+' || c == '-'; c = peek()) {
      int where = at++;
      node = finite(where, graph.apply(c == '+' ? Op.ADD : Op.SUBTRACT, node, product()));
    }
    return node;
  }

  private int product() {
    int node = signed();
    for (int c = peek(); c == '*' || c == '/'; c = peek()) {
      int where = at++;
      if (c == '*' && peek() == '*') {
        throw fault(where, "a power is written with ^");
      }
      int other = signed();
      if (c == '/' && other == Graph.ZERO) {
        throw fault(where, "it divides by zero");
      }
      node = finite(where, graph.apply(c == '*' ? Op.MULTIPLY : Op.DIVIDE, node, other));
    }
    return node;
  }

  private int signed() {
    int sign = peek();
    if (depth++ > MAX_NESTING) {
      throw fault(at, "it is nested more than " + MAX_NESTING + " deep");
    }
    int node;
    if (sign == '+' || sign == '-') {
      at++;
      node = sign == '-' ? graph.apply(Op.NEGATE, signed()) : signed();
    } else {
      node = atom();
      if (peek() == '^') {
        int where = at++;
        node = finite(where, graph.apply(Op.POWER, node, signed()));
      }
    }
    depth--;
    return node;
  }

  private int atom() {
    int c = peek();
    int start = at;
    if (c == '(') {
      at++;
      int node = sum();
      close(start);
      return node;
    }
    if (isDigit(c) || (c == '.' && isDigit(charAt(at + 1)))) {
      skipNumber();
      return finite(start, graph.constant(Double.parseDouble(text.substring(start, at))));
    }
    if (!isLetter(c)) {
      throw fault(at, "expected a number, a name or a bracket but found " + found());
    }
    String name = name();
    if (peek() == '(') {
      return finite(start, call(name, start));
    }
    Integer symbol = name.equals("pi") ? (Integer) graph.constant(Math.PI) : symbols.get(name);
    if (symbol == null) {
      throw fault(
          start,
          FUNCTIONS.containsKey(name) || tables.containsKey(name)
              ? name + " is a function, and needs its argument in brackets"
              : "there is no state, input, parameter or definition named " + name);
    }
    return symbol;
  }

  private int call(String name, int start) {
    Op op = FUNCTIONS.get(name);
    Lookup table = tables.get(name);
    if (op == null && table == null) {
      throw fault(
          start,
          "there is no function or table named "
              + name
              + "; the functions are sin, cos, tan, atan, atan2, tanh, exp, log and sqrt");
    }
    int opening = at;
    List<Integer> arguments = new ArrayList<>();
    do {
      at++;
      arguments.add(sum());
    } while (peek() == ',');
    close(opening);
    int wanted = table != null ? table.variables() : op == Op.ATAN2 ? 2 : 1;
    if (arguments.size() != wanted) {
      String count = wanted == 1 ? "one argument" : "two arguments";
      throw fault(start, name + " takes " + count + ", not " + arguments.size());
    }
    int second = wanted == 2 ? arguments.get(1) : Graph.ZERO;
    return table != null
        ? graph.lookup(table, 0, 0, arguments.get(0), second)
        : graph.apply(Objects.requireNonNull(op), arguments.get(0), second);
  }

  private void close(int opening) {
    if (peek() != ')') {
      throw fault(
          at, "expected ) for the bracket at column " + (opening + 1) + " but found " + found());
    }
    at++;
  }

  private String name() {
    int start = at;
    while (isLetter(charAt(at)) || isDigit(charAt(at))) {
      at++;
    }
    if (at - start > MAX_NAME) {
      throw fault(start, "a name may have at most " + MAX_NAME + " characters");
    }
    return text.substring(start, at);
  }

  private void skipNumber() {
    skipDigits();
    if (charAt(at) == '.') {
      at++;
      skipDigits();
    }
    int digits = at + (charAt(at + 1) == '+' || charAt(at + 1) == '-' ? 2 : 1);
    if ((charAt(at) == 'e' || charAt(at) == 'E') && isDigit(charAt(digits))) {
      at = digits;
      skipDigits();
    }
  }

  private void skipDigits() {
    while (isDigit(charAt(at))) {
      at++;
    }
  }

  private int finite(int where, int node) {
    if (graph.isConstant(node) && !Double.isFinite(graph.value(node))) {
      throw fault(where, "its value is " + graph.value(node) + ", and must be a finite number");
    }
    return node;
  }

  /** Skips white space, and returns the next character, or −1 at the end. */
  private int peek() {
    while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return charAt(at);
  }

  private int charAt(int index) {
    return index < text.length() ? text.charAt(index) : -1;
  }

  private String found() {
    int c = charAt(at);
    return c < 0
        ? "the end"
        : c > ' ' && c <= '~' ? "'" + (char) c + "'" : "U+%04X".formatted(text.codePointAt(at));
  }

  private InvalidProblemException fault(int index, String cause) {
    return new InvalidProblemException(field, "column " + (index + 1) + ": " + cause);
  }

  private static boolean isLetter(int c) {
    return c == '_' || (c >= 0 && Character.isLetter(c));
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
