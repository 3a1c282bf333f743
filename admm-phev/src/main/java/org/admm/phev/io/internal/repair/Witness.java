package org.admm.phev.io.internal.repair;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** One account of a drive's speeds, to be held against another of the same drive. */
public final class Witness {
  /** In seconds. Speeds are compared by their means over spans of this length. */
  private static final int SPAN = 10;

  /** A sensor that only lags is back with the others within fewer spans than this. */
  private static final int FEWEST_SPANS = 3;

  /** Sound sensors differ by less than this many m/s, plus a share of the speed. */
  private static final double SLACK = 1.5;

  private static final double SLACK_SHARE = 0.15;

  /** In m/s from one sample to the next, as a sensor drops out or catches up. */
  private static final double LEAP = 8;

  /** In m/s. A speed that leaves a straight line by this much is being measured. */
  private static final double LIVELY = 2;

  /** How many times more one account must leap or bend than another, to tell them apart. */
  private static final double CLEARLY = 4;

  private static final class Span {
    final DoubleSummaryStatistics speeds = new DoubleSummaryStatistics();
    double largestStep;
  }

  private final NavigableMap<Long, Span> spans = new TreeMap<>();

  /** Starts on speeds in order of time. */
  public Witness(Series speeds) {
    for (int i = 0; i < speeds.size(); i++) {
      Span span = spans.computeIfAbsent((long) Math.floor(speeds.time(i) / SPAN), at -> new Span());
      span.speeds.accept(Math.abs(speeds.value(i)));
      if (i > 0) {
        double step = Math.abs(speeds.value(i) - speeds.value(i - 1));
        span.largestStep = Math.max(span.largestStep, step / Math.max(1, speeds.interval(i)));
      }
    }
  }

  /** Returns roughly the distance that it has samples of. */
  public double metres() {
    return SPAN * spans.keySet().stream().mapToDouble(this::mean).sum();
  }

  /** Returns the metres on which the two differ, except where the other is plainly at fault. */
  public double disputedMetres(Witness other) {
    double metres = 0;
    for (List<Long> run : disputes(other)) {
      if (!other.isAtFault(run, this)) {
        metres += SPAN * run.stream().mapToDouble(at -> Math.abs(mean(at) - other.mean(at))).sum();
      }
    }
    return metres;
  }

  /** Returns the long runs of spans in which both have samples, and are far apart. */
  private List<List<Long>> disputes(Witness other) {
    List<List<Long>> runs = new ArrayList<>();
    for (long at : spans.keySet()) {
      if (other.spans.containsKey(at)
          && Math.abs(mean(at) - other.mean(at))
              > SLACK + SLACK_SHARE * Math.max(mean(at), other.mean(at))) {
        if (runs.isEmpty() || last(runs.get(runs.size() - 1)) != at - 1) {
          runs.add(new ArrayList<>());
        }
        runs.get(runs.size() - 1).add(at);
      }
    }
    runs.removeIf(run -> run.size() < FEWEST_SPANS);
    return runs;
  }

  /** A sensor that stalls leaps at an end of the run, or its logger draws a line across it. */
  private boolean isAtFault(List<Long> run, Witness other) {
    double own = largestStep(run);
    double others = other.largestStep(run);
    if (Math.max(own, others) > Math.max(LEAP, CLEARLY * Math.min(own, others))) {
      return own > others;
    }
    return other.bend(run) > Math.max(LIVELY, CLEARLY * bend(run));
  }

  private double largestStep(List<Long> run) {
    return spans.subMap(run.get(0) - 1, true, last(run) + 1, true).values().stream()
        .mapToDouble(span -> span.largestStep)
        .max()
        .orElse(0);
  }

  /** Returns how far the speed leaves the straight line from the start of a run to its end. */
  private double bend(List<Long> run) {
    long start = run.get(0);
    double slope = (mean(last(run)) - mean(start)) / (run.size() - 1);
    return run.stream()
        .mapToDouble(at -> Math.abs(mean(at) - mean(start) - slope * (at - start)))
        .max()
        .orElse(0);
  }

  private double mean(long at) {
    return spans.getOrDefault(at, new Span()).speeds.getAverage();
  }

  private static long last(List<Long> run) {
    return run.get(run.size() - 1);
  }
}
