package org.bdrcs.spark.config;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The locations of an image that is already blurred, and of its truth and kernel if known. */
public record PairConfig(
    Node at,
    @Nullable String sharp,
    String blurred,
    @Nullable String kernel,
    @Nullable String name,
    @Nullable String scene,
    @Nullable String kind,
    @Nullable String kernelName) {
  static final List<String> KEYS =
      List.of("sharp", "blurred", "kernel", "name", "scene", "kind", "kernelName");

  /** This pair's labels on other files. */
  public PairConfig withFiles(
      @Nullable String otherSharp, String otherBlurred, @Nullable String usualKind) {
    return new PairConfig(
        at,
        otherSharp,
        otherBlurred,
        kernel,
        name,
        scene,
        kind == null ? usualKind : kind,
        kernelName);
  }

  static PairConfig read(Node node, Function<Node, String> locate) {
    node.allowing(KEYS);
    return new PairConfig(
        node,
        node.find("sharp").map(locate).orElse(null),
        locate.apply(node.require("blurred")),
        node.find("kernel").map(locate).orElse(null),
        node.find("name").map(Node::text).orElse(null),
        node.find("scene").map(Node::text).orElse(null),
        node.find("kind").map(Node::text).orElse(null),
        node.find("kernelName").map(Node::text).orElse(null));
  }
}
