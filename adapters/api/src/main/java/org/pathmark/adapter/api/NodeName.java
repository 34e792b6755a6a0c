package org.pathmark.adapter.api;

/** The value of a parameter that is a node, for a language in which a node is no string. */
public record NodeName(String name) {
  @Override
  public String toString() {
    return name;
  }
}
