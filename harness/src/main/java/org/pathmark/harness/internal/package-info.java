/** What the harness's packages share and no other program may rely on. */
@NullMarked
package org.pathmark.harness.internal;

import org.jspecify.annotations.NullMarked;
