package org.bdrcs.io;

/** The numbers of fields in TIFF 6.0, EXIF 2.3 and their common extensions. */
final class Tags {
  static final int SUBFILE_TYPE = 254;
  static final int OLD_SUBFILE_TYPE = 255;
  static final int WIDTH = 256;
  static final int HEIGHT = 257;
  static final int BITS_PER_SAMPLE = 258;
  static final int COMPRESSION = 259;
  static final int PHOTOMETRIC = 262;
  static final int FILL_ORDER = 266;
  static final int DESCRIPTION = 270;
  static final int STRIP_OFFSETS = 273;
  static final int ORIENTATION = 274;
  static final int SAMPLES_PER_PIXEL = 277;
  static final int ROWS_PER_STRIP = 278;
  static final int STRIP_LENGTHS = 279;
  static final int X_RESOLUTION = 282;
  static final int Y_RESOLUTION = 283;
  static final int PLANAR = 284;
  static final int RESOLUTION_UNIT = 296;
  static final int PREDICTOR = 317;
  static final int COLOUR_MAP = 320;
  static final int TILE_WIDTH = 322;
  static final int TILE_HEIGHT = 323;
  static final int TILE_OFFSETS = 324;
  static final int TILE_LENGTHS = 325;
  static final int SUB_DIRECTORIES = 330;
  static final int EXTRA_SAMPLES = 338;
  static final int SAMPLE_FORMAT = 339;
  static final int THUMBNAIL_OFFSET = 513;
  static final int THUMBNAIL_LENGTH = 514;
  static final int XMP = 700;
  static final int DEPTH = 32997;
  static final int METAMORPH_PLANES = 33629;

  static final int PHOTOSHOP = 34377;
  static final int EXIF = 34665;
  static final int PROFILE = 34675;
  static final int GPS = 34853;
  static final int MAKER_NOTE = 37500;
  static final int EXIF_WIDTH = 40962;
  static final int EXIF_HEIGHT = 40963;
  static final int INTEROPERABILITY = 40965;
  static final int FOCAL_X_RESOLUTION = 41486;
  static final int FOCAL_Y_RESOLUTION = 41487;
  static final int GAMMA = 42240;
  static final int DNG_VERSION = 50706;
  static final int IMAGEJ_LENGTHS = 50838;
  static final int IMAGEJ = 50839;

  private Tags() {}
}
