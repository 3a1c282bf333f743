package org.admm.core.internal.expression;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes a graph's expressions as a hidden class of straight-line code. Only numbers and the fixed
 * names of {@link Op} reach it, never a user's text. This is the only class that needs ASM.
 */
public final class Bytecode {
  /** HotSpot compiles no method of more than 8,000 bytes, and a statement takes under 60. */
  private static final int STATEMENTS = 135;

  private static final String NAME = Type.getInternalName(Kernel.class) + "Code";
  private static final String LOOKUP = Type.getInternalName(Lookup.class);
  private static final String TABLES = Type.getDescriptor(Lookup[].class);
  private static final String RUN = "([D[D[D[D[D)V";

  // The arguments of Kernel.run, as local variables.
  private static final int POINT = 1;
  private static final int WORK = 2;
  private static final int FIRST_RESULT = 3;
  private static final int FIRST_LOCAL = 6;

  /** Computes a node, or if {@code array} is not negative, writes it to a result. */
  private record Statement(int node, int array, int index) {}

  private final Graph graph;
  private final List<Statement> statements = new ArrayList<>();
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  /** For each node, the last method that reads it. */
  private final int[] lastRead;

  /** Its local variable in the present method, or 0. */
  private final int[] local;

  /** Its place in the work array, if a later method reads it. */
  private final int[] place;

  private final Deque<Integer> freePlaces = new ArrayDeque<>();
  private int workLength;
  private int nextLocal;

  private Bytecode(Graph graph) {
    this.graph = graph;
    lastRead = new int[graph.size()];
    local = new int[graph.size()];
    place = new int[graph.size()];
  }

  /** Compiles the nodes of up to three results: the value, the Jacobian and the Hessian. */
  public static Kernel compile(Graph graph, int[]... results) {
    var code = new Bytecode(graph);
    code.list(results);
    try {
      return (Kernel)
          MethodHandles.lookup()
              .defineHiddenClass(code.write(), true)
              .lookupClass()
              .getConstructor(Lookup[].class)
              .newInstance((Object) graph.tables().toArray(new Lookup[0]));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the model's code could not be loaded", e);
    }
  }

  /** Each result is written as soon as it is known, so that few values are live at once. */
  private void list(int[][] results) {
    for (int r = 0; r < results.length; r++) {
      for (int i = 0; i < results[r].length; i++) {
        if (results[r][i] != Graph.ZERO || r == 0) {
          statements.add(new Statement(results[r][i], r, i));
        }
      }
    }
    boolean[] needed = graph.reach(statements.stream().mapToInt(Statement::node).toArray());
    for (int v = 0; v < needed.length; v++) {
      if (needed[v] && graph.op(v).operands > 0) {
        statements.add(new Statement(v, -1, 0));
      }
    }
    statements.sort((s, t) -> s.node != t.node ? s.node - t.node : s.array - t.array);
    for (int s = 0; s < statements.size(); s++) {
      Statement statement = statements.get(s);
      lastRead[statement.node] = s / STATEMENTS;
      if (statement.array < 0) {
        lastRead[graph.operand(statement.node, 0)] = s / STATEMENTS;
        lastRead[graph.operand(statement.node, 1)] = s / STATEMENTS;
      }
    }
  }

  private byte[] write() {
    String[] kernel = {Type.getInternalName(Kernel.class)};
    writer.visit(V17, ACC_PUBLIC | ACC_FINAL, NAME, null, "java/lang/Object", kernel);
    writer.visitField(ACC_PRIVATE | ACC_FINAL, "tables", TABLES, null, null);
    MethodVisitor constructor = method("<init>", "(" + TABLES + ")V");
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitVarInsn(ALOAD, 1);
    constructor.visitFieldInsn(PUTFIELD, NAME, "tables", TABLES);
    end(constructor, RETURN);
    MethodVisitor run = method("run", RUN);
    for (int part = 0; part * STATEMENTS < statements.size(); part++) {
      writePart(part);
      for (int argument = 0; argument < FIRST_LOCAL; argument++) {
        run.visitVarInsn(ALOAD, argument);
      }
      run.visitMethodInsn(INVOKEVIRTUAL, NAME, "part" + part, RUN, false);
    }
    end(run, RETURN);
    MethodVisitor length = method("workLength", "()I");
    push(length, workLength);
    end(length, IRETURN);
    return writer.toByteArray();
  }

