package org.pathmark.generator.internal.queryfile;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Words;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Step;

/** Reads the path of one conjunct in {@code .ucrpq} text. Marks bind tightest, then dots. */
public final class UcrpqPathParser {
  private static final String[] INVERSE = {"-", "^-", "⁻"};

  private final UcrpqScanner in;
  private int labels;

  private UcrpqPathParser(UcrpqScanner in) {
    this.in = in;
  }

  public static PathExpression parse(UcrpqScanner in) {
    return in.place().check(() -> QueryLimits.check(new UcrpqPathParser(in).alternative(0)));
  }

  private PathExpression alternative(int depth) {
    Limits.check(depth, Limits.PATH_NESTING, "levels of nesting in a path");
    List<PathExpression> options = new ArrayList<>();
    do {
      options.add(sequence(depth));
      Limits.check(options.size(), Limits.UNROLLED_STEPS, "steps in a path");
    } while (in.take("+", "|"));
    return PathExpression.alternative(options);
  }

  private PathExpression sequence(int depth) {
    List<PathExpression> parts = new ArrayList<>();
    do {
      parts.add(factor(depth));
    } while (in.take(".", "·", "/"));
    return PathExpression.sequence(parts);
  }

  private PathExpression factor(int depth) {
    PathExpression path = operand(depth);
    boolean starred = false;
    for (int marks = 0; ; marks++) {
      Limits.check(marks, Limits.NESTING, "marks after a label");
      if (in.take(INVERSE)) {
        path = PathTrees.inverse(path);
        continue;
      }
      Repeat repeated = repetition(path);
      if (repeated == null) {
        return path;
      }
      // A second star says nothing new.
      if (!(starred && PathTrees.isStar(repeated))) {
        path = repeated;
        QueryLimits.checkNesting(path);
      }
      starred = PathTrees.isStar(path);
    }
  }

  private PathExpression operand(int depth) {
    if (in.take("ε")) {
      return PathExpression.empty();
    }
    if (in.take("!")) {
      return negatedSet();
    }
    if (!in.take("(")) {
      return label();
    }
    PathExpression inner = in.sees(")") ? PathExpression.empty() : alternative(depth + 1);
    in.expect(")");
    return inner;
  }

  private PathExpression negatedSet() {
    if (!in.take("(")) {
      return PathTrees.negated(List.of(label()));
    }
    List<Step> steps = new ArrayList<>();
    if (!in.sees(")")) {
      do {
        Step step = label();
        steps.add(in.take(INVERSE) ? step.reversed() : step);
      } while (in.take("+", "|"));
    }
    if (!in.take(")")) {
      throw in.unexpected("')', since a negated set such as !(a + b-) holds only labels");
    }
    return PathTrees.negated(steps);
  }

  private Step label() {
    // This stops an endless path early. The exact limits are checked on the whole tree.
    if (++labels > Limits.DISJUNCTS * Limits.PATH_LENGTH) {
      Limits.check(labels, Limits.UNROLLED_STEPS, "steps in a path");
    }
    return new Step(in.name("a label"), false);
  }

  /** The body under the mark of repetition that comes next, or null if none does. */
  private @Nullable Repeat repetition(PathExpression body) {
    if (in.take("*", "^*")) {
      return new Repeat(body, 0, Repeat.UNBOUNDED);
    }
    if (in.take("^+") || (in.lookAhead(this::isPostfixPlus) && in.take("+"))) {
      return new Repeat(body, 1, Repeat.UNBOUNDED);
    }
    if (in.take("?")) {
      return new Repeat(body, 0, 1);
    }
    if (!in.take("{")) {
      return null;
    }
    int min = in.sees(",") ? 0 : bound();
    int max = !in.take(",") ? min : in.sees("}") ? Repeat.UNBOUNDED : bound();
    in.expect("}");
    return new Repeat(body, min, max);
  }

  /** A plus that no path follows cannot mean "or". */
  private boolean isPostfixPlus() {
    return in.take("+") && !(in.seesName() || in.sees("(") || in.sees("!"));
  }

  private int bound() {
    String digits = in.name("a number of repetitions");
    if (!digits.matches("[0-9]+")) {
      throw new IllegalArgumentException(
          Words.show(digits) + " is not a number of repetitions; write {2}, {1,3} or {2,}");
    }
    long times = digits.length() > 9 ? Long.MAX_VALUE : Long.parseLong(digits);
    Limits.check(times, Limits.UNROLLED_STEPS, "repetitions");
    return (int) times;
  }
}
