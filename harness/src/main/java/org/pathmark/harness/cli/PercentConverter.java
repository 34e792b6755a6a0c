package org.pathmark.harness.cli;

import org.pathmark.generator.InputException;
import org.pathmark.harness.suite.Percent;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a flag such as 10% as a fraction. */
final class PercentConverter implements ITypeConverter<Double> {
  @Override
  public Double convert(String text) {
    try {
      return Percent.parse(text);
    } catch (InputException refused) {
      throw new TypeConversionException(String.valueOf(refused.getMessage()));
    }
  }
}
