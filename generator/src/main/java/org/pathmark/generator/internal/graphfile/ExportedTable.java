package org.pathmark.generator.internal.graphfile;

import org.jspecify.annotations.Nullable;

/**
 * What an export says of a file whose first two columns are the ends of edges.
 *
 * @param label the label of its edges
 * @param source the type of their sources
 * @param target the type of their targets
 * @param header whether it has a header, or null where the export does not say
 * @param separator its separator, or null where the export does not say
 * @param basis the kind of export
 */
record ExportedTable(
    String label,
    String source,
    String target,
    @Nullable Boolean header,
    @Nullable Separator separator,
    TableLayout.Basis basis) {}
