package org.pathmark.generator.internal.queryfile;

import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.COMMA;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.EOF;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.INTEGER;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.SELECT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.query.parser.sparql.StringEscapesProcessor;
import org.eclipse.rdf4j.query.parser.sparql.ast.ASTQueryContainer;
import org.eclipse.rdf4j.query.parser.sparql.ast.ParseException;
import org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilder;
import org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderTokenManager;
import org.eclipse.rdf4j.query.parser.sparql.ast.Token;
import org.eclipse.rdf4j.query.parser.sparql.ast.TokenMgrError;
import org.eclipse.rdf4j.query.parser.sparql.ast.UnicodeEscapeStream;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;

/**
 * The text of one SPARQL query, as RDF4J's tokens and syntax tree. The tree keeps paths as they are
 * written, which RDF4J's algebra does not, but only the tokens know their lines.
 */
final class SparqlText {
  /** Each of these, wherever it stands, starts something that a union of rules cannot say. */
  private static final Set<String> REFUSED_KEYWORDS =
      Set.of(
          ("FILTER OPTIONAL GRAPH LIMIT OFFSET FROM VALUES BINDINGS BIND MINUS SERVICE GROUP HAVING"
                  + " SUM MIN MAX AVG SAMPLE GROUP_CONCAT CONSTRUCT DESCRIBE"
                  + " INSERT DELETE LOAD CLEAR DROP CREATE ADD MOVE COPY")
              .split(" ", -1));

  private static final Pattern LINE = Pattern.compile("at line (\\d{1,9})");

  /** Strings, IRIs, comments and escapes, which keep their characters whatever they hold. */
  static final String VERBATIM =
      String.join(
          "|",
          "\"{3}(?:[^\"\\\\]|\\\\.|\"(?!\"\"))*+(?:\"{3})?",
          "'{3}(?:[^'\\\\]|\\\\.|'(?!''))*+(?:'{3})?",
          "\"(?:[^\"\\\\]|\\\\.)*+\"?",
          "'(?:[^'\\\\]|\\\\.)*+'?",
          "<[^<>\\s]*+>",
          "#[^\\r\\n]*+",
          "\\\\.");

  /** Group 1 is a no-break or other space that comes with text pasted from a page. */
  private static final Pattern ODD_SPACE =
      Pattern.compile(VERBATIM + "|([\\u00A0\\u2000-\\u200B\\u202F\\u3000])");

  private final Place start;
  private final String text;
  private final List<Token> tokens = new ArrayList<>();

  /** Takes the place of the text's first line. */
  SparqlText(Place start, String text) {
    this.start = start;
    this.text =
        ODD_SPACE
            .matcher(text)
            .replaceAll(
                part -> part.group(1) == null ? Matcher.quoteReplacement(part.group()) : " ");
  }

  /** The syntax tree, unless the text is not SPARQL or has a keyword that is refused. */
  ASTQueryContainer parse() {
    try {
      scan();
      refuseKeywords();
      ASTQueryContainer tree = SyntaxTreeBuilder.parseQuery(text);
      StringEscapesProcessor.process(tree);
      return tree;
    } catch (InputException refused) {
      throw refused;
    } catch (ParseException fault) {
      throw unexpected(fault.currentToken.next);
    } catch (StackOverflowError deep) {
      throw start.error("too many parts in a query");
    } catch (RuntimeException fault) {
      throw start.error("not valid SPARQL");
    } catch (Error fault) {
      // RDF4J reports a broken Unicode escape as a plain Error.
      if (!(fault instanceof TokenMgrError) && fault.getClass() != Error.class) {
        throw fault;
      }
      throw unreadable(String.valueOf(fault.getMessage()));
    }
  }

  /**
   * RDF4J's message has the line, but gives characters as numbers, so the text is shown instead.
   */
  private InputException unreadable(String message) {
    Matcher found = LINE.matcher(message);
    int line = found.find() ? Math.max(1, Integer.parseInt(found.group(1))) : 1;
    String rest = text.lines().skip(line - 1L).findFirst().orElse("");
    if (!tokens.isEmpty() && tokens.get(tokens.size() - 1).endLine == line) {
      rest = rest.substring(Math.min(rest.length(), tokens.get(tokens.size() - 1).endColumn));
    }
    return place(line).error("not valid SPARQL: cannot read " + Words.show(Words.trim(rest)));
  }

