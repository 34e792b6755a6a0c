package org.pathmark.harness.suite;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a field of {@link Choices} as an option. Its key in a suite is the field's name with
 * hyphens, as in {@code per-class}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
@interface Key {
  /** The parts of a suite's file. */
  enum Part {
    TOP,
    SCENARIO,
    GRAPH
  }

  /** How a value is written, where its type does not say it. */
  enum Form {
    BY_TYPE,
    AT_LEAST_ONE,
    SEED,
    MEMORY,
    PERCENT,
    TIME_OR_ZERO,
    RATE,
    OBJECTIVE,
    WEIGHT,
    /** A list in a suite, which is kept as one text with commas. */
    JOINED
  }

  /** Its flags, then the name of their value if they take one: {@code --nodes --sizes N}. */
  String flag() default "";

  /** The flag's help, in which {@code {}} stands for the default. */
  String help() default "";

  /** The default, as a suite would write it. A test holds the manual to these. */
  String otherwise() default "";

  /** Where a suite may give it. */
  Part[] in() default Part.TOP;

  Form form() default Form.BY_TYPE;
}
