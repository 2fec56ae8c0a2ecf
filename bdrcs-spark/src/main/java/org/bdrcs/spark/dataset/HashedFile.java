package org.bdrcs.spark.dataset;

import java.io.Serializable;

/** A file, and the SHA-256 that it had when the sweep began. */
public record HashedFile(String location, String hash) implements Serializable {}
