package org.pathmark.harness.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.Function;
import org.mozilla.javascript.Scriptable;

/**
 * Draws charts as SVG with Apache ECharts, which runs here in Rhino. So no font is needed to write
 * a page, and no script to read its plots. Charts reach the script as data, never as code.
 */
final class ChartPainter {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Kept because loading the library takes as long as drawing ten charts. */
  private static @Nullable Scriptable library;

  private ChartPainter() {}

  static synchronized String svg(Chart chart) throws IOException {
    try (Context context = Context.enter()) {
      // Most of the library runs once or never, so compiling it would only cost time.
      context.setInterpretedMode(true);
      if (library == null) {
        library = load(context);
      }
      Scriptable scope = library;
      Function paint = (Function) scope.get("paint", scope);
      Object[] arguments = {JSON.writeValueAsString(chart)};
      String tree = Context.toString(paint.call(context, scope, scope, arguments));
      // This version of ECharts does not escape text, so a template writes its element tree.
      return Templates.fill(
          "chart.ftlx", Map.of("title", chart.title(), "root", JSON.readValue(tree, Map.class)));
    }
  }

  private static Scriptable load(Context context) throws IOException {
    Scriptable scope = context.initSafeStandardObjects();
    context.evaluateString(scope, Templates.resource("charts.js"), "charts.js", 1, null);
    context.evaluateString(scope, Templates.resource(ECHARTS), "echarts.js", 1, null);
    return scope;
  }
}
