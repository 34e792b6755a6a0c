package org.pathmark.generator.format;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.datatypes.XMLDatatypeUtil;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;
import org.pathmark.generator.internal.text.NameEscapes;
import org.pathmark.generator.internal.text.RdfNames;

/**
 * A graph's own names and values in RDF, and back. A name that is an IRI or a literal stands for
 * itself. Any other, that of a blank node too, gets the IRI that {@link EngineNames} gives it.
 */
public final class RdfTerms {
  /** What the IRI of a property of nodes starts with. */
  public static final String PROPERTY_NAMESPACE = "urn:pathmark:property:";

  private static final Pattern IRI_NAME =
      Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*+:[^\\x00-\\x20<>\"{}|^`\\\\]*+");

  private RdfTerms() {}

  /** A node as N-Triples and SPARQL write it. */
  public static String node(String name) {
    if (parse(name).isPresent()) {
      return name;
    }
    return "<" + (IRI_NAME.matcher(name).matches() ? name : EngineNames.nodeIri(name)) + ">";
  }

  /** The IRI of a label. */
  public static String labelIri(String label) {
    return IRI_NAME.matcher(label).matches() ? label : EngineNames.labelIri(label);
  }

  /** The IRI of a property of nodes. */
  public static String propertyIri(String property) {
    return IRI_NAME.matcher(property).matches()
        ? property
        : PROPERTY_NAMESPACE + NameEscapes.escape(property, '%');
  }

  /** A string, number, truth value, date or time as N-Triples and SPARQL write it. */
  public static String literal(Object value) {
    String text =
        value instanceof LocalDateTime time
            ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
            : value.toString();
    IRI type = XSD.STRING;
    if (value instanceof Number) {
      type = value instanceof Double ? XSD.DOUBLE : XSD.INTEGER;
    } else if (value instanceof Boolean) {
      type = XSD.BOOLEAN;
    } else if (value instanceof TemporalAccessor) {
      type = value instanceof LocalDate ? XSD.DATE : XSD.DATETIME;
    }
    return RdfNames.node(SimpleValueFactory.getInstance().createLiteral(text, type));
  }

  /** The name of the node or the label that has this IRI. */
  public static String name(String iri) {
    return iri.startsWith(EngineNames.LABEL_NAMESPACE) ? RdfNames.label(iri) : RdfNames.node(iri);
  }

  /**
   * What a node's name stands for: the {@linkplain #value(String, String) value} of a literal, or
   * else itself.
   */
  public static Object value(String name) {
    return parse(name)
        .map(found -> value(found.getLabel(), found.getDatatype().stringValue()))
        .orElse(name);
  }

  /** A literal as a number, a truth value, a date or a time if it is one, and else as its text. */
  public static Object value(String text, String datatype) {
    if (!datatype.startsWith(XSD.NAMESPACE)) {
      return text;
    }
    try {
      return switch (datatype.substring(XSD.NAMESPACE.length())) {
        case "string" -> text;
        case "boolean" -> text.equals("true") || text.equals("1");
        case "date" -> LocalDate.parse(text, DateTimeFormatter.ISO_DATE);
        case "dateTime" ->
            DateTimeFormatter.ISO_DATE_TIME.parseBest(
                text, OffsetDateTime::from, LocalDateTime::from);
        case "double", "float" -> Double.valueOf(text.replace("INF", "Infinity"));
        default ->
            XMLDatatypeUtil.isDecimalDatatype(SimpleValueFactory.getInstance().createIRI(datatype))
                ? new BigDecimal(text)
                : text;
      };
    } catch (NumberFormatException | DateTimeException illTyped) {
      return text;
    }
  }

  /** Only the spelling that the graph readers give counts, so the name is safe in any text. */
  private static Optional<Literal> parse(String name) {
    try {
      return name.startsWith("\"")
          ? Optional.of(NTriplesUtil.parseLiteral(name, SimpleValueFactory.getInstance()))
              .filter(found -> RdfNames.node(found).equals(name))
              .filter(found -> IRI_NAME.matcher(found.getDatatype().stringValue()).matches())
              .filter(found -> found.getLanguage().orElse("").matches("[A-Za-z0-9-]*"))
          : Optional.empty();
    } catch (IllegalArgumentException | IndexOutOfBoundsException noLiteral) {
      return Optional.empty();
    }
  }
}
