package org.pathmark.harness.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Fills the FreeMarker templates of this package, which escape every value by default. */
final class Templates {
  private static final Configuration FREEMARKER = configure();
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern NOT_XML =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\p{Cs}\\x{FFFE}\\x{FFFF}]");

  private Templates() {}

  /** The template sees the model as plain maps and lists, and so can call no method. */
  static String fill(String template, Object model) throws IOException {
    StringWriter text = new StringWriter();
    try {
      FREEMARKER.getTemplate(template).process(JSON.convertValue(model, Map.class), text);
    } catch (TemplateException defect) {
      throw new IllegalStateException(defect);
    }
    return NOT_XML.matcher(text.toString()).replaceAll(" ");
  }

  static String resource(String name) throws IOException {
    try (InputStream in = Templates.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException(name + " is missing from this installation");
      }
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static Configuration configure() {
    Configuration configuration = new Configuration(Configuration.VERSION_2_3_34);
    configuration.setClassForTemplateLoading(Templates.class, "");
    configuration.setDefaultEncoding("UTF-8");
    configuration.setLocale(Locale.ROOT);
    configuration.setLocalizedLookup(false);
    configuration.setNumberFormat("0.##");
    configuration.setLogTemplateExceptions(false);
    configuration.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
    return configuration;
  }
}
