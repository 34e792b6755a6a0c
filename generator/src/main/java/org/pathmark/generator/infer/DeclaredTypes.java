package org.pathmark.generator.infer;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.graph.Graph;

/** Groups the nodes by the types that their files give: rdf:type, node tables and ID spaces. */
final class DeclaredTypes {
  /** The type of the nodes that rdf:type leads to. */
  static final String CLASS = "class";

  private static final Set<String> TYPE_LABELS =
      Set.of(
          "http://www.w3.org/1999/02/22-rdf-syntax-ns#type",
          "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>",
          "rdf:type");

  private static final int NONE = -1;

  private final List<String> names = new ArrayList<>();
  private final int[] types;

  private DeclaredTypes(int nodes) {
    types = new int[nodes];
    Arrays.fill(types, NONE);
  }

  /** The largest types, up to the given number. The nodes of the others are left without one. */
  static List<NodeGroup> of(Graph graph, List<Edges> edges, int most) {
    DeclaredTypes declared = new DeclaredTypes((int) graph.nodeCount());
    Map<String, Integer> numbers = new HashMap<>();
    GraphFiles.nodeTypes(
        graph,
        (name, node) -> declared.types[(int) node] = numbers.computeIfAbsent(name, declared::add));
    for (int label = 0; label < edges.size(); label++) {
      if (TYPE_LABELS.contains(graph.labels().get(label))) {
        declared.addClasses(graph, edges.get(label), most - 1);
      }
    }
    return declared.groups(most);
  }

  private int add(String name) {
    names.add(name);
    return names.size() - 1;
  }

  /** A node of several classes gets the smallest of those that are kept, as the most specific. */
  private void addClasses(Graph graph, Edges edges, int most) {
    int[] instances = new int[types.length];
    for (int edge = 0; edge < edges.size(); edge++) {
      instances[edges.target(edge)]++;
    }
    int[] classes = IntStream.range(0, types.length).filter(node -> instances[node] > 0).toArray();
    Int2IntOpenHashMap kept = new Int2IntOpenHashMap();
    kept.defaultReturnValue(NONE);
    Arrays.stream(classes)
        .boxed()
        .sorted(Comparator.comparingInt(node -> -instances[node]))
        // A literal or a blank node names no class, and must stay out of the configuration.
        .filter(node -> !graph.nodeName(node).matches("(?s)(\"|_:).*"))
        .limit(most)
        .forEach(node -> kept.put((int) node, add(NodeGroup.localName(graph.nodeName(node)))));
    for (int edge = 0; edge < edges.size(); edge++) {
      types[edges.source(edge)] = Math.max(types[edges.source(edge)], kept.get(edges.target(edge)));
    }
    int ofClasses = add(CLASS);
    Arrays.stream(classes).forEach(node -> types[node] = ofClasses);
  }

  private List<NodeGroup> groups(int most) {
    List<IntArrayList> members = Stream.generate(IntArrayList::new).limit(names.size()).toList();
    for (int node = 0; node < types.length; node++) {
      if (types[node] != NONE) {
        members.get(types[node]).add(node);
      }
    }
    return IntStream.range(0, names.size())
        .filter(type -> !members.get(type).isEmpty())
        .mapToObj(type -> new NodeGroup(names.get(type), members.get(type).toIntArray()))
        .sorted(Comparator.comparingInt(group -> -group.size()))
        .limit(most)
        .toList();
  }
}
