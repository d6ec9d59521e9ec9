package dev.nodetrace.npm;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Any input to the npm package's server is served, or ends it with an error that says why. */
public final class ProtocolTarget {
  private ProtocolTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      if (!namesAPath(input)) {
        new Server(new ByteArrayInputStream(input), OutputStream.nullOutputStream()).run();
      }
    } catch (IOException | IllegalArgumentException refused) {
      if (refused.getMessage() == null || refused instanceof NumberFormatException) {
        throw new AssertionError("The error does not say what is wrong", refused);
      }
    }
  }

  /**
   * A request without these fields fails before it reads the real disk, which a fuzzer must not.
   */
  private static boolean namesAPath(byte[] input) {
    Frames frames = new Frames(new ByteArrayInputStream(input), OutputStream.nullOutputStream());
    try {
      for (Message message; (message = frames.read()) != null; ) {
        if (message.has("base") || message.has("parent")) {
          return true;
        }
      }
      return false;
    } catch (IOException damaged) {
      // The server stops at the same frame.
      return false;
    }
  }
}
