package org.pathmark.generator.internal.graphfile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.pathmark.generator.internal.graphfile.TableLayout.Basis;

/** Notes how the files of a graph were taken, for the line that tells the user. */
final class Reading {
  private static final int FORMS_SHOWN = 3;

  private final Set<String> forms = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final NodeTables nodeTables = new NodeTables();
  private int filesOfNodes;
  private boolean interpreted;

  void format(String name) {
    forms.add(name);
  }

  void table(TableLayout layout) {
    Columns columns = layout.columns();
    forms.add("columns " + columns.spelling() + " " + layout.basis().words);
    if (layout.declared().undirected()) {
      undirected();
    }
    interpreted |=
        !columns.hasLabel()
            || columns.hasSpaces()
            || (layout.basis() != Basis.ASSUMED && layout.basis() != Basis.HEADER);
  }

  void undirected() {
    note("undirected edges in both directions");
  }

  void note(String note) {
    notes.add(note);
  }

  NodeTables nodeTables() {
    return nodeTables;
  }

  void passedOverNodes(TableFile file) {
    nodeTables.add(file);
    filesOfNodes++;
  }

  /** Whether a program that takes the rows as source, label and target would get other edges. */
  boolean isInterpreted() {
    return interpreted;
  }

  String summary(Path path, FileGraph graph) {
    List<String> parts = new ArrayList<>();
    parts.add(
        String.join(
            ", ",
            counted(graph.nodeCount(), "node"),
            counted(graph.edgeCount(), "edge"),
            counted(graph.labels().size(), "label")));
    parts.addAll(forms.stream().limit(FORMS_SHOWN).toList());
    if (forms.size() > FORMS_SHOWN) {
      parts.add(counted(forms.size() - FORMS_SHOWN, "more layout"));
    }
    parts.addAll(notes);
    if (filesOfNodes > 0) {
      parts.add(counted(filesOfNodes, "file") + " of nodes passed over");
    }
    return "Read " + path + ": " + String.join("; ", parts);
  }

  static String counted(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
