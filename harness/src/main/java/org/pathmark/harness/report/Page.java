package org.pathmark.harness.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A document of headings, paragraphs, tables and plots, added in reading order. All that it is
 * given is plain text. It is written as one HTML file that needs no other, as Markdown, or as LaTeX
 * tables.
 */
public final class Page {
  private static final String PLOTS = "plots";

  private final String title;
  private final List<Block> blocks = new ArrayList<>();
  private final List<QueryCard> cards = new ArrayList<>();
  private final Set<String> plotNames = new HashSet<>();
  private int summaryBlocks = Integer.MAX_VALUE;

  private enum Kind {
    HEADING,
    PARAGRAPH,
    VERDICT,
    ALERT,
    CAUTION,
    HIGHLIGHTS,
    TABLE,
    FOLDED_TABLE,
    PLOTS
  }

  private record Plot(String name, String title, String svg) {}

  /** A finding that is shown large. */
  record Highlight(String label, String value, String detail) {}

  private record Block(
      Kind kind,
      String text,
      @Nullable Table table,
      List<Plot> plots,
      List<Highlight> highlights) {}

  /** An empty page. */
  public Page(String title) {
    this.title = title;
  }

  /** Starts a section. */
  public void heading(String text) {
    add(Kind.HEADING, text, null);
  }

  /** Adds a paragraph. */
  public void paragraph(String text) {
    add(Kind.PARAGRAPH, text, null);
  }

  /** Adds the sentence that a page is for. */
  public void verdict(String text) {
    add(Kind.VERDICT, text, null);
  }

  /** Adds a paragraph that no reader should miss. */
  public void alert(String text) {
    add(Kind.ALERT, text, null);
  }

  /** Adds a paragraph that qualifies the figures, where nothing has gone wrong. */
  void caution(String text) {
    add(Kind.CAUTION, text, null);
  }

  /** Adds a table, unless it has no row. */
  public void table(Table table) {
    if (!table.rows().isEmpty()) {
      add(Kind.TABLE, "", table);
    }
  }

  /** Adds a table of details, which a browser shows on request and LaTeX leaves out. */
  public void details(Table table) {
    if (!table.rows().isEmpty()) {
      add(Kind.FOLDED_TABLE, "", table);
    }
  }

  /** Draws the charts and adds them side by side. */
  public void plots(List<? extends Chart> charts) throws IOException {
    List<Plot> plots = new ArrayList<>();
    for (Chart chart : charts) {
      String stem = Markup.fileName(chart.title());
      String name = stem;
      for (int copy = 2; !plotNames.add(name); copy++) {
        name = stem + "-" + copy;
      }
      plots.add(new Plot(name + ".svg", chart.title(), ChartPainter.svg(chart)));
    }
    if (!plots.isEmpty()) {
      blocks.add(new Block(Kind.PLOTS, "", null, plots, List.of()));
    }
  }

  void highlights(List<Highlight> highlights) {
    blocks.add(new Block(Kind.HIGHLIGHTS, "", null, List.of(), List.copyOf(highlights)));
  }

  /** Keeps what follows out of the Markdown and the LaTeX. */
  void endSummary() {
    summaryBlocks = blocks.size();
  }

  void card(QueryCard card) {
    cards.add(card);
  }

  private void add(Kind kind, String text, @Nullable Table table) {
    blocks.add(new Block(kind, text, table, List.of(), List.of()));
  }

  /** Writes the page as one HTML file. */
  public void writeHtml(Path file) throws IOException {
    write(
        file,
        Templates.fill("page.ftlh", Map.of("title", title, "blocks", blocks, "cards", cards)));
  }

  /** Writes NAME.md, NAME.tex and each plot as an SVG file under plots/. */
  public void writeSources(Path folder, String name) throws IOException {
    write(folder.resolve(name + ".md"), markdown());
    write(folder.resolve(name + ".tex"), latex());
    for (Block block : blocks) {
      for (Plot plot : block.plots()) {
        write(folder.resolve(PLOTS).resolve(plot.name()), plot.svg());
      }
    }
  }

  /** The page as Markdown, in which the plots are links to their files. */
  public String markdown() {
    StringBuilder text = new StringBuilder("# " + Markup.markdown(title) + "\n");
    blocks.stream()
        .limit(summaryBlocks)
        .forEach(block -> text.append('\n').append(markdown(block)));
    return text.toString();
  }

  private static String markdown(Block block) {
    if (block.table() != null) {
      return block.table().markdown();
    }
    StringBuilder text = new StringBuilder();
    for (Plot plot : block.plots()) {
      text.append("![" + Markup.markdown(plot.title()) + "](" + PLOTS + "/" + plot.name() + ")\n");
    }
    for (Highlight one : block.highlights()) {
      text.append("- " + Markup.markdown(one.label() + ": " + one.value() + ". " + one.detail()));
      text.append('\n');
    }
    String line = Markup.markdown(block.text()) + "\n";
    return switch (block.kind()) {
      case HEADING -> "## " + line;
      case ALERT, CAUTION -> "> " + line;
      case PARAGRAPH -> line;
      case VERDICT -> "**" + line.strip() + "**\n";
      default -> text.toString();
    };
  }

  private String latex() {
    return blocks.stream()
        .limit(summaryBlocks)
        .map(
            block ->
                block.kind() == Kind.TABLE && block.table() != null ? block.table().latex() : "")
        .filter(table -> !table.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  private static void write(Path file, String text) throws IOException {
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Files.writeString(file, text, UTF_8);
  }
}
