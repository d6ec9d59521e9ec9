package dev.nodetrace.deploy;

import java.io.IOException;
import java.nio.file.Path;

/** One form that a deployment can take. */
interface OutputFormat {

  /** Whether what is at the path is empty, or was written in this format. */
  boolean mayReplace(Path existing) throws IOException;

  /** Creates the output at a free path, and gives the size of the files in it. */
  long write(Contents contents, Path output) throws IOException;
}
