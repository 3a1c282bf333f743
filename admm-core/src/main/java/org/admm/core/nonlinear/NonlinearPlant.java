package org.admm.core.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.admm.api.ControlProblem;
import org.admm.api.InvalidProblemException;
import org.admm.core.internal.expression.Lookup;
import org.admm.core.internal.expression.Printer;
import org.admm.core.internal.expression.Scope;
import org.admm.core.internal.plant.Equations;
import org.admm.core.internal.plant.LambdaMap;
import org.admm.core.internal.plant.StageMap;
import org.jspecify.annotations.Nullable;

/**
 * A plant {@code x_{k+1} = F(x_k, u_k, p_k)} with outputs {@code y_k = h(x_{k+1}, u_k, p_k)}, whose
 * states, inputs, parameters and outputs have names. Immutable, so threads may share it.
 *
 * <pre>
 * var model = NonlinearPlant.builder();
 * Expression angle = model.state("angle"), swing = model.state("swing");
 * model.input("torque");
 * model.derivative("angle", swing).derivative("swing", "torque - 9.81*sin(angle)");
 * NonlinearPlant plant = model.period(0.05).build();
 * </pre>
 */
public final class NonlinearPlant {
  /** The most states, the most inputs and the most outputs. */
  public static final int MAX_VARIABLES = 200;

  /** The most steps of the integrator in a period. */
  public static final int MAX_STEPS = 1_000;

  /** The integrator keeps steps × states × (states + inputs) derivatives, and at most this many. */
  private static final int MAX_TANGENTS = 1_000_000;

  private final List<String> states;
  private final List<String> inputs;
  private final List<String> parameters;
  private final List<String> outputs;
  private final double[] parameterValues;
  private final double period;
  private final Equations transitionEquations;
  private final Equations outputEquations;
  private final Supplier<StageMap> transitionMaps;
  private final Supplier<StageMap> outputMaps;
  private final @Nullable PlantText text;

  private NonlinearPlant(Builder builder) {
    states = List.copyOf(builder.states);
    inputs = List.copyOf(builder.inputs);
    parameters = List.copyOf(builder.parameters.keySet());
    outputs = List.copyOf(builder.outputs.keySet());
    parameterValues = builder.parameters.values().stream().mapToDouble(v -> v).toArray();
    period = builder.period;
    transitionEquations = builder.transition();
    outputEquations = builder.equations(builder.outputCode, List.copyOf(builder.outputs.values()));
    transitionMaps = transitionEquations.compile(states.size() + inputs.size());
    outputMaps = outputEquations.compile(states.size() + inputs.size());
    text = builder.text();
  }

  /** Starts a plant. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the names of the states. */
  public List<String> states() {
    return states;
  }

  /** Returns the names of the inputs. */
  public List<String> inputs() {
    return inputs;
  }

  /** Returns the names of the parameters. */
  public List<String> parameters() {
    return parameters;
  }

  /** Returns the names of the outputs. */
  public List<String> outputs() {
    return outputs;
  }

  /** Returns a copy of the values that the parameters were declared with. */
  public double[] parameterValues() {
    return parameterValues.clone();
  }

  /** Returns the length of a stage, if the plant is in continuous time. */
  public OptionalDouble period() {
    return Double.isNaN(period) ? OptionalDouble.empty() : OptionalDouble.of(period);
  }

  /** Returns the equations as texts, unless some were given as code. */
  public Optional<PlantText> text() {
    return Optional.ofNullable(text);
  }

  /**
   * Starts the costs and constraints of a {@link NonlinearProblem}, with this plant's dimensions
   * and x_0 at zero. Give it no dynamics, input map or output matrices.
   */
  public ControlProblem.Builder horizon(int stages) {
    int n = states.size();
    return ControlProblem.horizon(stages)
        .initialState(new double[n])
        .dynamics(new double[n][n], new double[n][inputs.size()])
        .outputs(outputs.size());
  }

