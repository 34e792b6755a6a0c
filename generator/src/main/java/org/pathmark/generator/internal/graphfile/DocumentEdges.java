package org.pathmark.generator.internal.graphfile;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;

/**
 * Takes the edges of one document in GraphML, GEXF, GML or JSON. There an edge may lack a label,
 * and the document may say only at its end whether edges have a direction.
 */
final class DocumentEdges {
  private final TableFile file;
  private final GraphBuilder graph;
  private final EdgeLabels labels;
  private final Reading reading;
  private final Consumer<String> warnings;
  private final Set<String> textKeys = new LinkedHashSet<>();

  /** The source, label and target of each edge whose direction is left to the document. */
  private final IntArrayList undecided = new IntArrayList();

  private @Nullable String fallback;
  private @Nullable Place firstUnlabelled;
  private boolean anyLabelled;

  DocumentEdges(
      TableFile file,
      GraphBuilder graph,
      EdgeLabels labels,
      Reading reading,
      Consumer<String> warnings) {
    this.file = file;
    this.graph = graph;
    this.labels = labels;
    this.reading = reading;
    this.warnings = warnings;
  }

  /** Notes a property of edges that holds text, and so may be meant as their label. */
  void textKey(String name) {
    if (!name.matches("url|description|id")) {
      textKeys.add(name);
    }
  }

  /** Adds an edge, with an empty label if it has none, and null if it does not say its kind. */
  void add(Place place, String source, String label, String target, @Nullable Boolean undirected) {
    if (source.isEmpty() || target.isEmpty()) {
      throw place.error("the " + (source.isEmpty() ? "source" : "target") + " is missing");
    }
    anyLabelled |= !label.isEmpty();
    int from = graph.nodes().add(source);
    int by = graph.label(label.isEmpty() ? fallback(place) : label);
    int to = graph.nodes().add(target);
    graph.add(from, by, to);
    if (undirected == null) {
      undecided.addElements(undecided.size(), new int[] {from, by, to});
    } else if (undirected) {
      graph.add(to, by, from);
      reading.undirected();
    }
  }

  private String fallback(Place place) {
    if (fallback == null) {
      firstUnlabelled = place;
      fallback = labels.label(file.label(Columns.PAIR));
    }
    return fallback;
  }

  /** Ends a document that says this of the edges that did not say it themselves. */
  void finish(boolean undirected) {
    for (int i = 0; undirected && i < undecided.size(); i += 3) {
      graph.add(undecided.getInt(i + 2), undecided.getInt(i + 1), undecided.getInt(i));
      reading.undirected();
    }
    if (firstUnlabelled != null && (anyLabelled || (!textKeys.isEmpty() && !labels.isGiven()))) {
      String keys = Words.showAll(textKeys);
      warnings.accept(
          firstUnlabelled.warning(
              "edges without a label, such as this one, are labelled "
                  + Words.show(String.valueOf(fallback))
                  + (anyLabelled
                      ? ""
                      : "; if one of the keys " + keys + " holds it, rename that to label")));
    }
  }
}
