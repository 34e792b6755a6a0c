/** The command line: one class a command, each a thin layer over the other packages. */
@NullMarked
package org.pathmark.harness.cli;

import org.jspecify.annotations.NullMarked;