  private void scan() {
    var lexer = new SyntaxTreeBuilderTokenManager(new UnicodeEscapeStream(text, 1));
    int depth = 0;
    for (Token token = lexer.getNextToken(); token.kind != EOF; token = lexer.getNextToken()) {
      tokens.add(token);
      depth += "{[(".contains(token.image) ? 1 : "}])".contains(token.image) ? -1 : 0;
      place(token.beginLine).limit(depth, Limits.PATH_NESTING, "levels of nesting");
      start.limit(tokens.size(), Limits.SPARQL_TOKENS, "words and marks in a query");
    }
  }

  /** Names all that is refused at once, so that the user need not find it one run at a time. */
  private void refuseKeywords() {
    Map<String, Token> refused = new LinkedHashMap<>();
    boolean listed = false;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      String word = token.image.toUpperCase(Locale.ROOT);
      if (word.equals("VALUES") && listsAParameter(i)) {
        listed = true;
      } else if (REFUSED_KEYWORDS.contains(word)) {
        refused.putIfAbsent(word.equals("GROUP") ? "GROUP BY" : word, token);
      } else if (word.equals("<<")) {
        refused.putIfAbsent("a quoted triple (RDF-star)", token);
      } else if (word.equals("{")
          && !listed
          && !refused.containsKey("VALUES")
          && areBounds(i + 1)) {
        refused.putIfAbsent("bounded repetition outside .ucrpq files", token);
      }
    }
    if (!refused.isEmpty()) {
      throw place(refused.values().iterator().next().beginLine)
          .error(
              String.join(", ", refused.keySet())
                  + (refused.size() == 1 ? " is" : " are")
                  + " not supported");
    }
  }

  /** Whether the VALUES at this index have one variable, and stand in the outermost pattern. */
  private boolean listsAParameter(int index) {
    List<String> words = tokens.stream().map(token -> token.image).toList();
    List<String> before = words.subList(0, index);
    String after = String.join(" ", words.subList(index + 1, Math.min(words.size(), index + 5)));
    return Collections.frequency(before, "{") - Collections.frequency(before, "}") == 1
        && after.matches("(?s)([?$]\\S+|\\( [?$]\\S+ \\)) \\{.*");
  }

  /** Drafts of SPARQL 1.1 had {@code {2,4}} after a path. No graph pattern starts like that. */
  private boolean areBounds(int index) {
    return index + 1 < tokens.size()
        && (tokens.get(index).kind == COMMA
            || (tokens.get(index).kind == INTEGER && ",}".contains(tokens.get(index + 1).image)));
  }

  private InputException unexpected(Token token) {
    if (token.kind == EOF) {
      return place(tokens.isEmpty() ? 1 : tokens.get(tokens.size() - 1).beginLine)
          .error("not valid SPARQL: the query ends too early");
    }
    return place(token.beginLine).error("not valid SPARQL: unexpected " + Words.show(token.image));
  }

  /** Where the query itself begins, after its comments and prefixes. */
  Place queryForm() {
    return first(0, token -> token.kind == SELECT || token.image.equalsIgnoreCase("ASK"));
  }

  /** Where a word first occurs that passes the test. */
  Place find(Predicate<String> word) {
    return first(0, token -> word.test(token.image));
  }

  /** The same, from the first curly bracket on. */
  Place findInPattern(Predicate<String> word) {
    int open = tokens.stream().map(token -> token.image).toList().indexOf("{");
    return first(Math.max(0, open), token -> word.test(token.image));
  }

  private Place first(int from, Predicate<Token> test) {
    return place(
        tokens.stream().skip(from).filter(test).mapToInt(t -> t.beginLine).findFirst().orElse(1));
  }

  private Place place(int line) {
    return new Place(start.file(), start.line() + Math.max(1, line) - 1);
  }
}
