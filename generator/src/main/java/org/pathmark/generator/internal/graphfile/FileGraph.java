package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.graph.EdgeSink;
import org.pathmark.generator.graph.StoredGraph;

/** A graph that was read from files. Nodes and labels are numbered as they first occur there. */
public final class FileGraph implements StoredGraph {
  /** A label's edges. One may be in several of the runs, and counts once. */
  record Label(String name, List<EdgeRun> runs, long edgeCount) {}

  private final NameTable nodes;
  private final LanguageTags tags;
  private final List<Label> edges;
  private final List<String> labels;
  private final String summary;
  private final @Nullable Path partFolder;
  private final NodeTables nodeTables;

  FileGraph(NameTable nodes, LanguageTags tags, List<Label> edges) {
    this(nodes, tags, edges, "", null, new NodeTables());
  }

  private FileGraph(
      NameTable nodes,
      LanguageTags tags,
      List<Label> edges,
      String summary,
      @Nullable Path partFolder,
      NodeTables nodeTables) {
    this.nodes = nodes;
    this.tags = tags;
    this.edges = edges;
    this.labels = List.copyOf(edges.stream().map(Label::name).toList());
    this.summary = summary;
    this.partFolder = partFolder;
    this.nodeTables = nodeTables;
  }

  /** The same edges between nodes of other names. */
  FileGraph withNodes(NameTable renamed) {
    return new FileGraph(renamed, tags, edges, summary, partFolder, nodeTables);
  }

  FileGraph withOrigin(String summary, @Nullable Path partFolder, NodeTables nodeTables) {
    return new FileGraph(nodes, tags, edges, summary, partFolder, nodeTables);
  }

  public void nodeTypes(ObjLongConsumer<String> types) {
    nodeTables.read(this, types);
  }

  public String summary() {
    return summary;
  }

  public Optional<Path> partFolder() {
    return Optional.ofNullable(partFolder);
  }

  @Override
  public List<String> labels() {
    return labels;
  }

  @Override
  public long nodeCount() {
    return nodes.size();
  }

  @Override
  public String nodeName(long id) {
    return nodes.name((int) Objects.checkIndex(id, nodeCount()));
  }

  @Override
  public OptionalLong nodeId(String name) {
    int exact = nodes.find(name);
    int id = exact == NameTable.ABSENT ? nodes.find(tags.respelled(name)) : exact;
    return id == NameTable.ABSENT ? OptionalLong.empty() : OptionalLong.of(id);
  }

  long edgeCount() {
    return edges.stream().mapToLong(Label::edgeCount).sum();
  }

  @Override
  public long edgeCount(int label) {
    return edges.get(label).edgeCount();
  }

  @Override
  public void forEachEdge(EdgeSink sink) throws IOException {
    for (int label = 0; label < edges.size(); label++) {
      forEachEdge(label, sink);
    }
  }

  @Override
  public void forEachEdge(int label, EdgeSink sink) throws IOException {
    MergedRuns merged = new MergedRuns(edges.get(label).runs());
    for (long edge = merged.next(); edge != EdgeRun.END; edge = merged.next()) {
      sink.edge(EdgeRun.source(edge), label, EdgeRun.target(edge));
    }
  }
}
