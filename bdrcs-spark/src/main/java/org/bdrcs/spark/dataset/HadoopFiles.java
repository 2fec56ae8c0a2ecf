package org.bdrcs.spark.dataset;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.util.SerializableConfiguration;
import org.bdrcs.io.AtomicFiles;

/**
 * URIs, through whatever file systems Hadoop has. It takes Spark's own settings for them: the site
 * files, {@code spark.hadoop.*} and the {@code AWS_*} variables. They go with it to the executors.
 */
public final class HadoopFiles implements FileTree, Serializable {
  private static final long serialVersionUID = 1;

  private final SerializableConfiguration configuration =
      new SerializableConfiguration(SparkHadoopUtil.get().newConfiguration(new SparkConf()));

  HadoopFiles() {}

  public Configuration configuration() {
    return configuration.value();
  }

  /** The shared file system of a location, which must not be closed. */
  public FileSystem fileSystem(String location) throws IOException {
    try {
      return new Path(location).getFileSystem(configuration());
    } catch (RuntimeException unknownHostOrClass) {
      throw new IOException(unknownHostOrClass.getMessage(), unknownHostOrClass);
    }
  }

  @Override
  public Optional<Item> find(String location) throws IOException {
    try {
      return Optional.of(item(fileSystem(location).getFileStatus(new Path(location))));
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    }
  }

  @Override
  public List<Item> list(String folder) throws IOException {
    return Arrays.stream(fileSystem(folder).listStatus(new Path(folder)))
        .map(HadoopFiles::item)
        .toList();
  }

  @Override
  public InputStream open(String location, long offset) throws IOException {
    FSDataInputStream in = fileSystem(location).open(new Path(location));
    try {
      in.seek(offset);
    } catch (IOException failure) {
      in.close();
      throw failure;
    }
    return in;
  }

  @Override
  public void write(String location, AtomicFiles.Content content) throws IOException {
    try (OutputStream out = fileSystem(location).create(new Path(location), true)) {
      content.writeTo(out);
    }
  }

  @Override
  public void delete(String location) throws IOException {
    fileSystem(location).delete(new Path(location), false);
  }

  /** Gives a file the name of another, which it replaces. */
  public void replace(String from, String to) throws IOException {
    delete(to);
    if (!fileSystem(from).rename(new Path(from), new Path(to))) {
      throw new IOException("cannot rename " + from);
    }
  }

  private static Item item(FileStatus status) {
    return new Item(
        status.getPath().getName(),
        status.isDirectory(),
        status.getLen(),
        status.getModificationTime());
  }
}
