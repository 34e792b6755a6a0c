package org.pathmark.generator.query;

import java.util.ArrayList;
import java.util.List;

/** A concatenation of steps. With none, it matches {@code (v, v)} for every node with an edge. */
public record LabelPath(List<Step> steps) {
  public LabelPath {
    steps = List.copyOf(steps);
  }

  /** The path that matches {@code (y, x)} wherever this one matches {@code (x, y)}. */
  public LabelPath reversed() {
    List<Step> reversed = new ArrayList<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      reversed.add(steps.get(i).reversed());
    }
    return new LabelPath(reversed);
  }
}
