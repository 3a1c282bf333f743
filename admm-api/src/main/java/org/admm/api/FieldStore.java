package org.admm.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of a {@link FlatProblem}. A field that is absent takes no memory of its own, and a
 * matrix is stored once until it varies. The store of a view reads its base, except for the fields
 * that have been set on it.
 */
final class FieldStore {
  private final Sizes sizes;
  private final @Nullable FieldStore base;
  private final double[][] own = new double[Fields.ALL.size()][];
  private final boolean[] present = new boolean[own.length];
  private final boolean[] perStage = new boolean[own.length];
  private final boolean[] isSet = new boolean[own.length];
  private final boolean[] isMatrix = new boolean[own.length];
  private final int[] widths = new int[own.length];
  private final int[] revisions = new int[own.length];

  /** Arrays of zeros, of infinities and of negative infinities. */
  private final double[][] absent = {{}, {}, {}};

  /** Which of those each field reads while it has no array of its own. */
  private final double[][] shared = new double[own.length][];

  private long revision;

  FieldStore(Sizes sizes, @Nullable FieldStore base) {
    this.sizes = sizes;
    this.base = base;
    for (int index = 0; index < own.length; index++) {
      widths[index] = sizes.width(Fields.ALL.get(index));
      isMatrix[index] = sizes.columns(Fields.ALL.get(index)) > 0;
    }
  }

  boolean has(ProblemField field) {
    int index = Fields.index(field);
    return (base == null || isSet[index]) ? present[index] : base.has(field);
  }

  int revision(ProblemField field) {
    return revisions[Fields.index(field)] + (base == null ? 0 : base.revision(field));
  }

  long revision() {
    return revision + (base == null ? 0 : base.revision());
  }

  int stride(ProblemField field) {
    int index = Fields.index(field);
    if (base != null && !isSet[index]) {
      return base.stride(field);
    }
    boolean once = isMatrix[index] ? !perStage[index] : sizes.stages() == 1;
    return once ? 0 : widths[index];
  }

  /** Returns the field, in an array that other absent fields may share. */
  double[] read(ProblemField field) {
    int index = Fields.index(field);
    if (base != null && !isSet[index]) {
      return base.read(field);
    }
    double[] array = own[index];
    if (array != null) {
      return array;
    }
    if (shared[index] == null) {
      shared[index] = share(field);
    }
    return shared[index];
  }

  private double[] share(ProblemField field) {
    int kind = field.absent() == 0 ? 0 : field.absent() > 0 ? 1 : 2;
    if (absent[kind].length < length(field)) {
      absent[kind] = filled(field);
    }
    return absent[kind];
  }

  /** Returns the field, in an array of its own. */
  double[] owned(ProblemField field) {
    if (base != null && !isSet[Fields.index(field)]) {
      return base.owned(field);
    }
    double[] array = own[Fields.index(field)];
    if (array == null) {
      array = filled(field);
      own[Fields.index(field)] = array;
    }
    return array;
  }

  /** Returns the field, for its owner to change at any stage. */
  double[] edit(ProblemField field, boolean willBePresent) {
    int index = Fields.index(field);
    if (base != null && !isSet[index]) {
      replace(field, base.read(field), base.length(field), base.has(field));
    }
    double[] array = owned(field);
    if (sizes.columns(field) > 0 && !perStage[index]) {
      perStage[index] = true;
      double[] once = array;
      array = new double[length(field)];
      tile(once, array);
      own[index] = array;
    }
    present[index] |= willBePresent;
    revise(index);
    return array;
  }

  /** Replaces a field by {@code count} values: one stage, for all, or every stage. */
  void replace(ProblemField field, double[] values, int count, boolean isPresent) {
    int index = Fields.index(field);
    isSet[index] = true;
    if (isPresent || own[index] != null) {
      if (count == sizes.width(field)) {
        double[] array = owned(field);
        System.arraycopy(values, 0, array, 0, count);
        Fields.openHugeBounds(field, array, 0, count);
        repeat(array, count);
      } else {
        System.arraycopy(values, 0, edit(field, isPresent), 0, count);
        Fields.openHugeBounds(field, owned(field), 0, count);
      }
    }
    present[index] = isPresent;
    revise(index);
  }

  /** Makes a view read a field from its base again. It keeps its array for the next change. */
  void unset(ProblemField field) {
    int index = Fields.index(field);
    if (base != null && isSet[index]) {
      isSet[index] = false;
      revise(index);
    }
  }

  /** Stores a matrix as a new store would, because one that varies rounds differently. */
  void forgetVariation(ProblemField field) {
    if (perStage[Fields.index(field)]) {
      perStage[Fields.index(field)] = false;
      own[Fields.index(field)] = null;
    }
  }

  /** Moves the stages after the first one forward, so that this many are left. */
  void dropFirstStage(int stagesLeft) {
    for (int index = 0; index < own.length; index++) {
      double[] array = own[index];
      int stride = stride(Fields.ALL.get(index));
      if (array != null && present[index]) {
        System.arraycopy(array, stride, array, 0, stagesLeft * stride);
      }
      revise(index);
    }
  }

  private void revise(int index) {
    revisions[index]++;
    revision++;
  }

  private int length(ProblemField field) {
    return Math.max(sizes.width(field), sizes.stages() * stride(field));
  }

  private double[] filled(ProblemField field) {
    double[] array = new double[length(field)];
    if (field.absent() != 0) {
      Arrays.fill(array, field.absent());
    }
    return array;
  }

  private static void tile(double[] pattern, double[] target) {
    System.arraycopy(pattern, 0, target, 0, pattern.length);
    repeat(target, pattern.length);
  }

  private static void repeat(double[] array, int period) {
    for (int filled = period; filled < array.length; filled *= 2) {
      System.arraycopy(array, 0, array, filled, Math.min(filled, array.length - filled));
    }
  }
}
