package org.pathmark.adapter.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.http.Header;
import org.apache.http.HttpEntity;
import org.eclipse.rdf4j.query.QueryResultHandler;
import org.eclipse.rdf4j.query.resultio.QueryResultParseException;
import org.eclipse.rdf4j.query.resultio.QueryResultParser;
import org.eclipse.rdf4j.query.resultio.sparqljson.SPARQLResultsJSONParser;
import org.eclipse.rdf4j.query.resultio.sparqlxml.SPARQLResultsXMLParser;

/**
 * The body of the answer to a query. A server that fails among its rows has already sent the status
 * of a success. It can only break off, and perhaps add a complaint.
 */
final class ResultStream extends InputStream {
  /** These two formats mark their end. A table of text that broke off would look whole. */
  static final String ACCEPT =
      "application/sparql-results+json, application/sparql-results+xml;q=0.8";

  private final InputStream body;
  private final String type;
  private final long deadline;

  /** The last bytes that were read, where a complaint would stand. */
  private final byte[] tail = new byte[200];

  private boolean ended;

  /** Reading fails once {@link System#nanoTime} has passed the deadline. */
  ResultStream(HttpEntity entity, long deadline) throws IOException {
    Header contentType = entity.getContentType();
    this.body = entity.getContent();
    this.type = contentType == null ? "of no type" : contentType.getValue();
    this.deadline = deadline;
  }

  /** Reads to the end, and fails unless the results are whole. */
  void parse(QueryResultHandler solutions) throws IOException {
    QueryResultParser parser;
    if (type.contains("json")) {
      parser = new SPARQLResultsJSONParser();
    } else if (type.contains("xml")) {
      parser = new SPARQLResultsXMLParser();
    } else {
      throw new IOException("the answer is " + type + ", and not SPARQL results in JSON or XML");
    }
    try {
      parser.setQueryResultHandler(solutions).parseQueryResult(this);
    } catch (QueryResultParseException | IOException malformed) {
      transferTo(OutputStream.nullOutputStream());
      throw incomplete();
    }
    transferTo(OutputStream.nullOutputStream());
    // A writer may close its brackets on the way out, before the server adds its complaint.
    if (!ending().endsWith(type.contains("json") ? "}" : ">")) {
      throw incomplete();
    }
  }

  boolean hasEnded() {
    return ended;
  }

  private IOException incomplete() {
    return new IOException(
        "the answer is incomplete or malformed; it ends in: " + ending().replaceAll("\\s+", " "));
  }

  private String ending() {
    return new String(tail, UTF_8).trim();
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (System.nanoTime() - deadline > 0) {
      throw new IOException("the server is still sending");
    }
    int count = body.read(bytes, offset, length);
    if (count < 0) {
      ended = true;
    } else {
      int kept = Math.min(count, tail.length);
      System.arraycopy(tail, kept, tail, 0, tail.length - kept);
      System.arraycopy(bytes, offset + count - kept, tail, tail.length - kept, kept);
    }
    return count;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }
}
