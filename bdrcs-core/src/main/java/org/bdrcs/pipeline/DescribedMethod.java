package org.bdrcs.pipeline;

import java.util.List;
import org.bdrcs.method.Method;
import org.bdrcs.method.Parameter;

/** The descriptive half of a {@link Method}, which the built-in methods share. */
public abstract class DescribedMethod {
  private final String name;
  private final String summary;
  private final String source;
  private final List<Parameter<?>> parameters;

  protected DescribedMethod(
      String name, String summary, String source, List<Parameter<?>> parameters) {
    this.name = name;
    this.summary = summary;
    this.source = source;
    this.parameters = List.copyOf(parameters);
  }

  public final String name() {
    return name;
  }

  public final String summary() {
    return summary;
  }

  public final String source() {
    return source;
  }

  public final List<Parameter<?>> parameters() {
    return parameters;
  }
}
