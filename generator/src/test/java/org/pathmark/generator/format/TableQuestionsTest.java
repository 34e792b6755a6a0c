package org.pathmark.generator.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.pathmark.generator.format.TableCases.assertEdges;
import static org.pathmark.generator.format.TableCases.options;
import static org.pathmark.generator.format.TableCases.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;

/** Tables that could be read in several ways, and the options that say which is meant. */
class TableQuestionsTest {
  private static final Pattern OFFER = Pattern.compile("(?m)^  (?:try|or ) (.+?)   ");

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      nullValues = "none",
      textBlock =
          """
          g.tsv < beeID^herbID^weight\\n1^11^38\\n1^12^36\\n2^11^7 => --header --columns source=beeID,target=herbID => 1 edge 11, 1 edge 12, 2 edge 11 => weight
          g.txt < 3 2\\n0 1\\n1 2 => --header => 0 edge 1, 1 edge 2 => label
          g.txt < 3 3 2\\n1 2 7\\n3 1 9 => --header --columns source,target,- => 1 edge 2, 3 edge 1 => label
          g.csv < van,load,depot\\nRed,hay,Aby\\nBlue,oats,Aby\\nTan,rye,Bro => --header --columns source=van,target=depot,label=load => Red hay Aby, Blue oats Aby, Tan rye Bro => none
          g.csv < who,whom\\na,b\\nb,c => --header --columns source=who,target=whom => a edge b, b edge c => label
          g.csv < Year,Day,Bus,Leaves,Arrives\\n2040,2,x,P,Q\\n2040,2,x,Q,R\\n2040,3,y,R,P => --header --columns source=Leaves,target=Arrives,label=Bus => P x Q, Q x R, R y P => Year|Day
          g.dat < U,7,P,Q,,0,a\\nU,7,Q,R,,0,a b\\nV,8,R,P,,1,a b c => --columns -,-,source,target,-,-,- => P edge Q, Q edge R, R edge P => source,target,\\.
          g.dat < P,Q,1,2040-01-01 10:00\\nQ,R,1,2040-01-02 11:00 => --separator comma --columns source,target,-,- => P edge Q, Q edge R => -,target|space
          g.csv < n1,n2,sign\\n5,6,\\n6,7,-1.0 => --header --columns source=n1,target=n2 => 5 edge 6, 6 edge 7 => sign
          g.csv < 5,6,1\\n6,7,\\n7,8, => --columns source,target,- => 5 edge 6, 6 edge 7, 7 edge 8 => -,target
          g.csv < ,0,1\\n0,x,y\\n1,y,z => --header --columns -,source,target => x edge y, y edge z => s source
          g.txt < 1 2 1\\n2 3 2\\n3 1 3\\n1 3 4 => --columns source,target,- => 1 edge 2, 2 edge 3, 3 edge 1, 1 edge 3 => -,target
          g.txt < 1 2 {'w': 3}\\n2 3 {'w': 4} => --columns source,target,-,- => 1 edge 2, 2 edge 3 => label
          g.csv < person,firm,from,to\\nann,Acme,2001,2004\\nann,Bolt,2004,2009 => --columns source=person,target=firm => ann edge Acme, ann edge Bolt => =from|=to
          g < New York,near,Jersey City => --separator comma => New York near Jersey City => none
          """)
  void asksAndOffersOptionsThatWork(
      String file, String flags, String edges, @Nullable String nonsense) throws IOException {
    Path path = write(folder, file);
    String question =
        catchThrowableOfType(InputException.class, () -> GraphFiles.read(path, warnings::add))
            .getMessage();
    List<String> offers = OFFER.matcher(question).results().map(offer -> offer.group(1)).toList();

    assertThat(question).contains("The first rows, split at ", "' | '");
    assertThat(offers).as(question).contains(flags);
    if (nonsense != null) {
      assertThat(offers).noneMatch(Pattern.compile(nonsense).asPredicate());
    }
    assertEdges(GraphFiles.read(path, options(flags), warnings::add), edges);
    for (String offer : offers) {
      if (!offer.equals("--no-header")) {
        assertThat(GraphFiles.read(path, options(offer), warnings::add).labels())
            .as(offer)
            .isNotEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      nullValues = "none",
      textBlock =
          """
          g.csv < van,load,depot\\nRed,hay,Aby => --header --columns source,-,target => Red edge Aby
          g.csv < source,target\\na,b => --no-header => source edge target, a edge b
          g.txt < 3 2\\n0 1\\n1 2 => --no-header => 3 edge 2, 0 edge 1, 1 edge 2
          g.txt < 3 2\\n0 1 5\\n1 2 5 => --header --columns source,target,- => 0 edge 1, 1 edge 2
          g.txt < # bee herb\\n1 2\\n2 3 => --header => 1 edge 2, 2 edge 3
          g.csv < Trips\\nof May\\nvan;depot\\nRed;Aby\\nTan;Aby\\nAsh;Bro => --header => Red edge Aby, Tan edge Aby, Ash edge Bro
          g.csv < Trips, May\\nTo Port;x;From Port\\nb;;a => --columns target=to_port,source=FromPort => a edge b
          g.csv < source,target,other\\na,b,c => --columns source=other,target=source => c edge a
          g.csv < id:ID,boss\\n1,2 => --columns source:P=1,target:P=boss => P:1 edge P:2
          g.csv < x,a,,b,y => --columns source=4,target=2 => b edge a
          g.csv < ,0,1\\n0,x,y => --header --columns source=0,target=1 => x edge y
          g.txt < #bee herb\\n1 2 => --columns source=herb,target=bee => 2 edge 1
          g.txt < a^^b\\nb^1^c => --columns source,-,target => a edge b, b edge c
          g.dat < 1::20::5\\n2::21::3 => --separator :: --columns source,target,- => 1 edge 20, 2 edge 21
          g.csv < a,b c,d => --separator space => a,b edge c,d
          g.mtx < from to\\n2 1 => none => 2 edge 1
          g.mtx < %%MatrixMarket matrix coordinate pattern symmetric\\n2 1 => --no-header => 2 edge 1, 1 edge 2
          g.ttl < a p b => --columns source,label,target => a p b
          g.graph < 2 1\\n2 1\\n1 2 => --no-header => 2 edge 1, 1 edge 2
          g.graph < 0 1\\n1 2 => none => 0 edge 1, 1 edge 2
          g.csv < ~id,~from,~to,label,~label\\n1,a,b,x,p => none => a p b
          """)
  void readsATableAsTheUserSays(String file, @Nullable String flags, String edges)
      throws IOException {
    assertEdges(GraphFiles.read(write(folder, file), options(flags), warnings::add), edges);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      nullValues = "none",
      textBlock =
          """
          g < Origin,Dest\\na,b => --columns source=Orign,target=Dest => g:1: --columns: unknown column 'Orign'; did you mean 'Origin'
          g < a,b\\nc,d => --columns source=x,target=y => no header has the names
          g < n,n,m\\n1,2,3 => --columns source=n,target=m => several columns are named 'n'
          g < n,m\\n1,2 => --columns source=n,target=3 => there is no column 3
          g < n,m\\n1,2 => --columns source=n,target=1 => two roles to one column
          g < a,b => --columns source=a,target => give each role its column
          g < a,b => --no-header --columns source=a,target=b => the columns have no names
          g < a,b => --separator komma => write comma, tab
          g < van,load,depot\\nRed,hay,Aby\\nBlue,oats,Aby\\nTan,rye,Bro => --columns source,-,target => --no-header
          g.graph < 4 4\\n2 4\\n1 3\\n2 4\\n1 3 => none => this is a METIS graph
          """)
  void refusesOptionsThatDoNotFit(String file, @Nullable String flags, String message) {
    assertThatThrownBy(() -> GraphFiles.read(write(folder, file), options(flags), warnings::add))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void pointsOutThatTwoKindsOfIdAreMerged() throws IOException {
    Path file = write(folder, "g.csv < beeId,hiveId\\n1,2\\n2,1");
    String flags = "--columns source:bee=beeId,target:hive=hiveId";

    assertEdges(GraphFiles.read(file, warnings::add), "1 edge 2, 2 edge 1");
    assertThat(warnings).anyMatch(warning -> warning.endsWith(flags));
    assertEdges(
        GraphFiles.read(file, options(flags), warnings::add),
        "bee:1 edge hive:2, bee:2 edge hive:1");
  }

  @Test
  void optionsHoldBeyondTheFirstLines() throws IOException {
    for (String mark : List.of(":", "::", "→")) {
      StringBuilder text = new StringBuilder(String.join(mark, "u", "note", "v\n"));
      for (int row = 0; row < 1000; row++) {
        text.append(String.join(mark, "n" + row, "", "n" + (row + 1) + "\n"));
      }
      Path file = Files.writeString(folder.resolve("g"), text);
      Graph graph =
          GraphFiles.read(
              file, options("--columns source=v,target=u --separator " + mark), warnings::add);
      assertThat(Samples.edges(graph)).hasSize(1000).contains(List.of("n1000", "edge", "n999"));
    }
  }

  @Test
  void asksAboutALineOfCountsAboveManyRows() throws IOException {
    StringBuilder text = new StringBuilder("1001 1000\n");
    for (int row = 0; row < 1000; row++) {
      text.append(row + " " + (row + 1) + "\n");
    }
    Path file = Files.writeString(folder.resolve("g"), text);
    assertThatThrownBy(() -> GraphFiles.read(file, warnings::add))
        .hasMessageContaining("g:1: this line may count");
    assertThat(Samples.edges(GraphFiles.read(file, options("--header"), warnings::add)))
        .hasSize(1000);
  }
}
