package org.pathmark.harness.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.infer.Likeness.Counts;
import org.pathmark.generator.infer.Trait;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Estimate;

class LikenessVerdictTest {
  private static final Query CLOSURE = Ucrpq.parse("(?x, ?y) <- (?x, needs+, ?y)");
  private static final Counts ALIKE = counts(1000, 2900);
  private static final Counts UNLIKE = counts(1000, 61_000);
  private static final Counts UNKNOWN = new Counts(CLOSURE, ALIKE.real(), Optional.empty());

  private static Counts counts(double real, double twin) {
    return new Counts(
        CLOSURE,
        Optional.of(new Estimate(real, true, 0)),
        Optional.of(new Estimate(twin, true, 0)));
  }

  private static List<Counts> drawn(int alike) {
    List<Counts> drawn = new ArrayList<>(Collections.nCopies(alike, ALIKE));
    drawn.addAll(Collections.nCopies(30 - alike, UNLIKE));
    return drawn;
  }

  @Test
  void aLostTraitComesBeforeWhatIsKeptAndNamesItsWorstQuery() {
    LikenessVerdict verdict =
        new LikenessVerdict(
            List.of(),
            drawn(30),
            Map.of(
                Trait.REACH, List.of(counts(1000, 4000), UNLIKE), Trait.OVERLAP, List.of(ALIKE)));

    assertThat(verdict.isFit()).isFalse();
    assertThat(verdict.headline())
        .isEqualTo(
            "Verdict: the twin is unfit for some long paths. It is fit for most queries drawn from"
                + " your graph and cycles across labels.");
    assertThat(verdict.reasons())
        .anyMatch(line -> line.matches("Reach is lost in 2 of 2 counts, of needs.*61,000.*"));
  }

  @Test
  void aTenthOfTheDrawnQueriesMayMiss() {
    assertThat(new LikenessVerdict(List.of(), drawn(27), Map.of(Trait.REACH, List.of())).isFit())
        .isTrue();
    assertThat(new LikenessVerdict(List.of(), drawn(26), Map.of(Trait.REACH, List.of())).headline())
        .isEqualTo("Verdict: the twin is unfit for 4 of 30 drawn queries.");
  }

  @Test
  void whatWasNotCountedIsNeverCalledFit() {
    Map<Trait, List<Counts>> traits = Map.of(Trait.REACH, List.of(ALIKE, UNKNOWN));
    List<LikenessVerdict.Named> mine = List.of(new LikenessVerdict.Named("mine", UNKNOWN));

    assertThat(new LikenessVerdict(List.of(), List.of(), traits).headline())
        .startsWith("Verdict: none");
    assertThat(new LikenessVerdict(mine, List.of(), traits).headline())
        .isEqualTo("Verdict: the twin is unfit for 1 of your 1 query.");
  }
}
