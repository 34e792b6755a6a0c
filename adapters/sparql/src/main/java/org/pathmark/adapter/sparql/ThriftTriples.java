package org.pathmark.adapter.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;

/**
 * Writes a graph as RDF Thrift, Jena's binary format, whose IRIs it reads without parsing them. A
 * triple is a few nested structs of Thrift's compact protocol, and only their texts vary.
 */
final class ThriftTriples {
  /** Field 2 of a row, a struct: the triple. */
  private static final int TRIPLE = 0x2C;

  /** The triple's next field, a term; field 1 of that, an IRI; and field 1 of that, its text. */
  private static final byte[] IRI = {0x1C, 0x1C, 0x18};

  /** Closes two structs: an IRI and its term, or a triple and its row. */
  private static final byte[] END = {0, 0};

  private ThriftTriples() {}

  /** Writes the triples to a file, and tells how many each label has. */
  static long[] write(Graph graph, Path file) throws EngineException {
    List<String> predicates = graph.labels().stream().map(EngineNames::labelIri).toList();
    long[] counts = new long[predicates.size()];
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      graph.forEachEdge(
          (source, label, target) -> {
            out.write(TRIPLE);
            writeIri(out, EngineNames.NODE_NAMESPACE + source);
            writeIri(out, predicates.get(label));
            writeIri(out, EngineNames.NODE_NAMESPACE + target);
            out.write(END);
            counts[label]++;
          });
    } catch (IOException e) {
      throw new EngineException("cannot write " + file + ": " + e, e);
    }
    return counts;
  }

  private static void writeIri(OutputStream out, String iri) throws IOException {
    byte[] text = iri.getBytes(UTF_8);
    out.write(IRI);
    // A length is written seven bits at a time, lowest first; the eighth says that more follow.
    int length = text.length;
    for (; length >= 0x80; length >>>= 7) {
      out.write(length | 0x80);
    }
    out.write(length);
    out.write(text);
    out.write(END);
  }
}
