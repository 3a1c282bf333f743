package org.admm.phev.internal.powertrain;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.admm.phev.internal.table.Knots;
import org.admm.phev.vehicle.BatteryCircuit;
import org.admm.phev.vehicle.MappedVehicle;
import org.admm.phev.vehicle.Vehicle;

/**
 * A battery over steps of one second: a circuit, behind a constant efficiency each way. The vehicle
 * counts its state of charge. A plan counts the stored energy instead, in which only the losses
 * depend on the charge, and so the price hardly does.
 */
public final class Pack {
  /** Energies this close, in kJ, count as equal. Rounding over a million steps stays below it. */
  public static final double CHARGE_TOLERANCE = 1e-6;

  public static final double KJ_PER_KWH = 3600;

  private static final int MOST_CORRECTIONS = 30;

  /**
   * The battery's losses at one charge, as R/V² in 1/kW.
   *
   * @param out while it gives power
   * @param in while it takes power
   * @param efficiency between the terminals and the circuit
   */
  public record Losses(double out, double in, double efficiency) {
    /** Returns the energy stored in a second, for a power drawn at the terminals. */
    public double gain(double drawn) {
      double terminals = efficiency == 1 ? drawn : inside(drawn, efficiency);
      // This picks the direction's losses without a branch. Only rounding can make it negative.
      double discriminant = 1 - 2 * ((out + in) * terminals + (out - in) * Math.abs(terminals));
      return -2 * terminals / (1 + Math.sqrt(Math.abs(discriminant)));
    }

    /** Inverts {@link #gain}. */
    public double terminals(double gain) {
      return inside(-gain - (gain < 0 ? out : in) * gain * gain, 1 / efficiency);
    }

    public Losses raisedBy(double share) {
      return new Losses(out + share * Math.abs(out), in + share * Math.abs(in), efficiency);
    }
  }

  public final double minSoc;
  public final double maxSoc;

  /** States of charge this close count as equal. */
  public final double tolerance;

  /** The charge of the full battery, in kC, so that kW over volts drain it. */
  public final double capacity;

  /** The limits at the terminals. No circuit gives more than V²/4R. */
  final double mostOut;

  final double mostIn;

  private final double efficiency;

  // By knot, from empty to full.
  private final double[] socs;
  private final double[] volts;
  private final double[] ohmsOut;
  private final double[] ohmsIn;
  private final double[] energies;

  /** Returns a battery of constant voltage and no resistance. */
  static Pack of(Vehicle.Battery battery, double efficiency) {
    double[] zero = {0};
    // At 1000 V, an ampere-hour is a kilowatt-hour.
    var circuit = new BatteryCircuit(battery.capacityKwh(), zero, new double[] {1000}, zero, zero);
    return new Pack(
        new MappedVehicle.Battery(circuit, battery.maxKw(), battery.minSoc(), battery.maxSoc()),
        efficiency);
  }

  Pack(MappedVehicle.Battery battery, double efficiency) {
    this.efficiency = efficiency;
    BatteryCircuit circuit = battery.circuit();
    minSoc = battery.minSoc();
    maxSoc = battery.maxSoc();
    capacity = 3.6 * circuit.capacityAh();
    double[] given = circuit.soc();
    socs =
        DoubleStream.concat(Arrays.stream(given), DoubleStream.of(0, minSoc, maxSoc, 1))
            .map(soc -> soc + 0.0)
            .sorted()
            .distinct()
            .toArray();
    volts = resampled(given, circuit.volts());
    ohmsOut = resampled(given, circuit.dischargeOhms());
    ohmsIn = resampled(given, circuit.chargeOhms());
    energies = new double[socs.length];
    double limit = battery.maxKw();
    for (int i = 0; i < socs.length; i++) {
      energies[i] = KJ_PER_KWH * circuit.energyKwh(socs[i]);
      if (socs[i] >= minSoc && socs[i] <= maxSoc) {
        limit = Math.min(limit, volts[i] * volts[i] / (4000 * ohmsOut[i]));
      }
    }
    mostOut = limit;
    mostIn = battery.maxKw();
    tolerance = CHARGE_TOLERANCE / 10 / energies[socs.length - 1];
  }

  /** Returns the power that the circuit gives for one at the terminals. */
  public double inside(double terminals) {
    return inside(terminals, efficiency);
  }

