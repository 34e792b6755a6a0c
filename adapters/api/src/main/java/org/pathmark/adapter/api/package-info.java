/** What an engine under test implements. The harness finds adapters with a service loader. */
@NullMarked
package org.pathmark.adapter.api;

import org.jspecify.annotations.NullMarked;
