package org.pathmark.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.export.GraphWriter;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.GraphPlan;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.schema.Schema;
import org.pathmark.harness.cli.Main;

/**
 * Times {@code pathmark infer} on edge lists of growing size, each in a new JVM with a heap of 1.5
 * GB, from reading the file to writing the configuration. The arguments are millions of edges, by
 * default 2.5, 5 and 10. The graph is LSN, which has many types, a hierarchy, and a node for every
 * three or four edges. The peak memory is that of the whole process, where Linux tells it.
 */
public final class InferStudy {
  private static final String CHILD = "--child";

  private InferStudy() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length > 0 && args[0].equals(CHILD)) {
      infer(args[1], args[2], args[3]);
      return;
    }
    Schema schema = Configurations.load("lsn", System.err::println).schema();
    double nodesByEdge = 1e6 / GraphPlan.of(schema, 1_000_000, Matching.STRETCH).edgeCount();
    Path folder = Files.createTempDirectory("pathmark-infer");
    System.out.println("edges,seconds,cpu_seconds,peak_megabytes");
    try {
      for (String millions : args.length == 0 ? List.of("2.5", "5", "10") : List.of(args)) {
        long nodes = (long) (Double.parseDouble(millions) * 1e6 * nodesByEdge);
        GeneratedGraph graph = GeneratedGraph.of(schema, nodes, 42, Matching.STRETCH);
        new GraphWriter().write(graph, GraphFormat.EDGES, folder.resolve("graph.txt"));
        Process child =
            new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-Xmx1500m",
                    "-cp",
                    System.getProperty("java.class.path"),
                    InferStudy.class.getName(),
                    CHILD,
                    Long.toString(graph.plan().edgeCount()),
                    folder.resolve("graph.txt").toString(),
                    folder.resolve("graph.yaml").toString())
                .inheritIO()
                .start();
        if (child.waitFor() != 0) {
          throw new IllegalStateException("infer failed");
        }
      }
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static void infer(String edges, String graph, String out) throws IOException {
    StringWriter said = new StringWriter();
    if (Main.execute(new PrintWriter(said), new PrintWriter(said), "infer", graph, "--out", out)
        != 0) {
      throw new IllegalStateException(said.toString());
    }
    Path status = Path.of("/proc/self/status");
    String peak =
        (Files.exists(status) ? Files.readAllLines(status) : List.<String>of())
            .stream()
                .filter(line -> line.startsWith("VmHWM:"))
                .map(line -> Long.toString(Long.parseLong(line.replaceAll("\\D", "")) / 1024))
                .findFirst()
                .orElse("");
    System.out.printf(
        Locale.ROOT,
        "%s,%.1f,%.1f,%s%n",
        edges,
        ManagementFactory.getRuntimeMXBean().getUptime() / 1e3,
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime() / 1e9,
        peak);
  }
}
