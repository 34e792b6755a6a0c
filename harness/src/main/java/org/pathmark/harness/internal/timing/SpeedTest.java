package org.pathmark.harness.internal.timing;

import java.util.Random;
import java.util.zip.Deflater;

/**
 * Times a small piece of work that never changes. A shared machine can run at half its speed for a
 * moment or for minutes, which no engine's own times can tell from a slower engine.
 *
 * <p>The work is compression, since that is native code and so needs no warm-up, and is as full of
 * branches and look-ups as a database's. Changing it would make runs of two versions look as if the
 * machine had changed.
 */
final class SpeedTest {
  private static final int TRIES = 3;
  private static final byte[] TEXT = text();

  private SpeedTest() {}

  /** The fastest of a few tries, since one may be interrupted. */
  static double ms() {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      byte[] packed = new byte[2 * TEXT.length];
      long fastest = Long.MAX_VALUE;
      for (int i = 0; i < TRIES; i++) {
        deflater.reset();
        deflater.setInput(TEXT);
        deflater.finish();
        long start = System.nanoTime();
        deflater.deflate(packed);
        fastest = Math.min(fastest, System.nanoTime() - start);
      }
      return fastest / 1e6;
    } finally {
      deflater.end();
    }
  }

  private static byte[] text() {
    Random random = new Random(1);
    byte[] text = new byte[8192];
    for (int i = 0; i < text.length; i++) {
      text[i] = (byte) random.nextInt(16);
    }
    return text;
  }
}
