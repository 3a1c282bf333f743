package org.admm.core.internal.simplex;

import java.util.Arrays;

/**
 * A dense array with a bit for each entry that may not be zero. The bits give the entries in order,
 * also while more are added, which is what a sparse triangular solve needs.
 */
final class SparseVector {
  double[] value = {};
  private long[] bits = {};
  private int words;

  /** Clears it, and makes room for this many entries. */
  void reset(int size) {
    clear();
    words = size / 64 + 1;
    if (words > bits.length) {
      bits = new long[2 * words];
      value = new double[64 * bits.length];
    }
  }

  void clear() {
    for (int word = 0; word < words; word++) {
      for (long left = bits[word]; left != 0; left &= left - 1) {
        value[64 * word + Long.numberOfTrailingZeros(left)] = 0;
      }
    }
    Arrays.fill(bits, 0, words, 0);
  }

  void add(int i, double amount) {
    value[i] += amount;
    bits[i >> 6] |= 1L << i;
  }

  void remove(int i) {
    value[i] = 0;
    bits[i >> 6] &= ~(1L << i);
  }

  /** Returns the first entry after this one, or −1. */
  int after(int i) {
    int word = (i + 1) >> 6;
    long left = bits[word] & (-1L << (i + 1));
    while (left == 0) {
      if (++word == words) {
        return -1;
      }
      left = bits[word];
    }
    return 64 * word + Long.numberOfTrailingZeros(left);
  }

  /** Returns the last entry before this one, or −1. */
  int before(int i) {
    int word = i >> 6;
    long left = bits[word] & ((1L << i) - 1);
    while (left == 0) {
      if (--word < 0) {
        return -1;
      }
      left = bits[word];
    }
    return 64 * word + 63 - Long.numberOfLeadingZeros(left);
  }
}
