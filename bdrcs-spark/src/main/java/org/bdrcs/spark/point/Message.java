package org.bdrcs.spark.point;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.io.ByteStreams;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * What passes between Java and Python, in either direction. On a stream it is the length of the
 * header in four bytes, the header as JSON, and then the blobs, whose lengths the header lists as
 * {@code sizes}. The Python side is {@code _wire.py}.
 */
public record Message(ObjectNode header, List<byte[]> blobs) {
  /** Comes first, since whatever starts the other side may print to the same stream. */
  public static final String GREETING = "\nbdrcs-wire-1\n";

  private static final ObjectMapper JSON = new ObjectMapper();

  /** A message with an empty header, to be filled. */
  public static Message of(List<byte[]> blobs) {
    return new Message(JSON.createObjectNode(), blobs);
  }

  /**
   * The next message.
   *
   * @throws EOFException if the other side has gone
   */
  public static Message read(InputStream in) throws IOException {
    int length = ByteBuffer.wrap(exactly(Integer.BYTES, in)).getInt();
    ObjectNode header = JSON.readValue(exactly(length, in), ObjectNode.class);
    List<byte[]> blobs = new ArrayList<>();
    for (JsonNode size : header.path("sizes")) {
      blobs.add(exactly(size.asInt(), in));
    }
    return new Message(header, blobs);
  }

  public void write(OutputStream out) throws IOException {
    ArrayNode sizes = header.putArray("sizes");
    blobs.forEach(blob -> sizes.add(blob.length));
    byte[] text = JSON.writeValueAsBytes(header);
    out.write(Ints.toByteArray(text.length));
    out.write(text);
    for (byte[] blob : blobs) {
      out.write(blob);
    }
    out.flush();
  }

  private static byte[] exactly(int count, InputStream in) throws IOException {
    byte[] bytes = new byte[count];
    ByteStreams.readFully(in, bytes);
    return bytes;
  }
}
