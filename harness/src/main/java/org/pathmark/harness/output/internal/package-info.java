/** Writes the files and the shell commands that Pathmark hands to its user. */
@NullMarked
package org.pathmark.harness.output.internal;

import org.jspecify.annotations.NullMarked;
