package org.bdrcs.spark.config;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The locations of an image that is already blurred, of its truth, and perhaps of its kernel. */
public record PairConfig(
    Node at,
    String sharp,
    String blurred,
    @Nullable String kernel,
    @Nullable String name,
    @Nullable String scene,
    @Nullable String kind,
    @Nullable String kernelName) {
  static final List<String> KEYS =
      List.of("sharp", "blurred", "kernel", "name", "scene", "kind", "kernelName");

  static PairConfig read(Node node, Function<Node, String> locate) {
    node.allowing(KEYS);
    return new PairConfig(
        node,
        locate.apply(node.require("sharp")),
        locate.apply(node.require("blurred")),
        node.find("kernel").map(locate).orElse(null),
        node.find("name").map(Node::text).orElse(null),
        node.find("scene").map(Node::text).orElse(null),
        node.find("kind").map(Node::text).orElse(null),
        node.find("kernelName").map(Node::text).orElse(null));
  }
}
