package org.bdrcs.spark.testing;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/** A YARN of one node, in this JVM and on loopback. Its containers are JVMs of their own. */
public final class MiniYarn implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  private final MiniYARNCluster cluster = new MiniYARNCluster("yarn", 1, 1, 1);
  private final YarnClient client = YarnClient.createYarnClient();

  /** Starts it, and writes the site file that spark-submit needs into a folder. */
  public MiniYarn(String defaultFileSystem, Path siteFolder) throws Exception {
    YarnConfiguration configuration = new YarnConfiguration();
    for (String server : List.of("resourcemanager", "nodemanager", "timeline-service")) {
      configuration.set("yarn." + server + ".bind-host", LOOPBACK);
      configuration.set("yarn." + server + ".hostname", LOOPBACK);
    }
    configuration.set("fs.defaultFS", defaultFileSystem);
    configuration.setInt("dfs.replication", 1);
    configuration.setBoolean(YarnConfiguration.NM_PMEM_CHECK_ENABLED, false);
    configuration.setBoolean(YarnConfiguration.NM_VMEM_CHECK_ENABLED, false);
    configuration.setBoolean(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, false);
    configuration.setInt(YarnConfiguration.RM_NM_HEARTBEAT_INTERVAL_MS, 100);
    configuration.setFloat("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
    configuration.set("yarn.scheduler.capacity.root.queues", "default");
    configuration.setInt("yarn.scheduler.capacity.root.default.capacity", 100);
    cluster.init(configuration);
    cluster.start();
    Waiting.until(() -> !cluster.getConfig().get(YarnConfiguration.RM_ADDRESS).endsWith(":0"));
    try (OutputStream out = Files.newOutputStream(siteFolder.resolve("yarn-site.xml"))) {
      cluster.getConfig().writeXml(out);
    }
    client.init(cluster.getConfig());
    client.start();
  }

  /** The application that was submitted last. */
  public ApplicationReport latest() throws IOException, YarnException {
    return client.getApplications().stream()
        .max(Comparator.comparing(ApplicationReport::getApplicationId))
        .orElseThrow();
  }

  @Override
  public void close() {
    client.stop();
    cluster.stop();
  }
}
