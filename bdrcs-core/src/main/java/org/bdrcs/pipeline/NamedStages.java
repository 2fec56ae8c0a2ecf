package org.bdrcs.pipeline;

import java.util.List;
import org.bdrcs.confidence.Confidence;
import org.bdrcs.confidence.GainModel;
import org.bdrcs.deconvolution.CameraDeconvolver;
import org.bdrcs.deconvolution.DctDeconvolver;
import org.bdrcs.deconvolution.Deconvolver;
import org.bdrcs.deconvolution.Deconvolvers;
import org.bdrcs.refinement.KernelRefiner;
import org.bdrcs.refinement.SpectralRefiner;
import org.bdrcs.refinement.SupportDetection;

/** The stages that a parameter can put in the place of a method's own, by their names. */
public final class NamedStages {
  static final String OWN = "own";
  static final List<String> REFINERS = List.of(OWN, "none", "spectral", "support-detection");
  static final List<String> CONFIDENCES = List.of(OWN, "none", "spectral");
  static final List<String> DECONVOLVERS =
      List.of(OWN, "dct", "tv", "tv-l1", "hyper-laplacian", "framelet", "local-prior", "robust-rl");

  private NamedStages() {}

  static KernelRefiner refiner(String name) {
    return switch (name) {
      case "spectral" -> new SpectralRefiner(true, true);
      case "support-detection" -> new SupportDetection(1);
      default -> KernelRefiner.NONE;
    };
  }

  static Confidence confidence(String name, Confidence own) {
    return switch (name) {
      case "none" -> Confidence.NONE;
      case "spectral" -> GainModel.FITTED;
      default -> own;
    };
  }

  /** Each has the default weight of the method that it comes from, times a factor. */
  static Deconvolver deconvolver(String name, double factor, Deconvolver own) {
    return switch (name) {
      case "dct" -> new DctDeconvolver(factor);
      case "robust-rl" -> new CameraDeconvolver(factor);
      case "tv" -> Deconvolvers.totalVariation(6e-4 * factor);
      case "tv-l1" -> Deconvolvers.robustTotalVariation(8e-2 * factor);
      case "hyper-laplacian" -> Deconvolvers.hyperLaplacian(3.3e-4 * factor, 0.8);
      case "framelet" -> Deconvolvers.framelet(5e-4 * factor);
      case "local-prior" -> Deconvolvers.localPrior(1e-3 * factor, 20);
      default -> own;
    };
  }
}
