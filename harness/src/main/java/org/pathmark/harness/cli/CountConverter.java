package org.pathmark.harness.cli;

import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Numbers;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option such as {@code 2000}, {@code 2K} or {@code 1e6}. */
final class CountConverter implements ITypeConverter<Long> {
  @Override
  public Long convert(String text) {
    try {
      return Numbers.count(text);
    } catch (InputException refused) {
      throw new TypeConversionException(refused.getMessage());
    }
  }
}
