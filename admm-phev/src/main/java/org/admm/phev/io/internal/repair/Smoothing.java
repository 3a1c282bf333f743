package org.admm.phev.io.internal.repair;

import java.math.BigDecimal;
import java.util.function.DoubleFunction;
import org.admm.phev.io.internal.cell.Notes;

/** Evens out held values and noise, which would otherwise be accelerations that no car has. */
public final class Smoothing {
  /** The width that leaves the choice to the log. */
  public static final double AUTOMATIC = -1;

  /** The {@link Roughness#zigzag} of noisy speeds. US06 has 0.13, and 0.18 in whole mph. */
  private static final double NOISY_SPEEDS = 0.25;

  /** That of speeds from noisy positions. Taking differences evens a clean drive out to 0.05. */
  private static final double NOISY_POSITIONS = 0.15;

  /** An average over this many holds leaves under a tenth of their stairs. */
  private static final double WIDTH_IN_HOLDS = 1.4;

  /** In m/s², as it builds up during a hold. */
  private static final double BRISK = 4;

  /** In m/s³. Three times such a median is beyond nearly every jump of the noise. */
  private static final double LOUD_JERK = 1;

  /** In seconds. Between positions further apart, an average would take off more than jitter. */
  private static final double COARSEST = 5;

  private static final int NARROWEST = 3;
  private static final int WIDEST = 20;

  /** In m/s. An average has long tails, and would never quite come to rest. */
  private static final double TAIL = 0.1;

  /** In m/s. What is left of the jitter of positions at rest stays below this. */
  private static final double DRIFT = 0.7;

  /** In metres. A shorter move between two rests is jitter too. */
  private static final double SHORTEST_MOVE = 8;

  private final double given;
  private final Notes notes;
  private double seconds;

  /** Starts with the width in seconds that the user gave, which is 0 for none. */
  public Smoothing(double given, Notes notes) {
    this.given = given;
    this.notes = notes;
  }

  /** Returns the width that was applied, or 0. */
  public double seconds() {
    return seconds;
  }

  /** Returns the seconds for which recorded speeds are held, or 0 if they are not to be mended. */
  public double hold(Series recorded) {
    return given == 0 ? 0 : Holds.usualSeconds(recorded);
  }

  /** Returns the jump, in m/s, that holds or noise explain, and that is therefore no spike. */
  public double leeway(Series recorded, double hold) {
    if (given == 0 || hold > 0) {
      return BRISK * hold;
    }
    double jerk = new Roughness(recorded).medianJerk();
    return jerk > LOUD_JERK ? 3 * jerk : 0;
  }

  /** Smooths speeds whose gaps are filled, if the samples that were recorded call for it. */
  public Series ofLog(Series filled, Series recorded, double hold) {
    if (given != AUTOMATIC) {
      return asGiven(filled);
    }
    if (hold > 0) {
      report(
          Math.ceil(WIDTH_IN_HOLDS * hold - 0.05),
          "the speed is refreshed only every " + Math.round(hold) + " s");
    } else if (Gaps.hasBeat(recorded) && new Roughness(recorded).zigzag() > NOISY_SPEEDS) {
      double longest = Gaps.longestInterval(recorded);
      report(calming(width -> Blur.of(recorded, width, longest)), "the speeds are noisy");
    }
    return seconds == 0 ? filled : keepingDistance(filled);
  }

  /** Smooths speeds only if the user asks for it. */
  public Series asGiven(Series speeds) {
    if (given <= 0) {
      return speeds;
    }
    report(given, "");
    return keepingDistance(speeds);
  }

  /**
   * Returns the speed along a track. Its velocity is averaged as a vector, so that jitter cancels,
   * and does not count as distance.
   */
  Series ofTrack(Series raw, Steps steps) {
    if (given == 0) {
      return raw;
    }
    double longest = Gaps.longestInterval(raw);
    Steps straight = steps.straightened();
    Series forwards = Track.rates(straight.north());
    Series sideways = Track.rates(straight.east());
    DoubleFunction<Series> blurred =
        width -> {
          Series along = Blur.of(forwards, width, longest);
          Series across = Blur.of(sideways, width, longest);
          return raw.withValues(i -> Math.hypot(along.value(i), across.value(i)));
        };
    double hold = steps.usualHold();
    if (given > 0) {
      report(given, "");
    } else if (hold > 0) {
      report(calming(blurred), "the position is refreshed only every " + Math.round(hold) + " s");
    } else if (new Roughness(raw).zigzag() > NOISY_POSITIONS
        || (raw.usualInterval(0.5) <= COARSEST && steps.goToAndFro())) {
      report(calming(blurred), "the positions jitter");
    }
    return seconds == 0 ? raw : withoutDrift(blurred.apply(seconds));
  }

  private static int calming(DoubleFunction<Series> blurred) {
    int width = NARROWEST;
    while (width < WIDEST && !new Roughness(blurred.apply(width)).isCalm()) {
      width++;
    }
    return width;
  }

  private void report(double width, String cause) {
    seconds = width;
    String over = "over " + BigDecimal.valueOf(width).stripTrailingZeros().toPlainString() + " s";
    notes.fact("smoothing", over + (cause.isEmpty() ? ", as --smooth says" : ", since " + cause));
    if (!cause.isEmpty()) {
      notes.warn(
          cause + ", so the speed is smoothed " + over + "; --smooth sets the seconds, or off");
    }
  }

  private Series keepingDistance(Series speeds) {
    Series blurred = Blur.of(speeds.atLeastEverySecond(), seconds, Double.POSITIVE_INFINITY);
    Series cut = blurred.withValues(i -> blurred.value(i) < TAIL ? 0 : blurred.value(i));
    double scale = blurred.integral() / cut.integral();
    return scale < 1.1 ? cut.withValues(i -> scale * cut.value(i)) : blurred;
  }

  /** Brings the vehicle to rest between its moves, each of which keeps the slopes at its ends. */
  private static Series withoutDrift(Series speeds) {
    double[] kept = new double[speeds.size()];
    for (int from = 0, to; from < kept.length; from = to + 1) {
      double metres = 0;
      for (to = from; to < kept.length && speeds.value(to) > DRIFT; to++) {
        metres += to > from ? speeds.value(to) * speeds.interval(to) : 0;
      }
      if (metres > SHORTEST_MOVE) {
        for (int i = Math.max(0, from - 1); i <= Math.min(to, kept.length - 1); i++) {
          kept[i] = speeds.value(i);
        }
      }
    }
    return speeds.withValues(i -> kept[i]);
  }
}