  private void writePart(int part) {
    MethodVisitor code = method("part" + part, RUN);
    nextLocal = FIRST_LOCAL;
    List<Integer> held = new ArrayList<>();
    int end = Math.min(statements.size(), (part + 1) * STATEMENTS);
    for (Statement statement : statements.subList(part * STATEMENTS, end)) {
      int v = statement.node;
      if (statement.array >= 0) {
        fetch(code, v, part, held);
        store(code, FIRST_RESULT + statement.array, statement.index, v);
        continue;
      }
      fetch(code, graph.operand(v, 0), part, held);
      fetch(code, graph.operand(v, 1), part, held);
      compute(code, v);
      hold(code, v, held);
      if (lastRead[v] > part) {
        place[v] = freePlaces.isEmpty() ? workLength++ : freePlaces.pop();
        store(code, WORK, place[v], v);
      }
    }
    held.forEach(v -> local[v] = 0);
    end(code, RETURN);
  }

  /** Brings a variable, or a node of an earlier method, into a local variable. */
  private void fetch(MethodVisitor code, int v, int part, List<Integer> held) {
    if (local[v] == 0 && !graph.isConstant(v)) {
      boolean variable = graph.op(v) == Op.VARIABLE;
      code.visitVarInsn(ALOAD, variable ? POINT : WORK);
      push(code, variable ? graph.index(v) : place[v]);
      code.visitInsn(DALOAD);
      hold(code, v, held);
      if (!variable && lastRead[v] == part) {
        freePlaces.push(place[v]);
      }
    }
  }

  private void hold(MethodVisitor code, int v, List<Integer> held) {
    local[v] = nextLocal;
    nextLocal += 2;
    held.add(v);
    code.visitVarInsn(DSTORE, local[v]);
  }

  private void store(MethodVisitor code, int array, int index, int v) {
    code.visitVarInsn(ALOAD, array);
    push(code, index);
    load(code, v);
    code.visitInsn(DASTORE);
  }

  private void load(MethodVisitor code, int v) {
    if (graph.isConstant(v)) {
      code.visitLdcInsn(graph.value(v));
    } else {
      code.visitVarInsn(DLOAD, local[v]);
    }
  }

  private void compute(MethodVisitor code, int v) {
    Op op = graph.op(v);
    if (op == Op.LOOKUP) {
      code.visitVarInsn(ALOAD, 0);
      code.visitFieldInsn(GETFIELD, NAME, "tables", TABLES);
      push(code, graph.tableIndex(v));
      code.visitInsn(AALOAD);
    }
    for (int which = 0; which < op.operands; which++) {
      load(code, graph.operand(v, which));
    }
    switch (op) {
      case ADD -> code.visitInsn(DADD);
      case SUBTRACT -> code.visitInsn(DSUB);
      case MULTIPLY -> code.visitInsn(DMUL);
      case DIVIDE -> code.visitInsn(DDIV);
      case NEGATE -> code.visitInsn(DNEG);
      case LOOKUP -> {
        push(code, graph.byFirst(v));
        push(code, graph.bySecond(v));
        code.visitMethodInsn(INVOKEVIRTUAL, LOOKUP, "at", "(DDII)D", false);
      }
      default -> {
        Class<?> owner = op == Op.RECIPROCAL || op == Op.FINITE_POWER ? Singular.class : Math.class;
        String type = op.operands == 1 ? "(D)D" : "(DD)D";
        code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(owner), op.method, type, false);
      }
    }
  }

  private MethodVisitor method(String name, String type) {
    MethodVisitor code = writer.visitMethod(ACC_PUBLIC, name, type, null, null);
    code.visitCode();
    return code;
  }

  private static void end(MethodVisitor code, int returning) {
    code.visitInsn(returning);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  /** A large index is a sum, because a class has room for only 65,535 constants. */
  private static void push(MethodVisitor code, int value) {
    if (value <= Short.MAX_VALUE) {
      code.visitIntInsn(SIPUSH, value);
    } else {
      code.visitLdcInsn(value & ~Short.MAX_VALUE);
      code.visitIntInsn(SIPUSH, value & Short.MAX_VALUE);
      code.visitInsn(IADD);
    }
  }
}
