package org.admm.core.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.admm.api.InvalidProblemException;

/**
 * Expressions as numbered nodes, each after its operands. Equal expressions share a node, constants
 * are folded, and zeros vanish, so a derivative that is always zero is the node {@link #ZERO}.
 */
public final class Graph {
  public static final int ZERO = 0;
  public static final int ONE = 1;

  /** Whole powers up to this are multiplied out. */
  private static final int LARGEST_PRODUCT = 32;

  private final int limit;
  private final String beyondLimit;
  private final List<Lookup> lookups = new ArrayList<>();
  private Op[] ops = new Op[64];
  private int[] first = new int[64];
  private int[] second = new int[64];

  /** A constant's value, a variable's index, or which table and derivative a lookup is. */
  private double[] data = new double[64];

  /** An open-addressed hash table of each node's number plus one. */
  private int[] slots = new int[128];

  private int size;

  /** Starts a graph that refuses more than so many nodes, with this message. */
  public Graph(int limit, String beyondLimit) {
    this.limit = limit;
    this.beyondLimit = beyondLimit;
    constant(0);
    constant(1);
  }

  public int size() {
    return size;
  }

  public int constant(double value) {
    return node(Op.CONSTANT, 0, 0, value + 0.0);
  }

  public int variable(int index) {
    return node(Op.VARIABLE, 0, 0, index);
  }

  public int add(int a, int b) {
    return apply(Op.ADD, a, b);
  }

  public int subtract(int a, int b) {
    return apply(Op.SUBTRACT, a, b);
  }

  public int multiply(int a, int b) {
    return apply(Op.MULTIPLY, a, b);
  }

  public int apply(Op op, int a) {
    return apply(op, a, ZERO);
  }

  public int apply(Op op, int a, int b) {
    if (isConstant(a) && isConstant(b)) {
      return constant(op.apply(data[a], data[b]));
    }
    return switch (op) {
      case ADD -> sum(Math.min(a, b), Math.max(a, b));
      case SUBTRACT -> difference(a, b);
      case MULTIPLY -> product(Math.min(a, b), Math.max(a, b));
      case DIVIDE -> quotient(a, b);
      case NEGATE -> ops[a] == Op.NEGATE ? first[a] : node(op, a, ZERO, 0);
      case POWER -> power(a, b);
      default -> node(op, a, b, 0);
    };
  }

  /** Returns a table's value at (a, b), or its derivative of these orders by the two. */
  public int lookup(Lookup table, int byFirst, int bySecond, int a, int b) {
    if (isConstant(a) && isConstant(b)) {
      return constant(table.at(data[a], data[b], byFirst, bySecond));
    }
    if (!lookups.contains(table)) {
      lookups.add(table);
    }
    return node(Op.LOOKUP, a, b, (lookups.indexOf(table) << 4) + (byFirst << 2) + bySecond);
  }

  /** Copies expressions from another graph, with a node of this one in place of each variable. */
  public int[] copy(Graph from, int[] roots, IntUnaryOperator ofVariable) {
    boolean[] needed = from.reach(roots);
    int[] to = new int[needed.length];
    for (int v = 0; v < needed.length; v++) {
      if (needed[v]) {
        int a = to[from.first[v]];
        int b = to[from.second[v]];
        to[v] =
            switch (from.ops[v]) {
              case CONSTANT -> constant(from.data[v]);
              case VARIABLE -> ofVariable.applyAsInt(from.index(v));
              case LOOKUP -> lookup(from.table(v), from.byFirst(v), from.bySecond(v), a, b);
              default -> apply(from.ops[v], a, b);
            };
      }
    }
    return Arrays.stream(roots).map(root -> to[root]).toArray();
  }

  /** Returns which nodes these expressions are made of. */
  boolean[] reach(int[] roots) {
    boolean[] needed = new boolean[size];
    for (int root : roots) {
      needed[root] = true;
    }
    for (int v = size - 1; v > ONE; v--) {
      needed[first[v]] |= needed[v];
      needed[second[v]] |= needed[v];
    }
    return needed;
  }

  public boolean isConstant(int node) {
    return ops[node] == Op.CONSTANT;
  }

  public double value(int constant) {
    return data[constant];
  }

