package org.bdrcs.spark.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;

/** An HDFS of one data node, in this JVM and on loopback. */
public final class MiniHdfs implements AutoCloseable {
  private final MiniDFSCluster cluster;

  public MiniHdfs(Path folder) throws IOException {
    Configuration configuration = new Configuration();
    configuration.setBoolean("dfs.permissions.enabled", false);
    configuration.setInt("dfs.replication", 1);
    // Closing a small file otherwise tends to wait 400 ms for the data node's report.
    configuration.setInt("dfs.client.block.write.locateFollowingBlock.initial.delay.ms", 5);
    configuration.setInt("dfs.client.block.write.locateFollowingBlock.retries", 12);
    cluster = new MiniDFSCluster.Builder(configuration, folder.toFile()).numDataNodes(1).build();
    cluster.waitActive();
  }

  /** For the benchmarks: prints its URI, and serves from the given folder until its input ends. */
  public static void main(String[] args) throws IOException {
    try (MiniHdfs hdfs = new MiniHdfs(Path.of(args[0]))) {
      System.out.println(hdfs.uri(""));
      System.in.readAllBytes();
    }
    System.exit(0);
  }

  public String uri(String path) {
    return "hdfs://127.0.0.1:" + cluster.getNameNodePort() + path;
  }

  public DistributedFileSystem files() throws IOException {
    return cluster.getFileSystem();
  }

  public String write(String path, String text) throws IOException {
    return write(path, text.getBytes(UTF_8));
  }

  /** Writes a file, and gives its URI. */
  public String write(String path, byte[] content) throws IOException {
    try (OutputStream out = files().create(new org.apache.hadoop.fs.Path(path))) {
      out.write(content);
    }
    return uri(path);
  }

  public String read(String path) throws IOException {
    try (InputStream in = files().open(new org.apache.hadoop.fs.Path(path))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  public List<String> list(String folder) throws IOException {
    var path = new org.apache.hadoop.fs.Path(folder);
    return files().exists(path)
        ? Stream.of(files().listStatus(path)).map(file -> file.getPath().getName()).toList()
        : List.of();
  }

  /** Whether a running sweep has sent results to this folder. */
  public boolean hasParts(String folder) throws IOException {
    for (String name : list(folder)) {
      try {
        if (name.startsWith("results.part-") && !read(folder + "/" + name).isEmpty()) {
          return true;
        }
      } catch (FileNotFoundException joined) {
        return false;
      }
    }
    return false;
  }

  public List<Entry> entries(String folder) throws IOException {
    return Run.read(List.of(new RunFolder(uri(folder), Storage.ofThisProcess()))).entries();
  }

  @Override
  public void close() {
    cluster.close();
  }
}