  /** Returns the state a stage later, at the declared parameters. It is for simple simulations. */
  public double[] next(double[] state, double[] input) {
    if (state.length != states.size()) {
      throw new IllegalArgumentException(
          "expected " + states.size() + " states but found " + state.length);
    }
    double[] point =
        Stream.of(state, input, parameterValues).flatMapToDouble(Arrays::stream).toArray();
    return transition().evaluate(point);
  }

  /** Returns a new evaluator of F, with derivatives by the states and inputs. */
  public PlantFunction transition() {
    return new PlantFunction(transitionMaps.get());
  }

  /** Returns a new evaluator of h, with derivatives by the states and inputs. */
  public PlantFunction outputFunction() {
    return new PlantFunction(outputMaps.get());
  }

  /** Compiles an evaluator of F with derivatives by the parameters too, as estimators need. */
  public PlantFunction transitionByParameters() {
    return byParameters(transitionEquations);
  }

  /** Compiles an evaluator of h with derivatives by the parameters too. */
  public PlantFunction outputFunctionByParameters() {
    return byParameters(outputEquations);
  }

  private PlantFunction byParameters(Equations equations) {
    return new PlantFunction(
        equations.compile(states.size() + inputs.size() + parameters.size()).get());
  }

  /**
   * Collects a plant. Its equations are expressions, texts in the syntax of problem files, or code.
   * A text may use names that are declared later. Faults are reported as {@link
   * InvalidProblemException}s, with the field that a file would have.
   */
  public static final class Builder {
    private final Scope scope = new Scope();
    private final List<String> declared = new ArrayList<>();
    private final List<String> states = new ArrayList<>();
    private final List<String> inputs = new ArrayList<>();
    private final Map<String, Double> parameters = new LinkedHashMap<>();
    private final Map<String, IntSupplier> outputs = new LinkedHashMap<>();
    private final Map<String, IntSupplier> dynamics = new LinkedHashMap<>();
    private final Map<String, Double> typicalSizes = new HashMap<>();
    private final List<String> defined = new ArrayList<>();
    private final Map<Lookup, String> tableNames = new HashMap<>();
    private @Nullable PlantEquations dynamicsCode;
    private @Nullable PlantEquations outputCode;
    private String kind = "";
    private double period = Double.NaN;
    private Integrator integrator = Integrator.RK4;
    private int steps = 1;

    private Builder() {}

    /** Declares the next state. */
    public Expression state(String name) {
      return declare("model.states", name, states);
    }

    /** Declares the next input. */
    public Expression input(String name) {
      return declare("model.inputs", name, inputs);
    }

    /** Declares the next parameter. A problem or a controller may give it other values by stage. */
    public Expression parameter(String name, double value) {
      Expression symbol = declare("model.parameters", name, new ArrayList<>());
      NonlinearProblem.requireFinite("model.parameters." + name, value);
      parameters.put(name, value);
      return symbol;
    }

    /** Returns a number as an expression. */
    public Expression constant(double value) {
      return new Expression(scope.graph, scope.graph.constant(value));
    }

    /** Names an expression for the texts. Definitions may come in any order, with no cycle. */
    public Builder define(String name, String text) {
      scope.define(name, text);
      defined.add(name);
      return this;
    }

    /** Names a table, which the texts call as a function. */
    public Builder table(String name, LookupTable table) {
      scope.addTable(name, table.lookup);
      tableNames.put(table.lookup, name);
      return this;
    }

    /** Sets the time derivative of a state. Inputs and parameters are held over a stage. */
    public Builder derivative(String state, Expression value) {
      return put("derivatives", state, nodeOf(value));
    }

    /** The same from a text. */
    public Builder derivative(String state, String text) {
      return put("derivatives", state, () -> scope.parse("model.derivatives." + state, text));
    }

    /** Sets the time derivatives of all states, as code. */
    public Builder derivatives(PlantEquations code) {
      dynamicsCode = Objects.requireNonNull(code);
      return choose("derivatives");
    }

