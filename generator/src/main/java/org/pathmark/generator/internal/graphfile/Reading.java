package org.pathmark.generator.internal.graphfile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.pathmark.generator.internal.graphfile.TableLayout.Basis;
import org.pathmark.generator.internal.text.Words;

/** Notes how the files of a graph were taken, for the line that tells the user. */
final class Reading {
  static final String NODES = "nodes";

  private static final int FORMS_SHOWN = 3;

  private final Set<String> forms = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final NodeTables nodeTables = new NodeTables();

  /** For each reason, the names of the files that were not read. */
  private final Map<String, List<String>> passedOver = new LinkedHashMap<>();

  private boolean interpreted;

  void format(String name) {
    forms.add(name);
  }

  /** Notes a table, and whether more than its own text said how its lines are taken. */
  void table(TableLayout layout, boolean described) {
    Columns columns = layout.columns();
    forms.add("columns " + columns.spelling() + " " + layout.basis().words);
    if (layout.declared().undirected()) {
      undirected();
    }
    interpreted |=
        described
            || !columns.hasLabel()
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

  void passedOverNodes(TableFile file, boolean isText) {
    if (isText) {
      nodeTables.add(file);
    }
    passedOver(file.path(), NODES);
  }

  /** Notes a file or a folder that is not read, with a reason that can follow "passed over as". */
  void passedOver(Path entry, String reason) {
    passedOver
        .computeIfAbsent(reason, unused -> new ArrayList<>())
        .add(String.valueOf(entry.getFileName()));
  }

  /** For each reason, a clause that names what was passed over. */
  List<String> passedOver() {
    return passedOver.entrySet().stream()
        .map(each -> "passed over as " + each.getKey() + ": " + Words.showAll(each.getValue()))
        .toList();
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
    parts.addAll(passedOver());
    return "Read " + path + ": " + String.join("; ", parts);
  }

  static String counted(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
