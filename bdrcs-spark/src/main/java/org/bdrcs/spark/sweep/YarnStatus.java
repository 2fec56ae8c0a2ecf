package org.bdrcs.spark.sweep;

import java.io.IOException;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.AMRMClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.logging.log4j.LogManager;
import org.bdrcs.spark.dataset.Storage;

/** Tells YARN of a failure that starting the application again would only repeat. */
public final class YarnStatus {
  private YarnStatus() {}

  /**
   * Ends the application as FAILED, with this reason as its diagnostics. Spark has no call for
   * that: it leaves any failure to be restarted. Elsewhere than on YARN, this does nothing.
   */
  public static void failForGood(String reason) {
    if (!Deployment.isYarnDriver()) {
      return;
    }
    try (AMRMClient<AMRMClient.ContainerRequest> client = AMRMClient.createAMRMClient()) {
      client.init(new YarnConfiguration(Storage.ofThisProcess().hadoop().configuration()));
      client.start();
      client.unregisterApplicationMaster(FinalApplicationStatus.FAILED, reason, null);
    } catch (IOException | YarnException | RuntimeException refused) {
      LogManager.getLogger(YarnStatus.class).warn("YARN may start this application again", refused);
    }
  }
}
