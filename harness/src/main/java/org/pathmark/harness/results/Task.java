package org.pathmark.harness.results;

/** One query on one graph and one engine: a row of {@code queries.csv}. */
public record Task(String engine, GraphKey graph, QueryKey query) {}
