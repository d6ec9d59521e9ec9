package dev.nodetrace.deploy.internal.layout;

import java.io.IOException;

/** A file cannot work in a layout without links. */
final class LayoutException extends IOException {
  private static final long serialVersionUID = 1L;

  LayoutException(String file, String cause) {
    super(
        "cannot lay out "
            + file.substring(1)
            + " without links: "
            + cause
            + "; change that, or keep the links");
  }
}