  Op op(int node) {
    return ops[node];
  }

  int operand(int node, int which) {
    return which == 0 ? first[node] : second[node];
  }

  /** Returns the index of a variable. */
  int index(int node) {
    return (int) data[node];
  }

  List<Lookup> tables() {
    return lookups;
  }

  int tableIndex(int node) {
    return index(node) >> 4;
  }

  Lookup table(int node) {
    return lookups.get(tableIndex(node));
  }

  int byFirst(int node) {
    return (index(node) >> 2) & 3;
  }

  int bySecond(int node) {
    return index(node) & 3;
  }

  private int sum(int a, int b) {
    if (a == ZERO) {
      return b;
    }
    if (ops[b] == Op.NEGATE) {
      return subtract(a, first[b]);
    }
    return ops[a] == Op.NEGATE ? subtract(b, first[a]) : node(Op.ADD, a, b, 0);
  }

  private int difference(int a, int b) {
    if (b == ZERO) {
      return a;
    }
    if (a == ZERO) {
      return apply(Op.NEGATE, b);
    }
    return ops[b] == Op.NEGATE ? add(a, first[b]) : node(Op.SUBTRACT, a, b, 0);
  }

  private int product(int a, int b) {
    if (a == ZERO || a == ONE) {
      return a == ZERO ? ZERO : b;
    }
    int factor = isConstant(b) || (ops[b] == Op.NEGATE && !isConstant(a)) ? b : a;
    int other = factor == a ? b : a;
    if (isConstant(factor) && data[factor] == -1) {
      return apply(Op.NEGATE, other);
    }
    // Signs move outwards, where a sum absorbs them.
    return ops[factor] == Op.NEGATE
        ? apply(Op.NEGATE, multiply(first[factor], other))
        : node(Op.MULTIPLY, a, b, 0);
  }

  private int quotient(int a, int b) {
    return isConstant(b) && Double.isFinite(1 / data[b])
        ? multiply(a, constant(1 / data[b]))
        : node(Op.DIVIDE, a, b, 0);
  }

  private int power(int a, int b) {
    double exponent = isConstant(b) ? data[b] : Double.NaN;
    if (exponent == 0.5) {
      return apply(Op.SQRT, a);
    }
    if (exponent != Math.rint(exponent) || Math.abs(exponent) > LARGEST_PRODUCT) {
      return node(Op.POWER, a, b, 0);
    }
    int result = ONE;
    for (int left = (int) Math.abs(exponent), square = a; left > 0; left >>= 1) {
      result = (left & 1) == 1 ? multiply(result, square) : result;
      square = left > 1 ? multiply(square, square) : square;
    }
    return exponent < 0 ? apply(Op.DIVIDE, ONE, result) : result;
  }

  private int node(Op op, int a, int b, double datum) {
    int slot = slotOf(op, a, b, datum);
    if (slots[slot] > 0) {
      return slots[slot] - 1;
    }
    if (size >= limit) {
      throw new InvalidProblemException("model", beyondLimit);
    }
    ops[size] = op;
    first[size] = a;
    second[size] = b;
    data[size] = datum;
    slots[slot] = ++size;
    if (size == ops.length) {
      grow();
    }
    return size - 1;
  }

  @SuppressWarnings("EnumOrdinal") // Only spreads the hash.
  private int slotOf(Op op, int a, int b, double datum) {
    long mixer = 0x9E3779B97F4A7C15L;
    long hash = (((Double.hashCode(datum) * 32L + op.ordinal()) * mixer + a) * mixer + b) * mixer;
    int slot = (int) (hash >>> 33) & (slots.length - 1);
    for (int v = slots[slot] - 1;
        v >= 0
            && !(ops[v] == op
                && first[v] == a
                && second[v] == b
                && Double.compare(data[v], datum) == 0);
        v = slots[slot] - 1) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private void grow() {
    ops = Arrays.copyOf(ops, 2 * size);
    first = Arrays.copyOf(first, 2 * size);
    second = Arrays.copyOf(second, 2 * size);
    data = Arrays.copyOf(data, 2 * size);
    slots = new int[4 * size];
    for (int v = 0; v < size; v++) {
      slots[slotOf(ops[v], first[v], second[v], data[v])] = v + 1;
    }
  }
}
