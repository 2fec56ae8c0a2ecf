package org.bdrcs.spark.point;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Verdict;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.grid.PythonFunction;
import org.jspecify.annotations.Nullable;

/** The arguments of one call of a Python function. Images pass as float32, with channels last. */
final class PythonCall {
  private final PythonFunction function;
  private final Message request = Message.of(new ArrayList<>());
  private final ArrayNode arrays = request.header().putArray("arrays");
  private final ObjectNode keywords = request.header().putObject("keywords");

  PythonCall(PythonFunction function, Map<String, Object> parameters) {
    this.function = function;
    request.header().put("function", function.config().function());
    parameters.forEach(
        (name, value) -> {
          // A config does not tell 10 from 10.0, and Python's range takes only the first.
          if (value instanceof Double number) {
            keywords.putRawValue(name, new RawValue(Numbers.plain(number)));
          } else if (value.toString().matches("(?i)true|false")) {
            keywords.put(name, Boolean.parseBoolean(value.toString()));
          } else {
            keywords.put(name, value.toString());
          }
        });
  }

  ObjectNode keywords() {
    return keywords;
  }

  /** Adds an array, by its keyword or else as the next argument. */
  PythonCall with(List<Plane> image, @Nullable String keyword) {
    Size size = image.get(0).size();
    int channels = image.size();
    ArrayNode shape =
        arrays
            .addObject()
            .put("keyword", keyword)
            .putArray("shape")
            .add(size.rows())
            .add(size.cols());
    if (channels > 1) {
      shape.add(channels);
    }
    float[] samples = new float[size.area() * channels];
    for (int channel = 0; channel < channels; channel++) {
      double[] plane = image.get(channel).samples();
      for (int i = 0; i < plane.length; i++) {
        samples[i * channels + channel] = (float) plane[i];
      }
    }
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(samples);
    request.blobs().add(bytes.array());
    return this;
  }

  /** Calls a score. */
  double number(PythonWorker worker) throws IOException, InterruptedException {
    request.header().put("returns", "number");
    return Double.parseDouble(worker.ask(function, request).header().path("number").asText());
  }

  /** Calls a method, whose image has the shape of its first argument. */
  Restored image(PythonWorker worker, Size size) throws IOException, InterruptedException {
    request.header().put("returns", "image");
    Message answer = worker.ask(function, request);
    Kernel kernel = null;
    if (answer.blobs().size() > 1) {
      JsonNode shape = answer.header().path("kernel");
      kernel =
          Kernel.of(
              planes(answer.blobs().get(1), new Size(shape.path(0).asInt(), shape.path(1).asInt()))
                  .get(0));
    }
    return new Restored(planes(answer.blobs().get(0), size), kernel, Verdict.RESTORED);
  }

  private static List<Plane> planes(byte[] blob, Size size) {
    float[] samples = new float[blob.length / Float.BYTES];
    ByteBuffer.wrap(blob).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(samples);
    int channels = samples.length / size.area();
    List<Plane> planes = new ArrayList<>();
    for (int channel = 0; channel < channels; channel++) {
      double[] plane = new double[size.area()];
      for (int i = 0; i < plane.length; i++) {
        plane[i] = samples[i * channels + channel];
      }
      planes.add(Plane.wrap(size, plane));
    }
    return planes;
  }
}
