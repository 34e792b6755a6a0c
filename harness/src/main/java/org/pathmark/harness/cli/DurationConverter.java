package org.pathmark.harness.cli;

import java.time.Duration;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Numbers;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option such as {@code 500ms}, {@code 10s} or {@code 2m}. */
final class DurationConverter implements ITypeConverter<Duration> {
  @Override
  public Duration convert(String text) {
    try {
      return Numbers.duration(text);
    } catch (InputException refused) {
      throw new TypeConversionException(refused.getMessage());
    }
  }
}
