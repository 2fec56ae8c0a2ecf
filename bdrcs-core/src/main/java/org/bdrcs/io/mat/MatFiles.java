package org.bdrcs.io.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.io.codec.Bytes;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's level 5 files, as {@code save -v6}, {@code save -v7} and SciPy write them. */
public final class MatFiles {
  /** A larger cell or structure array holds something else than kernels. */
  private static final int MOST_CELLS = 1000;

  /** The most that Deflate can expand. */
  private static final long MAX_INFLATION = 1032;

  private MatFiles() {}

  /**
   * Each real, dense, two-dimensional array by its name, with its values as stored. One in a cell
   * or a structure is named as in MATLAB: kernels{2} or data.psf. Other variables are passed over.
   *
   * @param name for messages
   * @throws InvalidInputException if the file is damaged or of another version
   */
  public static Map<String, Plane> read(byte[] bytes, String name) {
    return read(ByteBuffer.wrap(bytes), name);
  }

  public static boolean isMat(ByteBuffer file) {
    return Bytes.match(file, 124, "\0\1IM")
        || Bytes.match(file, 124, "\1\0MI")
        || Bytes.match(file, 0, "MATLAB 5.0 MAT-file")
        || Bytes.match(file, 0, "MATLAB 7.3 MAT-file");
  }

  public static Map<String, Plane> read(ByteBuffer file, String name) {
    if (!isMat(file) || Bytes.match(file, 0, "MATLAB 7.3")) {
      throw wrongVersion(name);
    }
    try {
      MatFraming.check(file);
      return planesIn(file, name);
    } catch (InvalidInputException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException fault) {
      throw new InvalidInputException(
          name + ": the MAT file is truncated or damaged; copy or save it again", fault);
    }
  }

  private static Map<String, Plane> planesIn(ByteBuffer file, String name) throws IOException {
    try (Source source = Sources.wrap(file.duplicate());
        MatFile mat =
            Mat5.newReader(source)
                .setBufferAllocator(new CheckedAllocator(name, MAX_INFLATION * file.limit()))
                .disableSubsystemProcessing()
                .setEntryFilter(MatFiles::mayHoldPlanes)
                .readMat()) {
      Map<String, Plane> planes = new LinkedHashMap<>();
      mat.getEntries().forEach(entry -> collect(entry.getName(), entry.getValue(), planes));
      return planes;
    }
  }

  private static void collect(String path, Array array, Map<String, Plane> planes) {
    int count = array.getNumElements();
    if (array instanceof Cell cell) {
      IntStream.range(0, count)
          .forEach(i -> collect(path + "{" + (i + 1) + "}", cell.get(i), planes));
    } else if (array instanceof Struct struct) {
      for (int i = 0; i < count; i++) {
        for (String field : struct.getFieldNames()) {
          collect(
              path + (count == 1 ? "." : "(" + (i + 1) + ").") + field,
              struct.get(field, i),
              planes);
        }
      }
    } else if (array instanceof Matrix matrix
        && !matrix.isComplex()
        && array.getNumDimensions() == 2
        && count > 0) {
      // Fails now, and not after a large allocation, if the values do not fill the size.
      matrix.getDouble(count - 1);
      Memory.require((long) Double.BYTES * count, "reading the matrix " + path);
      planes.put(
          path,
          Plane.generate(new Size(matrix.getNumRows(), matrix.getNumCols()), matrix::getDouble));
    }
  }

  public static InvalidInputException wrongVersion(String name) {
    return new InvalidInputException(
        name + ": this is not a MAT file of version 5 to 7; save it again with the option -v7");
  }

  /** A file that holds one array. */
  public static byte[] encode(String variable, Plane plane) throws IOException {
    BufferAllocator heap = new CheckedAllocator(variable, Long.MAX_VALUE);
    int[] sides = {plane.rows(), plane.cols()};
    Matrix matrix = Mat5.newNumerical(sides, MatlabType.Double, false, false, heap);
    for (int row = 0; row < plane.rows(); row++) {
      for (int col = 0; col < plane.cols(); col++) {
        matrix.setDouble(row, col, plane.get(row, col));
      }
    }
    try (MatFile mat = Mat5.newMatFile().addArray(variable, matrix)) {
      ByteBuffer out = ByteBuffer.allocate((int) mat.getUncompressedSerializedSize());
      Mat5.newWriter(Sinks.wrap(out).nativeOrder()).setDeflateLevel(0).writeMat(mat);
      return out.array();
    }
  }

  private static boolean mayHoldPlanes(Mat5Reader.EntryHeader entry) {
    return switch (entry.getType()) {
      case Cell, Structure -> entry.getNumElements() <= MOST_CELLS;
      case Object, Character, Sparse, Function, Opaque -> false;
      default -> entry.getDimensions().length == 2;
    };
  }

  /** Heap buffers, each checked first: a small compressed file can claim any size. */
  private record CheckedAllocator(String name, long plausibleBytes) implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      if (bytes > plausibleBytes) {
        throw new IllegalArgumentException("an array is larger than its file can hold");
      }
      Memory.require(bytes, name + ": reading it");
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
