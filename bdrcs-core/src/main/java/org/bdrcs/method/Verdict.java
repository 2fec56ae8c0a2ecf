package org.bdrcs.method;

/** What a method made of its own estimate, judged without the truth. */
public enum Verdict {
  RESTORED("restored"),
  MILD("the blur estimate is uncertain, so the correction is mild and some blur remains"),
  ALREADY_SHARP("the image is already sharp, so it is unchanged"),
  UNTRUSTED("no blur estimate could be trusted, so the image is unchanged");

  private final String description;

  Verdict(String description) {
    this.description = description;
  }

  /** A clause for users. */
  public String description() {
    return description;
  }

  /** Whether the method returned its input. */
  public boolean leavesImageUnchanged() {
    return this == ALREADY_SHARP || this == UNTRUSTED;
  }
}
