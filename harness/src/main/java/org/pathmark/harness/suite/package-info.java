/** What a run should do: suites as YAML or built in code, and the flags that override them. */
@NullMarked
package org.pathmark.harness.suite;

import org.jspecify.annotations.NullMarked;
