package org.admm.core.internal.plant;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.admm.core.internal.expression.Graph;

/** A vector function of (x, u, p) as it was stated, from which {@link StageMap}s are made. */
public interface Equations {
  /** Returns the maker of maps with derivatives by so many entries of the point. */
  Supplier<StageMap> compile(int columns);

  /** Takes these equations for dx/dt, and returns those of the state a period later. */
  default Equations byRk4(double period, int steps) {
    return columns -> {
      Supplier<StageMap> f = compile(columns);
      return () -> new Rk4(f.get(), period, steps);
    };
  }

  /** The same by the implicit method. */
  default Equations byRadau(double period, int steps) {
    return columns -> {
      Supplier<StageMap> f = compile(columns);
      return () -> new Radau(f.get(), period, steps);
    };
  }

  /** Returns the equations that maps of a user's function compute. */
  static Equations of(IntFunction<StageMap> ofColumns) {
    return columns -> () -> ofColumns.apply(columns);
  }

  /**
   * Returns equations from expressions, whose variable v is entry {@code place[v]} of the point.
   */
  static Equations of(Graph stated, int[] roots, int[] place) {
    Graph own = Expressions.emptyGraph();
    int[] copied = own.copy(stated, roots, v -> own.variable(place[v]));
    return new Expressions(own, copied, place.length);
  }

  /** Equations in a graph that never changes. */
  final class Expressions implements Equations {
    private static final int MAX_NODES = 400_000;

    /**
     * RK4 is written out, with all its zeros known, while the operations of a period times the
     * columns stay below this. Beyond it, the JIT takes longer than the loops of {@link Rk4} lose.
     */
    private static final int MOST_UNROLLED = 8_000;

    private final Graph graph;
    private final int[] roots;
    private final int arguments;

    private Expressions(Graph graph, int[] roots, int arguments) {
      this.graph = graph;
      this.roots = roots;
      this.arguments = arguments;
    }

    private static Graph emptyGraph() {
      return new Graph(
          MAX_NODES, "its derivatives take more than " + MAX_NODES + " operations, the limit");
    }

    @Override
    public Supplier<StageMap> compile(int columns) {
      Graph work = emptyGraph();
      return CompiledMap.compile(work, work.copy(graph, roots, work::variable), columns, arguments);
    }

    @Override
    public Equations byRk4(double period, int steps) {
      return columns -> {
        if ((long) graph.size() * Rk4.NODES * steps * columns > MOST_UNROLLED) {
          return Equations.super.byRk4(period, steps).compile(columns);
        }
        Graph work = emptyGraph();
        int[] x = IntStream.range(0, roots.length).map(work::variable).toArray();
        for (int step = 0; step < steps; step++) {
          x =
              Rk4.unroll(
                  work,
                  at -> work.copy(graph, roots, v -> v < at.length ? at[v] : work.variable(v)),
                  x,
                  period / steps);
        }
        return CompiledMap.compile(work, x, columns, arguments);
      };
    }
  }
}
