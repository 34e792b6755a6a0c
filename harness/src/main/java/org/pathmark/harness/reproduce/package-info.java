/** The experiments of the gMark paper, with the published figures beside ours. */
@NullMarked
package org.pathmark.harness.reproduce;

import org.jspecify.annotations.NullMarked;
