package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ObjLongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.internal.text.Utf8Stream;
import org.pathmark.generator.internal.text.Words;

/**
 * What the tables of a graph say of the types of its nodes: their ID spaces, and the tables of
 * nodes that the reader passed over. Few commands need types, so those tables are read only on
 * request.
 */
final class NodeTables {
  /** The first of these goes first. A plain "label" is not among them: in Gephi it is a name. */
  private static final List<String> TYPE_COLUMNS =
      List.of("type", "nodetype", "type:string", ":label", "~label", "labels");

  private static final Pattern ID =
      Pattern.compile("(?i)~?(?:node)?[_ ]?id|[^:]*+:id(?:\\(([^()]++)\\))?.*+");

  private final List<TableFile> files = new ArrayList<>();
  private final Set<String> prefixes = new TreeSet<>();

  /** The graph whose node names start with their ID spaces, if there are any. */
  private @Nullable Graph withSpaces;

  void add(TableFile file) {
    files.add(file);
  }

  void spaces(Graph named, Set<String> used) {
    withSpaces = used.isEmpty() ? null : named;
    prefixes.addAll(used);
  }

  /** Tells the type of each node that has one. A later call for a node overrules an earlier one. */
  void read(Graph graph, ObjLongConsumer<String> types) {
    Graph named = withSpaces == null ? graph : withSpaces;
    for (long node = 0; withSpaces != null && node < named.nodeCount(); node++) {
      String name = named.nodeName(node);
      int end = name.indexOf(':');
      if (end > 0 && prefixes.contains(name.substring(0, end + 1))) {
        types.accept(name.substring(0, end).replace("%3A", ":").replace("%25", "%"), node);
      }
    }
    boolean several = files.stream().map(TableFile::relation).distinct().count() > 1;
    Map<String, Header> headers = new HashMap<>();
    for (TableFile file : files) {
      String name = file.path().toString();
      try (InputStream in = Files.newInputStream(file.path());
          Utf8Stream text = new Utf8Stream(in, name, warning -> {})) {
        Lines lines = new Lines(text, name);
        Lines.Line line = lines.next();
        Optional<Header> own = line == null ? Optional.empty() : header(line.text(), file);
        if (own.isPresent()) {
          headers.put(file.relation(), own.get());
          line = lines.next();
        }
        Header header = headers.get(file.relation());
        for (; header != null && line != null; line = lines.next()) {
          header.read(line.text(), several ? file.relation() : "", named, types);
        }
      } catch (IOException failure) {
        throw TextFiles.unreadable(name, failure);
      }
    }
  }

  private Optional<Header> header(String line, TableFile file) {
    Optional<Separator> separator =
        Separator.DETECTED.stream()
            .filter(each -> ColumnNames.headsNodes(each.fields(line)))
            .max(Comparator.comparingInt(each -> each.fields(line).size()));
    List<String> fields = separator.map(each -> each.fields(line)).orElse(List.of());
    List<String> folded = fields.stream().map(Words::fold).toList();
    int type =
        TYPE_COLUMNS.stream()
            .mapToInt(folded::indexOf)
            .filter(at -> at >= 0)
            .findFirst()
            .orElse(-1);
    for (int column = 0; column < fields.size(); column++) {
      Matcher id = ID.matcher(fields.get(column));
      if (id.matches()) {
        String space = IdSpaces.prefix(id.group(1) == null ? file.relation() : id.group(1));
        String prefix =
            prefixes.contains(space)
                ? space
                : prefixes.stream().filter(space::equalsIgnoreCase).findFirst().orElse("");
        return Optional.of(new Header(separator.orElseThrow(), column, type, prefix));
      }
    }
    return Optional.empty();
  }

  /** The columns of a table of nodes, with -1 for a type that it lacks. */
  private record Header(Separator separator, int id, int type, String prefix) {
    void read(String line, String table, Graph graph, ObjLongConsumer<String> types) {
      List<String> fields = separator.fields(line);
      if (fields.size() > Math.max(id, type)) {
        String name = type >= 0 ? fields.get(type) : prefix.isEmpty() ? table : "";
        if (!name.isEmpty()) {
          graph.nodeId(prefix + fields.get(id)).ifPresent(node -> types.accept(name, node));
        }
      }
    }
  }
}