    /** Sets a state's value at the next stage, for a plant in discrete time. */
    public Builder next(String state, Expression value) {
      return put("next", state, nodeOf(value));
    }

    /** The same from a text. */
    public Builder next(String state, String text) {
      return put("next", state, () -> scope.parse("model.next." + state, text));
    }

    /** Sets all states' values at the next stage, as code. */
    public Builder next(PlantEquations code) {
      dynamicsCode = Objects.requireNonNull(code);
      return choose("next");
    }

    /** Adds an output. Its states are those at the end of the stage. */
    public Builder output(String name, Expression value) {
      return addOutput(name, nodeOf(value));
    }

    /** The same from a text. */
    public Builder output(String name, String text) {
      String field = "model.outputs[" + outputs.size() + "].value";
      return addOutput(name, () -> scope.parse(field, text));
    }

    /** States all outputs, as code. */
    public Builder outputs(PlantEquations code, String... names) {
      if (!outputs.isEmpty()) {
        throw new InvalidProblemException("model.outputs", "code must state all of them or none");
      }
      Stream.of(names).forEach(name -> addOutput(name, () -> 0));
      outputCode = code;
      return this;
    }

    /** Sets the length of a stage, for a plant in continuous time. */
    public Builder period(double period) {
      this.period = requirePositive("model.period", period);
      return this;
    }

    /** Sets the integrator and its steps in a period. The default is one step of RK4. */
    public Builder integrator(Integrator integrator, int steps) {
      if (steps < 1 || steps > MAX_STEPS) {
        throw new InvalidProblemException(
            "model.steps", "it is " + steps + "; the limits are 1 and " + MAX_STEPS);
      }
      this.integrator = Objects.requireNonNull(integrator);
      this.steps = steps;
      return this;
    }

    /**
     * Says how large a variable usually is, if that is far from 1. Only the differences of code use
     * it: their step is a share of this, or of the variable if that is larger.
     */
    public Builder typicalSize(String name, double size) {
      if (!declared.contains(name)) {
        throw new InvalidProblemException("typicalSize", "there is no variable named " + name);
      }
      typicalSizes.put(name, requirePositive("typicalSize", size));
      return this;
    }

    /** Differentiates and compiles the equations, and returns the plant. */
    public NonlinearPlant build() {
      requireCount("model.states", states.size(), 1);
      requireCount("model.inputs", inputs.size(), 1);
      scope.resolveAll();
      return new NonlinearPlant(this);
    }

    private Equations transition() {
      if (kind.isEmpty()) {
        throw new InvalidProblemException("model", "it needs derivatives and a period, or next");
      }
      for (String name : dynamics.keySet()) {
        if (dynamicsCode != null || !states.contains(name)) {
          throw new InvalidProblemException(
              "model." + kind,
              dynamicsCode == null ? "there is no state named " + name : "code already states it");
        }
      }
      Equations stated = equations(dynamicsCode, states.stream().map(this::dynamicsOf).toList());
      if (kind.equals("next")) {
        if (!Double.isNaN(period) || steps != 1 || integrator != Integrator.RK4) {
          throw new InvalidProblemException(
              "model.next", "a period, an integrator and steps go with derivatives only");
        }
        return stated;
      }
      if (Double.isNaN(period)) {
        throw new InvalidProblemException("model.period", "it is required with derivatives");
      }
      if ((long) steps * states.size() * (states.size() + inputs.size()) > MAX_TANGENTS) {
        throw new InvalidProblemException(
            "model.steps", "steps × states × (states + inputs) may be at most " + MAX_TANGENTS);
      }
      return integrator == Integrator.RK4
          ? stated.byRk4(period, steps)
          : stated.byRadau(period, steps);
    }