  private static double inside(double terminals, double efficiency) {
    return terminals > 0 ? terminals / efficiency : terminals * efficiency;
  }

  /** Returns whether the battery is the same at every charge. */
  public boolean isUniform() {
    return Stream.of(volts, ohmsOut, ohmsIn)
        .allMatch(values -> Arrays.stream(values).allMatch(value -> value == values[0]));
  }

  /** Returns the nearest state of charge within the limits. */
  public double clip(double soc) {
    return Math.max(minSoc, Math.min(maxSoc, soc));
  }

  public double volts(double soc) {
    return Knots.at(socs, volts, soc);
  }

  public double ohms(double soc, boolean discharging) {
    return Knots.at(socs, discharging ? ohmsOut : ohmsIn, soc);
  }

  /** Returns the state of charge after a second with this power at the terminals. */
  public double after(double soc, double drawn) {
    double terminals = inside(drawn);
    int i = Knots.below(socs, soc);
    double share = Knots.share(socs, i, soc);
    double v = Knots.blend(volts, i, share);
    double r = Knots.blend(terminals > 0 ? ohmsOut : ohmsIn, i, share);
    double root = Math.sqrt(Math.max(0, v * v - 4000 * r * terminals));
    return soc - 2 * terminals / ((v + root) * capacity);
  }

  /** Inverts {@link #after} for the charge. */
  public double before(double next, double terminals) {
    double soc = next;
    for (int i = 0; i < MOST_CORRECTIONS; i++) {
      double error = next - after(soc, terminals);
      soc += error;
      if (Math.abs(error) <= tolerance / 100) {
        break;
      }
    }
    return soc;
  }

  /** Inverts {@link #after} for the power, which stops rising at V²/4R. */
  public double terminalsFor(double soc, double next) {
    double v = volts(soc);
    double r = 1000 * ohms(soc, next < soc);
    double kiloamps = Math.min((soc - next) * capacity, v / (2 * r));
    return inside((v - r * kiloamps) * kiloamps, 1 / efficiency);
  }

  public double energy(double soc) {
    int i = Knots.below(socs, soc);
    double v = Knots.blend(volts, i, Knots.share(socs, i, soc));
    return energies[i] + capacity * (soc - socs[i]) * (volts[i] + v) / 2;
  }

  /** Inverts {@link #energy}. */
  public double soc(double energy) {
    int i = Knots.below(energies, energy);
    double rest = (energy - energies[i]) / capacity;
    double slope = rest > 0 ? slope(i) : 0;
    return socs[i] + 2 * rest / (volts[i] + Math.sqrt(volts[i] * volts[i] + 2 * slope * rest));
  }

  public Losses losses(double soc) {
    int i = Knots.below(socs, soc);
    double share = Knots.share(socs, i, soc);
    double v = Knots.blend(volts, i, share);
    return new Losses(
        loss(Knots.blend(ohmsOut, i, share), v, slope(i)),
        loss(Knots.blend(ohmsIn, i, share), v, slope(i)),
        efficiency);
  }

  /** Returns losses that the battery cannot beat between two states of charge. */
  public Losses leastLosses(double from, double to) {
    double out = Double.POSITIVE_INFINITY;
    double in = Double.POSITIVE_INFINITY;
    double steepest = 0;
    for (int i = Knots.below(socs, minSoc); socs[i] < maxSoc; i++) {
      steepest = Math.max(steepest, slope(i));
    }
    // A linear R over the square of a linear V has its least at an end.
    for (int i = Knots.below(socs, from); ; i++) {
      double soc = Math.max(from, Math.min(to, socs[i]));
      out = Math.min(out, loss(ohms(soc, true), volts(soc), steepest));
      in = Math.min(in, loss(ohms(soc, false), volts(soc), steepest));
      if (socs[i] >= to || i == socs.length - 1) {
        return new Losses(out, in, efficiency);
      }
    }
  }

  /** The voltage is held over a step while the store's own moves, which acts as less resistance. */
  private double loss(double ohms, double v, double slope) {
    return (1000 * ohms - slope / (2 * capacity)) / (v * v);
  }

  private double slope(int i) {
    return i + 1 == socs.length ? 0 : (volts[i + 1] - volts[i]) / (socs[i + 1] - socs[i]);
  }

  private double[] resampled(double[] given, double[] values) {
    return Arrays.stream(socs).map(soc -> Knots.at(given, values, soc)).toArray();
  }
}
