package org.admm.core.internal.progress;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** How many passes each method has taken, in the order in which they first ran. */
public final class Passes {
  public static final String ADMM = "admm";

  private static final int MOST_METHODS = 12;

  private final String[] methods = new String[MOST_METHODS];
  private final int[] counts = new int[MOST_METHODS];
  private int used;
  private int total;

  public void clear() {
    used = 0;
    total = 0;
  }

  public void add(String method) {
    add(method, 1);
  }

  public void addAll(Passes other) {
    for (int at = 0; at < other.used; at++) {
      add(other.methods[at], other.counts[at]);
    }
  }

  private void add(String method, int count) {
    int at = 0;
    while (at < used && !methods[at].equals(method)) {
      at++;
    }
    if (at == used) {
      methods[used] = method;
      counts[used++] = 0;
    }
    counts[at] += count;
    total += count;
  }

  public void copyFrom(Passes other) {
    used = other.used;
    total = other.total;
    System.arraycopy(other.methods, 0, methods, 0, used);
    System.arraycopy(other.counts, 0, counts, 0, used);
  }

  public int total() {
    return total;
  }

  public Map<String, Integer> toMap() {
    Map<String, Integer> map = new LinkedHashMap<>();
    for (int at = 0; at < used; at++) {
      map.put(methods[at], counts[at]);
    }
    map.putIfAbsent(ADMM, 0);
    return Collections.unmodifiableMap(map);
  }
}
