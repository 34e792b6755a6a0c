/**
 * The driver of {@code traffic}: many clients and one writer on one engine at a time. It sends and
 * records what {@code plan} decides, and leaves the judging to {@code checking}.
 */
@NullMarked
package org.pathmark.harness.internal.traffic;

import org.jspecify.annotations.NullMarked;
