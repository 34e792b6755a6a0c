package org.pathmark.adapter.api.own;

import java.util.function.LongFunction;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.query.Query;

/**
 * What a dialect needs in order to turn its text into one that knows nodes by name.
 *
 * @param query the text's meaning, whose constants are node ids
 * @param reference gives for an id what is to stand for the node's name: a placeholder or a literal
 * @param hasProperties whether the nodes have properties beside their names
 */
public record Naming(
    Query query, Result result, LongFunction<String> reference, boolean hasProperties) {}
