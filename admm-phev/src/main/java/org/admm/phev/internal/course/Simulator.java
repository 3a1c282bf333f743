package org.admm.phev.internal.course;

import org.admm.phev.internal.powertrain.Operation;
import org.admm.phev.internal.powertrain.Pack;
import org.admm.phev.internal.powertrain.Stage;

/**
 * The simulated vehicle, and what it has done. Every strategy drives it, so all are charged alike.
 */
public final class Simulator {
  public final Course course;

  private final Pack pack;
  private final Move[] moves;
  private int stage;
  private Dwell.State state;
  private double fuel;
  private double cost;
  private int starts;
  private int shifts;
  private int breaches;
  private double missing;
  private int firstMissingStage = -1;

  public Simulator(Course course) {
    this.course = course;
    pack = course.pack;
    moves = new Move[course.count];
    state = course.initialState;
  }

  /** Returns the options that the next stage admits. */
  public long admitted() {
    return course.admitted(stage, course.stages[stage], state);
  }

  /**
   * Drives the next stage, and corrects a request that would leave the rest of the trip impossible.
   */
  public void step(int option, double power) {
    step(admitted(), option, power, course.floor[stage + 1]);
  }

  /** Drives the next stage as it is told, knowing nothing of the later ones. */
  public void obey(int option, double power) {
    step(course.stages[stage].offered, option, power, Double.NEGATIVE_INFINITY);
  }

  private void step(long admitted, int option, double power, double floor) {
    Stage now = course.stages[stage];
    int before = state.option();
    Move move =
        Move.nearest(course.powertrain, now, admitted, before, soc(stage), option, power, floor);
    Operation operation = move.operation(pack);
    double switching = course.powertrain.switchFuel(before, move.option());
    fuel += switching + operation.fuel();
    cost += switching + operation.cost();
    starts += Stage.runs(move.option()) && !Stage.runs(before) ? 1 : 0;
    shifts += Stage.gear(move.option()) != Stage.gear(before) ? 1 : 0;
    breaches += course.dwell.breaches(state, now, move.option()) > 0 ? 1 : 0;
    state = course.dwell.after(state, move.option());
    double lacking =
        move.unlimited() < pack.minSoc
            ? pack.energy(move.soc(pack)) - pack.energy(move.unlimited())
            : 0;
    if (lacking > 2 * Pack.CHARGE_TOLERANCE) {
      missing += lacking;
      firstMissingStage = firstMissingStage < 0 ? stage : firstMissingStage;
    }
    moves[stage++] = move;
  }

  public Dwell.State state() {
    return state;
  }

  /** Returns all the fuel burnt. */
  public double fuel() {
    return fuel;
  }

  /** Returns what a plan minimises: the fuel, with electricity and wear at their prices. */
  public double cost() {
    return cost + course.powertrain.chargeValue * (charge(0) - charge(stage));
  }

  /** Returns whether it makes fewer breaches than another drive, or as many at less cost. */
  public boolean beats(Simulator other) {
    return breaches != other.breaches ? breaches < other.breaches : cost() < other.cost();
  }

  public int starts() {
    return starts;
  }

  public int shifts() {
    return shifts;
  }

  /** Returns the stages at which a limit on switching gave way. */
  public int breaches() {
    return breaches;
  }

  public Move move(int k) {
    return moves[k];
  }

  /** Returns the fuel of a start or a shift at a stage. */
  public double switchFuel(int k) {
    int before = k == 0 ? course.initialState.option() : moves[k - 1].option();
    return course.powertrain.switchFuel(before, moves[k].option());
  }

  /** Returns the state of charge at the start of a stage, or at the end. */
  public double soc(int k) {
    return k == 0 ? course.initialSoc : moves[k - 1].soc(pack);
  }

  /** Returns the battery's energy then. */
  public double charge(int k) {
    return pack.energy(soc(k));
  }

  /** Returns the energy that an empty battery could not give. */
  public double missing() {
    return missing;
  }

  /** Returns the first stage to lack energy, or −1. */
  public int firstMissingStage() {
    return firstMissingStage;
  }
}
