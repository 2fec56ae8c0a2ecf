package org.bdrcs.estimation.search;

/** The two ways in which an alternation selects and weighs edges. No one suits every scene. */
enum EdgeModel {
  /**
   * Goes by the wide, strong edges, and keeps the latent image between black and white. This suits
   * print and façades.
   */
  STRONG,

  /**
   * Weighs each edge against the contrast around it, and allows lights above white. This suits
   * night scenes, and fine levels.
   */
  LOCAL;

  EdgeModel other() {
    return this == STRONG ? LOCAL : STRONG;
  }
}
