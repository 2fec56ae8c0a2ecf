package org.bdrcs.spark.config;

/** A value with its place in the config, so that a later check can name the line. */
public record Located<T>(T value, Node at) {}
