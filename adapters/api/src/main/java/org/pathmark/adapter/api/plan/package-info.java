/** A query as a series of joins and linear recursions, for engines that think in relations. */
@NullMarked
package org.pathmark.adapter.api.plan;

import org.jspecify.annotations.NullMarked;
