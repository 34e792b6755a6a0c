package org.pathmark.adapter.api.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.own.NodeTable;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.own.SetUp;
import org.pathmark.adapter.api.own.ValueType;
import org.pathmark.generator.graph.Graph;

/** The binary file that carries to a child JVM all of an {@link OwnLayout} but its edges. */
final class LayoutFile {
  /** Stands where the id of a further node, or the length of a value, would. */
  private static final int NONE = -1;

  private LayoutFile() {}

  static void write(OwnLayout layout, Path file) throws IOException {
    try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      SetUp setUp = layout.setUp();
      write(out, setUp.folder());
      out.writeInt(setUp.steps().size());
      for (SetUp.Step step : setUp.steps()) {
        write(out, step.place());
        write(out, step.text());
      }
      out.writeInt(layout.nodes().columns().size());
      for (NodeTable.Column column : layout.nodes().columns()) {
        write(out, column.name());
        write(out, column.type().name());
      }
      for (NodeTable.Row row : layout.nodes().rows()) {
        out.writeLong(row.id());
        for (Object value : row.values()) {
          write(out, value);
        }
      }
      out.writeLong(NONE);
    }
  }

  private static void write(DataOutputStream out, @Nullable Object value) throws IOException {
    byte[] text = value == null ? new byte[0] : value.toString().getBytes(UTF_8);
    out.writeInt(value == null ? NONE : text.length);
    out.write(text);
  }

  /** The layout with this graph. Its nodes are read from the file each time, and never all held. */
  static OwnLayout read(Path file, @Nullable Graph graph) throws IOException {
    try (DataInputStream in = open(file)) {
      SetUp setUp = readSetUp(in);
      List<NodeTable.Column> columns = readColumns(in);
      return new OwnLayout(graph, new NodeTable(columns, () -> rows(file)), setUp);
    }
  }

  private static SetUp readSetUp(DataInputStream in) throws IOException {
    Path folder = Path.of(text(in));
    List<SetUp.Step> steps = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      steps.add(new SetUp.Step(text(in), text(in)));
    }
    return new SetUp(folder, steps, List.of(), true);
  }

  private static List<NodeTable.Column> readColumns(DataInputStream in) throws IOException {
    List<NodeTable.Column> columns = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      columns.add(new NodeTable.Column(text(in), ValueType.valueOf(text(in))));
    }
    return columns;
  }

  /** The file is closed with the last row, or else with the process. */
  private static Iterator<NodeTable.Row> rows(Path file) {
    try {
      DataInputStream in = open(file);
      readSetUp(in);
      List<NodeTable.Column> columns = readColumns(in);
      return Stream.iterate(next(in, columns), Objects::nonNull, row -> next(in, columns))
          .iterator();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static NodeTable.@Nullable Row next(DataInputStream in, List<NodeTable.Column> columns) {
    try {
      long id = in.readLong();
      if (id == NONE) {
        in.close();
        return null;
      }
      List<@Nullable Object> values = new ArrayList<>();
      for (NodeTable.Column column : columns) {
        int length = in.readInt();
        values.add(
            length == NONE ? null : column.type().parse(new String(in.readNBytes(length), UTF_8)));
      }
      return new NodeTable.Row(id, values);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String text(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), UTF_8);
  }

  private static DataInputStream open(Path file) throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
  }
}
