package org.pathmark.generator.format;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.internal.text.Limits;

/** Each kind of file, saved as editors and operating systems save it. */
class EncodingsTest {
  private static final Charset LEGACY = Charset.forName("windows-1252");

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Object read(String name, byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve(name), bytes);
    if (name.startsWith("library")) {
      return Configurations.read(file, warnings::add);
    }
    return name.endsWith(".csv")
        ? Samples.edges(GraphFiles.read(file, warnings::add))
        : QueryFiles.read(file, warnings::add);
  }

  @ParameterizedTest
  @ValueSource(strings = {"library.yaml", "library.xml", "loans.ucrpq", "loans.xml", "loans.csv"})
  void everySaveReadsTheSame(String name) throws IOException {
    String text = Samples.text(name);
    Object expected = read(name, text.getBytes(UTF_8));
    String marked = (char) 0xFEFF + text;
    for (byte[] bytes :
        List.of(
            marked.getBytes(UTF_8),
            marked.getBytes(UTF_16LE),
            marked.getBytes(UTF_16BE),
            marked.getBytes(Charset.forName("UTF-32LE")),
            text.getBytes(UTF_16LE),
            text.getBytes(UTF_16BE),
            text.replace("\n", "\r\n").getBytes(UTF_8),
            text.replace("\n", "\r").getBytes(UTF_8),
            ("\n" + text.replace("\n", " \t\n\n")).getBytes(UTF_8),
            text.strip().getBytes(UTF_8),
            Samples.gzip(text.getBytes(UTF_8)))) {
      assertThat(read(name, bytes)).isEqualTo(expected);
    }
    assertThat(warnings).noneMatch(warning -> warning.contains("1252"));
    assertThat(read(name, text.getBytes(LEGACY))).isEqualTo(expected);
    assertThat(warnings).anyMatch(warning -> warning.contains("read as Windows-1252"));
  }

  @Test
  void followsTheEncodingThatXmlDeclares() throws IOException {
    String text =
        "<?xml version=\"1.0\" encoding=\"ISO-8859-2\"?>\n"
            + Samples.edited("library.xml", "réader", "żak");
    Configuration read =
        (Configuration) read("library.xml", text.getBytes(Charset.forName("ISO-8859-2")));
    assertThat(read.schema().types().get(0).name()).isEqualTo("żak");
    assertThat(warnings).isEmpty();
  }

  @Test
  void pointsOutDecomposedAccentsAndTakesPastedSpaces() throws IOException {
    read(
        "loans.csv",
        Normalizer.normalize(Samples.text("loans.csv"), Normalizer.Form.NFD).getBytes(UTF_8));
    assertThat(warnings).singleElement().asString().contains("loans.csv:2:", "NFD");
    String pasted = Samples.edited("library.yaml", "book: ", "book:" + (char) 0xA0);
    assertThat(read("library.yaml", pasted.getBytes(UTF_8)))
        .isEqualTo(Configurations.parse("f", Samples.text("library.yaml")));
  }

  @Test
  void findsALegacyByteFarIntoAFile() throws IOException {
    String text = "a,b,c\r\n".repeat(30_000) + "é,b,c\r\n";
    assertThat(read("far.csv", text.getBytes(LEGACY)))
        .isEqualTo(Set.of(List.of("a", "b", "c"), List.of("é", "b", "c")));
    assertThat(warnings).singleElement().asString().contains("far.csv:30001:");
  }

  @Test
  void refusesMixedEncodingsCutGzipAndBinaryFiles() throws IOException {
    byte[] mixed = (new String("é,b,c\n".getBytes(UTF_8), LEGACY) + "é,b,d\n").getBytes(LEGACY);
    assertThatThrownBy(() -> read("mixed.csv", mixed))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("mixed.csv:2:");
    byte[] legacyFirst =
        ("é,b,d\n" + new String("é,b,c\n".getBytes(UTF_8), LEGACY)).getBytes(LEGACY);
    assertThatThrownBy(() -> read("mixed.csv", legacyFirst)).hasMessageContaining("mixed.csv:1:");
    byte[] packed = Samples.gzip(Samples.text("loans.csv").getBytes(UTF_8));
    assertThatThrownBy(() -> read("cut.csv", Arrays.copyOf(packed, packed.length - 12)))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> read("book.csv", "PK\3\4 sheet".getBytes(UTF_8)))
        .hasMessageContaining("workbook");
  }

  @Test
  void refusesAFileThatUnpacksPastTheLimit() throws IOException {
    byte[] packed = Samples.gzip(" ".repeat(Limits.CONFIGURATION_BYTES + 1).getBytes(UTF_8));
    assertThatThrownBy(() -> read("library.yaml", packed))
        .hasMessageContaining("the limit is 8 MiB");
  }
}
