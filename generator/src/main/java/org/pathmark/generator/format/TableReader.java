package org.pathmark.generator.format;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pathmark.generator.graph.MemoryGraph;

/** Reads edge lists, CSV and TSV: the parts of one graph, one after another. */
final class TableReader {
  private static final int QUOTED_LINES = 100;

  private static final Pattern REFORMATTED =
      Pattern.compile("[0-9]+[.,]0|[0-9]([.,][0-9]+)?E\\+[0-9]+|[0-9]{1,3}([.,\\h][0-9]{3}){1,6}");

  private final MemoryGraph.Builder graph;
  private final Consumer<String> warnings;
  private Optional<TableLayout> headed = Optional.empty();
  private boolean warnedOfComment;
  private boolean warnedOfNumber;

  TableReader(MemoryGraph.Builder graph, Consumer<String> warnings) {
    this.graph = graph;
    this.warnings = warnings;
  }

  void read(Lines lines, String extension, boolean inFolder) throws IOException {
    List<Lines.Line> sample = lines.peek(TableLayout.SAMPLE);
    Optional<TableLayout> own = TableLayout.fromHeader(sample, warnings);
    if (own.isEmpty() && TableLayout.holdsNodes(sample)) {
      if (inFolder) {
        return;
      }
      throw sample
          .get(0)
          .place()
          .error(
              "this is a table of nodes; give that of the edges, with a header of source, label and target");
    }
    List<String> unused = own.map(layout -> layout.columns().unused()).orElse(List.of());
    if (!unused.isEmpty() && !own.equals(headed)) {
      warnings.accept(
          lines.file()
              + ": columns that are not read: "
              + unused.stream().map(Words::show).collect(Collectors.joining(", ")));
    }
    // Where a file was cut into parts, only the first has the header.
    TableLayout layout =
        own.or(
                () ->
                    headed.map(
                        earlier -> new TableLayout(earlier.separator(), earlier.columns(), 0)))
            .orElseGet(() -> TableLayout.guess(sample, extension, warnings));
    headed = own.isPresent() ? own : headed;
    boolean escaped = layout.columns().header().equals(GraphFiles.NEO4J_HEADER);
    boolean looseTabs =
        layout.separator() == Separator.TAB
            && layout.columns().header().isEmpty()
            && !extension.equals("tsv");
    for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
      if (line.place().line() <= layout.skipped() || isComment(line, layout)) {
        continue;
      }
      List<String> fields = fields(line, lines, layout.separator());
      if (looseTabs && (fields.size() == 1 || fields.contains(""))) {
        // An edge list may line up its columns with several tabs, or use spaces here and there.
        fields =
            fields.size() == 1
                ? fields(line, lines, Separator.SPACE)
                : fields.stream().filter(field -> !field.isEmpty()).toList();
      }
      if (!fields.isEmpty() && !fields.equals(layout.columns().header())) {
        add(line.place(), fields, layout, escaped);
      }
    }
  }

  private boolean isComment(Lines.Line line, TableLayout layout) {
    if (!TableLayout.isBlankOrComment(line.text())) {
      return false;
    }
    String text = Words.trim(line.text());
    List<String> fields = layout.separator().split(text);
    boolean couldBeEdge =
        text.length() > 1
            && !Words.isSpace(text.charAt(1))
            && text.startsWith("#")
            && fields != null
            && fields.size() == layout.columns().width();
    if (couldBeEdge && !warnedOfComment) {
      warnedOfComment = true;
      warnings.accept(
          line.place()
              .warning(
                  "lines that start with # are comments; put a name such as "
                      + Words.show(text.substring(0, 2) + "...")
                      + " in double quotes"));
    }
    return true;
  }

  private static List<String> fields(Lines.Line first, Lines lines, Separator separator)
      throws IOException {
    String text = first.text();
    List<String> fields = separator.split(text);
    for (int count = 0; fields == null; count++) {
      Lines.Line more = lines.next();
      if (more == null || count == QUOTED_LINES || text.length() > Limits.LINE_LENGTH) {
        throw first.place().error("a quotation mark is not closed");
      }
      text = text.concat("\n" + more.text());
      fields = separator.split(text);
    }
    return fields;
  }

  private void add(Place place, List<String> fields, TableLayout layout, boolean escaped) {
    Columns columns = layout.columns();
    if (fields.size() > columns.width() || (fields.size() < 3 && columns.header().isEmpty())) {
      throw place.error(
          "expected "
              + (columns.header().isEmpty()
                  ? "source, label and target"
                  : columns.width() + " fields")
              + " separated by "
              + layout.separator().label()
              + ", but found "
              + fields.size()
              + " field(s)"
              + (fields.size() > 3
                  ? "; quote a name that holds the separator, or name all columns in a header"
                  : ""));
    }
    String label = field(place, fields, columns.label(), "label");
    graph.add(
        node(place, field(place, fields, columns.source(), "source")),
        escaped ? EngineNames.unescape(label, '_').orElse(label) : label,
        node(place, field(place, fields, columns.target(), "target")));
  }

  /** A spreadsheet that takes a column for numbers changes the names in it, and in it alone. */
  private String node(Place place, String name) {
    if (!warnedOfNumber
        && place.line() <= TableLayout.SAMPLE
        && REFORMATTED.matcher(name).matches()) {
      warnedOfNumber = true;
      warnings.accept(
          place.warning(
              "the node "
                  + Words.show(name)
                  + " looks like a reformatted number; names are compared as text"));
    }
    return name;
  }

  private static String field(Place place, List<String> fields, int column, String role) {
    if (column >= fields.size() || fields.get(column).isEmpty()) {
      throw place.error("the " + role + " is missing");
    }
    return fields.get(column);
  }
}