    private @Nullable PlantText text() {
      if (dynamicsCode != null || outputCode != null) {
        return null;
      }
      int[] roots =
          Stream.concat(states.stream().map(this::dynamicsOf), outputs.values().stream())
              .mapToInt(IntSupplier::getAsInt)
              .toArray();
      Map<String, Integer> parts = new LinkedHashMap<>();
      defined.forEach(name -> parts.put(name, scope.parse("model.define." + name, name)));
      var printer = new Printer(scope.graph, roots, declared, parts, tableNames);
      List<String> texts = Arrays.stream(roots).mapToObj(printer::text).toList();
      Map<String, LookupTable> tables = new LinkedHashMap<>();
      printer.tables.forEach((table, name) -> tables.put(name, new LookupTable(table)));
      return new PlantText(
          texts.subList(0, states.size()),
          texts.subList(states.size(), texts.size()),
          Collections.unmodifiableMap(printer.definitions),
          Collections.unmodifiableMap(tables),
          integrator,
          steps);
    }

    private IntSupplier dynamicsOf(String state) {
      return dynamics.getOrDefault(
          state,
          () -> {
            throw new InvalidProblemException("model." + kind, "the state " + state + " has none");
          });
    }

    private Equations equations(@Nullable PlantEquations code, List<IntSupplier> rows) {
      Map<String, Integer> place = new LinkedHashMap<>();
      Stream.of(states, inputs, parameters.keySet())
          .flatMap(names -> names.stream())
          .forEach(name -> place.put(name, place.size()));
      if (code == null && !rows.isEmpty()) {
        int[] roots = rows.stream().mapToInt(IntSupplier::getAsInt).toArray();
        int[] places = declared.stream().mapToInt(name -> place.getOrDefault(name, 0)).toArray();
        return Equations.of(scope.graph, roots, places);
      }
      PlantEquations given = code == null ? (x, u, p, values) -> {} : code;
      double[] sizes = place.keySet().stream().mapToDouble(this::typicalSize).toArray();
      int n = states.size();
      int m = inputs.size();
      return Equations.of(
          columns ->
              new LambdaMap(given::evaluate, given::jacobians, rows.size(), n, m, columns, sizes));
    }

    private double typicalSize(String name) {
      double declaredAs = Math.abs(parameters.getOrDefault(name, 0.0));
      return typicalSizes.getOrDefault(name, declaredAs > 0 ? declaredAs : 1);
    }

    private Expression declare(String field, String name, List<String> among) {
      requireCount(field, among.size() + 1, 1);
      int node = scope.addVariable(field, name, declared.size());
      declared.add(name);
      among.add(name);
      return new Expression(scope.graph, node);
    }

    private IntSupplier nodeOf(Expression value) {
      int node = value.nodeIn(scope.graph);
      return () -> node;
    }

    private Builder put(String ofKind, String state, IntSupplier value) {
      Scope.requireName("model." + ofKind, state);
      dynamics.put(state, value);
      return choose(ofKind);
    }

    private Builder choose(String ofKind) {
      if (!kind.isEmpty() && !kind.equals(ofKind)) {
        throw new InvalidProblemException("model", "it has both derivatives and next; give one");
      }
      kind = ofKind;
      return this;
    }

    private Builder addOutput(String name, IntSupplier value) {
      Scope.requireName("model.outputs", name);
      requireCount("model.outputs", outputs.size() + 1, 0);
      if (outputCode != null || outputs.putIfAbsent(name, value) != null) {
        throw new InvalidProblemException(
            "model.outputs",
            outputCode == null ? "two are named " + name : "code must state all of them or none");
      }
      return this;
    }

    private static void requireCount(String field, int count, int least) {
      if (count < least || count > MAX_VARIABLES) {
        throw new InvalidProblemException(
            field, "there must be from " + least + " to " + MAX_VARIABLES);
      }
    }

    private static double requirePositive(String field, double value) {
      if (!(value > 0 && Double.isFinite(value))) {
        throw new InvalidProblemException(
            field, "it is " + value + "; it must be positive and finite");
      }
      return value;
    }
  }
}
