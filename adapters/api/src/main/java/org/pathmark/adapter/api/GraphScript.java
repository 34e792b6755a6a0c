package org.pathmark.adapter.api;

/**
 * A small graph in an engine's own language, which its makers can load without Pathmark.
 *
 * @param fileName a name for its file, such as {@code load.sql}
 */
public record GraphScript(String fileName, String text) {}
