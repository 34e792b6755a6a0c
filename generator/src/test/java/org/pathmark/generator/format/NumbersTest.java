package org.pathmark.generator.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.generator.InputException;

class NumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "2000|2000", "2K|2000", "10k|10000", "1.5M|1500000", "1,5 M|1500000", "1e6|1000000",
            "1.00E+06|1000000",
        "10B|10000000000", "1_000|1000", "1 000|1000", "1'000|1000", "1,000,000|1000000",
            "1.000.000|1000000", "12.0|12"
      })
  void readsCounts(String text, long expected) {
    assertThat(Numbers.count(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.5|0.5",
        "0,5|0.5",
        "50%|0.5",
        "12,5 %|0.125",
        ".5|0.5",
        "5e-1|0.5",
        "0,125|0.125",
        "1.250|1.25",
        "1.250,5|1250.5",
        "29%|0.29"
      })
  void readsDecimals(String text, double expected) {
    assertThat(Numbers.decimal(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"10s,10000", "500ms,500", "1.5m,90000", "2 min,120000", "1H,3600000", "3,3000"})
  void readsDurations(String text, long millis) {
    assertThat(Numbers.duration(text)).isEqualTo(Duration.ofMillis(millis));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10,000|ambiguous: write 10000",
        "10.000|ambiguous",
        "1.5|not a whole number",
        "-1|not a whole number",
        "100%|not a whole number",
        "1e19|too large",
        "1e999999999|not a number",
        "ten|not a number",
        "1,2,3|not a number",
        "NaN|not a number",
        "2X|not a number"
      })
  void refusesWhatIsNoCount(String text, String cause) {
    assertThatThrownBy(() -> Numbers.count(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAmbiguousDecimalsAndBadTimes() {
    assertThatThrownBy(() -> Numbers.decimal("1,250"))
        .hasMessageContaining("1250")
        .hasMessageContaining("1.25");
    assertThatThrownBy(() -> Numbers.duration("0s")).hasMessageContaining("above 0");
    assertThatThrownBy(() -> Numbers.duration("3 days")).hasMessageContaining("such as 500ms");
  }
}
