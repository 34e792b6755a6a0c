package org.pathmark.generator.internal.queryfile;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A SPARQL text without what only stands around its pattern: the marks of parameters, and
 * Wikidata's service that adds labels. Each line stays where it was.
 *
 * @param text plain SPARQL, in which the parameters are variables
 * @param parameters the names of those variables
 * @param labelled whether the label service was taken out
 */
record SparqlTemplate(String text, Set<String> parameters, boolean labelled) {
  private static final Pattern PARTS =
      Pattern.compile(
          "(?<service>(?i:SERVICE)\\s*+(?:wikibase:label|<http://wikiba\\.se/ontology#label>)"
              + "\\s*+\\{(?:\\s*+bd:serviceParam\\s++wikibase:language\\s*+(?:\"[^\"]*+\"|'[^']*+')"
              + "\\s*+\\.?)*+\\s*+}(?:\\s*+\\.)?)|"
              + SparqlText.VERBATIM
              + "|(?<![\\w:])%(?<marked>\\w++)%|\\$(?<dollar>\\w++)");

  /** A {@code $name} is a variable in SPARQL, and so a parameter only if it is among the given. */
  static SparqlTemplate of(String written, Set<String> given) {
    Set<String> parameters = new LinkedHashSet<>();
    boolean labelled = false;
    StringBuilder text = new StringBuilder();
    Matcher part = PARTS.matcher(written);
    while (part.find()) {
      String plain = part.group();
      if (part.group("service") != null) {
        labelled = true;
        plain = plain.replaceAll("[^\\r\\n]", " ");
      } else if (part.group("marked") != null) {
        parameters.add(part.group("marked"));
        plain = "?" + part.group("marked") + " ";
      } else if (part.group("dollar") != null && given.contains(part.group("dollar"))) {
        parameters.add(part.group("dollar"));
      }
      part.appendReplacement(text, Matcher.quoteReplacement(plain));
    }
    return new SparqlTemplate(part.appendTail(text).toString(), parameters, labelled);
  }

  /** Whether the label service would have bound this variable, from one of the others. */
  boolean isLabel(String variable, Predicate<String> isBound) {
    String stem = variable.replaceFirst("(AltLabel|Label|Description)$", "");
    return labelled && !isBound.test(variable) && isBound.test(stem);
  }
}
