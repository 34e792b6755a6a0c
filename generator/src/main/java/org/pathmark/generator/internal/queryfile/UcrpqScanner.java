package org.pathmark.generator.internal.queryfile;

import java.util.function.BooleanSupplier;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Quoting;
import org.pathmark.generator.internal.text.Words;

/** The marks and names of {@code .ucrpq} text, between any white space and comments. */
public final class UcrpqScanner {
  private final String file;
  private final String text;
  private int position;
  private long line = 1;
  private long lastLine = 1;

  public UcrpqScanner(String file, String text) {
    this.file = file;
    this.text = text;
    advance(0);
  }

  static boolean isNamePart(int c) {
    return Character.isLetterOrDigit(c)
        || c == '_'
        || c == ':'
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  public boolean ended() {
    return position == text.length();
  }

  Place place() {
    return new Place(file, ended() ? lastLine : line);
  }

  boolean sees(String mark) {
    return text.regionMatches(true, position, mark, 0, mark.length());
  }

  /** Takes the first of the marks that comes next, if any does. */
  boolean take(String... marks) {
    for (String mark : marks) {
      int end = position + mark.length();
      boolean word = Character.isLetter(mark.charAt(0));
      if (sees(mark) && !(word && nameEnd(position) != end)) {
        advance(end);
        return true;
      }
    }
    return false;
  }

  /** Runs a test that takes marks and names, and then puts them back. */
  boolean lookAhead(BooleanSupplier test) {
    int start = position;
    long startLine = line;
    long lineBefore = lastLine;
    boolean passed = test.getAsBoolean();
    position = start;
    line = startLine;
    lastLine = lineBefore;
    return passed;
  }

  /** Whether a name comes next, in any of its forms. */
  boolean seesName() {
    return isNamePartAt(position) || sees("\"") || sees("'") || sees("<");
  }

  void expect(String... marks) {
    if (!take(marks)) {
      throw unexpected(Words.show(marks[0]));
    }
  }

  public InputException unexpected(String wanted) {
    int end = text.indexOf('\n', position);
    String found =
        ended() ? "the end" : Words.show(text.substring(position, end < 0 ? text.length() : end));
    return place().error("expected " + wanted + ", but found " + found + hint());
  }

  /** A name such as g++ or libc6.1 breaks off at a mark that follows it without a space. */
  private String hint() {
    if (position == 0
        || ended()
        || !isNamePartAt(position - 1)
        || "+-.~/@".indexOf(text.charAt(position)) < 0) {
      return "";
    }
    int start = position;
    int end = position;
    while (start > 0 && !endsAWord(start - 1)) {
      start--;
    }
    while (end < text.length() && !endsAWord(end)) {
      end++;
    }
    String word = text.substring(start, end);
    return word.startsWith("?") || word.startsWith("$")
        ? ""
        : "; if this is one name, put it in quotation marks: " + Words.show(Quoting.quote(word));
  }

  private boolean endsAWord(int index) {
    return Words.isSpace(text.charAt(index)) || "(),".indexOf(text.charAt(index)) >= 0;
  }

  /** A bare name, a name in quotation marks, or an IRI in angle brackets. */
  String name(String wanted) {
    int start = position;
    if (sees("\"") || sees("'")) {
      StringBuilder name = new StringBuilder();
      advance(place().check(() -> Quoting.unquote(text, start, name)));
      return name.toString();
    }
    if (sees("<")) {
      int end = start + 1;
      while (end < text.length() && text.charAt(end) != '>' && !Words.isSpace(text.charAt(end))) {
        end++;
      }
      if (!text.startsWith(">", end)) {
        throw unexpected(wanted);
      }
      advance(end + 1);
      return text.substring(start + 1, end);
    }
    int end = nameEnd(start);
    if (end == start) {
      throw unexpected(wanted);
    }
    advance(end);
    return text.substring(start, end);
  }

  /** A hyphen inside a name belongs to it. One at its end is the mark of an inverse. */
  private int nameEnd(int start) {
    int end = start;
    while (isNamePartAt(end)
        || (end > start && text.startsWith("-", end) && isNamePartAt(end + 1))) {
      end++;
    }
    return end;
  }

  private boolean isNamePartAt(int index) {
    return index < text.length() && isNamePart(text.charAt(index));
  }

  private void advance(int end) {
    position = end;
    lastLine = line;
    while (!ended()) {
      if (sees("#") || sees("%") || sees("//")) {
        int lineEnd = text.indexOf('\n', position);
        position = lineEnd < 0 ? text.length() : lineEnd;
      } else if (Words.isSpace(text.charAt(position))) {
        line += text.charAt(position++) == '\n' ? 1 : 0;
      } else {
        return;
      }
    }
  }
}
