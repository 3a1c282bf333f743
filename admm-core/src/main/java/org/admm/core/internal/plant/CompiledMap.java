package org.admm.core.internal.plant;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.admm.core.internal.expression.Bytecode;
import org.admm.core.internal.expression.Differentiation;
import org.admm.core.internal.expression.Graph;
import org.admm.core.internal.expression.Kernel;

/** Expressions with their exact derivatives, as bytecode. */
final class CompiledMap extends StageMap {
  private final Kernel[] byOrder;
  private final double[] work;

  private CompiledMap(int rows, int columns, int arguments, Kernel[] byOrder) {
    super(rows, columns, arguments);
    this.byOrder = byOrder;
    work = new double[Arrays.stream(byOrder).mapToInt(Kernel::workLength).max().orElse(0)];
  }

  /** Differentiates and compiles, once for all the maps that are then made. */
  static Supplier<StageMap> compile(Graph graph, int[] roots, int columns, int arguments) {
    var differentiation = new Differentiation(graph, columns);
    int[] jacobian = differentiation.jacobian(roots);
    int[] weights =
        IntStream.range(0, roots.length).map(i -> graph.variable(arguments + i)).toArray();
    int[] hessian = differentiation.hessian(roots, weights);
    try {
      Kernel[] byOrder = {
        Bytecode.compile(graph, roots),
        Bytecode.compile(graph, roots, jacobian),
        Bytecode.compile(graph, roots, jacobian, hessian)
      };
      int rows = roots.length;
      return () -> new CompiledMap(rows, columns, arguments, byOrder);
    } catch (NoClassDefFoundError e) {
      throw new IllegalStateException(
          "expressions need org.ow2.asm:asm, the module org.objectweb.asm; a lambda does not", e);
    }
  }

  @Override
  public void evaluate(int order) {
    byOrder[order].run(point, work, value, jacobian, hessian);
  }
}
