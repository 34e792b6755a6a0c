package org.pathmark.adapter.api.own;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TextSyntaxTest {
  private static List<String> parameters(TextSyntax syntax, String text) {
    return syntax.parameters(text, Set.of("a", "b")).stream().map(TextSyntax.Use::name).toList();
  }

  @Test
  void onlyCodeHasParameters() {
    assertThat(
            parameters(
                TextSyntax.SQL,
                ":a::int, x[1:n], ':no''t :x', \":q\", E'\\':y', $t$ :z $t$ /* /* :c */ :d */ =:b -- :e"))
        .containsExactly("a", "b");
    assertThat(
            parameters(TextSyntax.CYPHER, "$a, '\\'$x', \"$y\", `$z`, a$b /* $c */ $other // $d"))
        .containsExactly("a", "other");
    assertThat(
            parameters(
                TextSyntax.SPARQL, "$a $free <x#$b> %other% '$b' p:x%C3%A9 ?n < 3 && $b > 1 # $a"))
        .containsExactly("a", "other", "b");
    assertThat(parameters(TextSyntax.GREMLIN, "g.V().has('a', a).b().by(T.a, b) // a"))
        .containsExactly("a", "b");
  }

  @Test
  void aScriptIsSplitAtSemicolonsInItsCode() {
    assertThat(TextSyntax.SQL.statements("-- a;\nDO $$ x; y $$;\n\nSELECT ';' ;; -- end"))
        .containsExactly(
            new TextSyntax.Part(2, "DO $$ x; y $$"), new TextSyntax.Part(4, "SELECT ';' "));
  }

  @Test
  void noNameCanLeaveItsLiteral() {
    Random random = new Random(1);
    String letters = "'\"\\`$:%#-/*;<> \na";
    for (int trial = 0; trial < 2000; trial++) {
      String name =
          random
              .ints(random.nextInt(8), 0, letters.length())
              .mapToObj(i -> "" + letters.charAt(i))
              .collect(joining());
      for (TextSyntax syntax : TextSyntax.values()) {
        assertThat(parameters(syntax, syntax.node(name) + " " + syntax.placeholder("b")))
            .as("%s in %s", name, syntax)
            .containsExactly("b");
      }
    }
  }
}
