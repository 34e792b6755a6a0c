package org.pathmark.generator.internal.graphfile;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.NameEscapes;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;

/**
 * Turns the lines of one table into edges, in their order. It defines what a line means. {@link
 * LineBlock} is a quicker way to the same result, which takes only the plain lines.
 */
final class RowReader {
  /** The header under which labels are {@linkplain EngineNames#relationshipType escaped}. */
  private static final List<String> NEO4J_HEADER = List.of(":START_ID", ":TYPE", ":END_ID");

  private static final int QUOTED_LINES = 100;

  private final GraphBuilder graph;
  private final TableLayout layout;
  private final Columns columns;
  private final IdSpaces.Prefixes prefixes;
  private final RowWarnings warnings;
  private final String file;
  private final boolean looseTabs;

  /** The label of every row, where the table has no column for it. */
  private final @Nullable String commonLabel;

  /** The labels as this table spells them, and the graph's number for each. */
  private final NameTable spellings = new NameTable();

  private final IntArrayList labels = new IntArrayList();

  /** The lines so far of a row in which a quotation is open. */
  private Lines.@Nullable Line open;

  private int openLines;
  private long count;

  RowReader(
      GraphBuilder graph,
      TableLayout layout,
      @Nullable String commonLabel,
      String file,
      boolean exactTabs,
      IdSpaces.Prefixes prefixes,
      RowWarnings warnings) {
    this.graph = graph;
    this.layout = layout;
    this.columns = layout.columns();
    this.commonLabel = commonLabel;
    this.prefixes = prefixes;
    this.warnings = warnings;
    this.file = file;
    looseTabs = layout.separator() == Separator.TAB && columns.header().isEmpty() && !exactTabs;
  }

  TableLayout layout() {
    return layout;
  }

  IdSpaces.Prefixes prefixes() {
    return prefixes;
  }

  NameTable nodes() {
    return graph.nodes();
  }

  NameTable spellings() {
    return spellings;
  }

  /** Whether columns may be lined up with several tabs, so that an empty field is none. */
  boolean hasLooseTabs() {
    return looseTabs;
  }

  /** Whether the next line goes on with a quoted field. */
  boolean isInQuotation() {
    return open != null;
  }

  /** The number of rows that gave an edge. */
  long count() {
    return count;
  }

  void read(Lines.Line next) {
    Lines.Line line = next;
    if (open != null) {
      if (openLines++ == QUOTED_LINES || open.text().length() > Limits.LINE_LENGTH) {
        throw notClosed(open);
      }
      line = new Lines.Line(open.place(), open.text() + "\n" + next.text());
    } else if (line.place().line() <= layout.skipped()) {
      return;
    } else if (layout.separator() != Separator.BARE_TAB
        && TableLayout.isBlankOrComment(line.text())) {
      warnings.comment(line, layout);
      return;
    }
    List<String> fields = layout.separator().split(line.text());
    if (fields == null) {
      open = line;
      return;
    }
    open = null;
    openLines = 0;
    if (looseTabs && fields.size() == 1) {
      fields = Separator.SPACE.fields(line.text());
    } else if (looseTabs
        && (columns.width() == (columns.hasLabel() ? 3 : 2) || fields.size() > columns.width())) {
      fields = fields.stream().filter(field -> !field.isEmpty()).toList();
    }
    if (!fields.isEmpty() && !fields.equals(columns.header())) {
      add(line.place(), fields, line.text().contains(layout.separator().mark()));
    }
  }

  /** Adds the edge of a row with these fields. */
  void add(Place place, List<String> fields) {
    add(place, fields, true);
  }

  /** Below a header, a short line that has the separator is a row whose last fields are empty. */
  private void add(Place place, List<String> fields, boolean separated) {
    if (fields.size() > columns.width()
        || (fields.size() < columns.needed() && (columns.header().isEmpty() || !separated))) {
      throw place.error(wrongWidth(fields.size()));
    }
    int spelling =
        columns.hasLabel() ? spellings.add(field(place, fields, columns.label(), "label")) : 0;
    int source = node(place, fields, columns.source(), "source", prefixes.source());
    add(source, spelling, node(place, fields, columns.target(), "target", prefixes.target()));
  }

  /** Adds the edge of a row, whose label is a number in {@link #spellings} or else 0. */
  void add(int source, int spelling, int target) {
    if (spelling == labels.size()) {
      labels.add(graph.label(commonLabel == null ? label(spellings.name(spelling)) : commonLabel));
    }
    int label = labels.getInt(spelling);
    graph.add(source, label, target);
    if (layout.declared().undirected()) {
      graph.add(/* source= */ target, label, /* target= */ source);
    }
    count++;
  }

  private String label(String spelling) {
    return columns.header().equals(NEO4J_HEADER)
        ? NameEscapes.unescape(spelling, '_').orElse(spelling)
        : spelling;
  }

  private int node(Place place, List<String> fields, int column, String role, String prefix) {
    String name = field(place, fields, column, role);
    long greatest = layout.declared().greatestId(column);
    if (layout.declared().boundsIds()
        && (!name.matches("[1-9][0-9]{0,17}") || Long.parseLong(name) > greatest)) {
      throw place.error(
          "expected an index from 1 to " + greatest + ", but found " + Words.show(name));
    }
    warnings.node(place, name);
    return graph.nodes().add(prefix + name);
  }

  private static String field(Place place, List<String> fields, int column, String role) {
    if (column >= fields.size() || fields.get(column).isEmpty()) {
      throw place.error(
          "the "
              + role
              + " is missing"
              + (role.equals("label")
                  ? "; if the edges have none, skip the column with --columns"
                  : ""));
    }
    return fields.get(column);
  }

  private String wrongWidth(int found) {
    boolean assumed = layout.basis() == TableLayout.Basis.ASSUMED;
    String expected =
        assumed
            ? columns.hasLabel() ? "source, label and target" : "source and target"
            : columns.header().isEmpty()
                ? "the columns " + columns.spelling()
                : columns.width() + " fields";
    String advice =
        found <= columns.width()
            ? ""
            : "; quote a name that holds the separator, or end --columns with ... to skip further fields";
    return "expected "
        + expected
        + " separated by "
        + layout.separator().label()
        + ", but found "
        + found
        + " field(s)"
        + advice;
  }

  /** Checks that the table did not end too early. */
  void finish() {
    if (open != null) {
      throw notClosed(open);
    }
    long declared = layout.declared().rows();
    if (declared >= 0 && declared != count) {
      throw InputException.at(
          file,
          layout.skipped(),
          "this line announces "
              + Reading.counted(declared, "row")
              + ", but the file has "
              + Reading.counted(count, "row")
              + (count < declared ? "; it may be cut short" : ""));
    }
  }

  private static InputException notClosed(Lines.Line line) {
    return line.place().error("a quotation mark is not closed");
  }
}
