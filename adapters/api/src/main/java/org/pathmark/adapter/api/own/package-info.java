/**
 * What a server needs in order to run a user's own texts: their syntax, and the data that they see.
 */
@NullMarked
package org.pathmark.adapter.api.own;

import org.jspecify.annotations.NullMarked;
