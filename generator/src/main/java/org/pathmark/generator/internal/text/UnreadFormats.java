package org.pathmark.generator.internal.text;

import java.util.List;
import java.util.regex.Pattern;
import org.pathmark.generator.InputException;

/** Formats that are not read, so that a message can name one instead of blaming its first line. */
public final class UnreadFormats {
  /** How many bytes of a file {@link #refuseBinary} needs. */
  static final int HEAD = 512;

  /** How a Parquet file starts. */
  public static final String PARQUET = "PAR1[\\x00-\\x08\\x0E-\\x1F]";

  private static final String UNPACK = "unpack it, and give the file or the folder";
  private static final String AS_CSV = "export it as CSV";
  private static final String AS_RDF = "convert it to N-Triples or Turtle";
  private static final String AS_GRAPH = "convert it to an edge list, CSV or GraphML";

  private record Format(String name, String advice, Pattern start) {
    Format(String name, String advice, String start) {
      this(name, advice, Pattern.compile(start, Pattern.DOTALL));
    }
  }

  private static final List<Format> BINARY =
      List.of(
          new Format("a zip archive or a workbook", "unpack it, or save it as CSV", "PK\\x03\\x04"),
          new Format("a tar archive", UNPACK, ".{257}ustar(\\x00|  \\x00)"),
          new Format("a 7-Zip archive", UNPACK, "7z\\xBC\\xAF"),
          new Format("a RAR archive", UNPACK, "Rar!\\x1A"),
          new Format("compressed with LZ4", UNPACK, "\\x04\\x22\\x4D\\x18"),
          new Format("compressed with Unix compress", UNPACK, "\\x1F\\x9D"),
          new Format("an Excel 97 workbook", AS_CSV, "\\xD0\\xCF\\x11\\xE0"),
          new Format(
              "Parquet where text is expected",
              "give a graph in Parquet as a plain file, not compressed or piped",
              PARQUET),
          new Format("an ORC file", AS_CSV, "ORC[\\x00-\\x08\\x0E-\\x1F]"),
          new Format("a Python pickle", AS_CSV, "\\x80[\\x02-\\x05]"),
          new Format("an Arrow file", AS_CSV, "ARROW1\\x00"),
          new Format("an Avro file", AS_CSV, "Obj\\x01"),
          new Format("an SQLite database", AS_CSV, "SQLite format 3\\x00"),
          new Format("a DuckDB database", AS_CSV, ".{8}DUCK.\\x00"),
          new Format("a NumPy array", AS_CSV, "\\x93NUMPY"),
          new Format("a MATLAB or HDF5 file", AS_CSV, "MATLAB \\d\\.\\d MAT-file|\\x89HDF"),
          new Format("a graph-tool file", AS_GRAPH, "\\xE2\\x9B\\xBE gt"),
          new Format("an HDT file", AS_RDF, "\\$HDT[\\x00-\\x08]"));

  private static final String JSON = "(\\[\\s*+)?\\{\\s*+\"[^\"\\n]*+\"\\s*+:";
  private static final List<Format> TEXT =
      List.of(
          new Format("JSON-LD", AS_RDF, "(?=" + JSON + ").{0,2000}?\"@(context|graph|id)\"\\s*+:"),
          new Format("JSON", AS_GRAPH, "(?=\\[)" + JSON + "|\\[\\s*+\\[\\s*+[\"0-9]"),
          new Format(
              "a Git LFS pointer", "fetch the file with git lfs pull", "version https://git-lfs"),
          new Format(
              "an OBO ontology",
              "take its OWL release in RDF/XML, or " + AS_RDF,
              "format-version: |\\[(Term|Typedef)]\\nid: "),
          new Format("an adjacency graph of Ligra", AS_GRAPH, "(Weighted)?AdjacencyGraph\\n\\d"),
          new Format(
              "a list of 'v' and 'e' lines, as for subgraph matching",
              "keep the 'e' lines, and give --columns -,source,target,...",
              "t[ #\\d]*+\\n(v( \\S++){2,3}\\n){2}"),
          new Format("a GDF file", AS_GRAPH, "(?i)nodedef>"),
          new Format("a LEDA graph", AS_GRAPH, "LEDA\\.GRAPH\\n"),
          new Format("a Tulip file", AS_GRAPH, "\\(tlp\\s"),
          new Format(
              "a script of Cypher or SQL",
              "run it, and export the edges as CSV",
              "(--[^\\n]*+\\n|:?(?i:begin);?\\n)*+((CREATE|MERGE)\\s*+\\(\\w*+ ?[:{]|(CREATE (TABLE|INDEX|CONSTRAINT)|INSERT INTO) [^\\n]*?[(;])"),
          new Format("a UCINET DL file", AS_GRAPH, "(?i)dl[\\s,]++n[rcm]?\\s*+=\\s*+\\d"),
          new Format(
              "Graphviz DOT",
              AS_GRAPH,
              "(strict\\s++)?(di)?graph(\\s++(\\w++|\"[^\"]*+\"))?\\s*+\\{\\s"),
          new Format(
              "a Pajek network", AS_GRAPH, "(?i)(\\*network[^\\n]*+\\n)?\\*vertices\\s++\\d"),
          new Format(
              "a Harwell-Boeing or Rutherford-Boeing matrix",
              AS_GRAPH,
              "(?i)[^\\n]*+\\n(\\h*+\\d++){4,5}\\h*+\\n[rcip][suhzr][ae](\\h++\\d++){3,4}\\h*+\\n\\h*+\\("),
          new Format(
              "a DIMACS graph",
              AS_GRAPH,
              "(c(\\h[^\\n]*+)?\\n)*+p\\h++[a-z]++\\h++\\d++\\h++\\d++\\n"));

  private UnreadFormats() {}

  /** Refuses a file by its first bytes, unpacked and read as ISO 8859-1. */
  static void refuseBinary(String file, String head) {
    if (Unpacking.isCompressed(head)) {
      throw new InputException(file + ": this is compressed twice; unpack it once");
    }
    refuse(file, head, BINARY);
  }

  /** Refuses a graph file by its first lines that are no comments. */
  public static void refuseText(String file, String start) {
    refuse(file, start, TEXT);
  }

  /** The refusal of a graph file in this format. */
  public static InputException graph(String file, String format) {
    return refusal(file, format, AS_GRAPH);
  }

  /** The refusal of a graph file that is XML with this root element. */
  public static InputException xml(String file, String root) {
    return switch (Words.fold(root)) {
      case "trix" -> refusal(file, "TriX", AS_RDF);
      case "ontology" -> refusal(file, "OWL/XML", AS_RDF);
      case "html" -> refusal(file, "a web page", "download the file itself");
      default ->
          new InputException(
              file
                  + ": this is XML with the root "
                  + Words.show(root)
                  + ", not GraphML, GEXF or RDF/XML");
    };
  }

  private static void refuse(String file, String start, List<Format> formats) {
    for (Format format : formats) {
      if (format.start().matcher(start).lookingAt()) {
        throw refusal(file, format.name(), format.advice());
      }
    }
  }

  private static InputException refusal(String file, String format, String advice) {
    return new InputException(file + ": this is " + format + ", which is not read; " + advice);
  }
}
