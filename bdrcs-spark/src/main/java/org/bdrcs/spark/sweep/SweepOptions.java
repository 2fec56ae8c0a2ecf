package org.bdrcs.spark.sweep;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bdrcs.spark.config.Overrides;
import org.jspecify.annotations.Nullable;

/**
 * What the command line says. Paths and URIs are as typed, and null asks for the default.
 *
 * @param command the arguments, for {@code run.json}
 * @param versions of bdrcs and its sources, likewise
 */
public record SweepOptions(
    String config,
    Overrides overrides,
    @Nullable String out,
    @Nullable String master,
    @Nullable String data,
    List<Path> plugins,
    boolean dryRun,
    boolean failFast,
    boolean allowExternal,
    boolean showUi,
    List<String> command,
    Map<String, String> versions) {}
