package dev.nodetrace.graaljs;

import java.io.Closeable;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Objects;

/**
 * A folder that may lie in a jar.
 *
 * @param archive what to close once the folder is no longer read
 */
record ResourceFolder(Path path, Closeable archive) {
  static ResourceFolder of(Path path) {
    return new ResourceFolder(path, () -> {});
  }

  /** Opens the jar anew, so that closing it disturbs no other reader. */
  static ResourceFolder open(URL url) throws IOException {
    try {
      if (url.getProtocol().equals("file")) {
        return of(Path.of(url.toURI()));
      }
      if (url.toString().startsWith("jar:file:")
          && url.openConnection() instanceof JarURLConnection entry) {
        FileSystem jar = FileSystems.newFileSystem(Path.of(entry.getJarFileURL().toURI()));
        return new ResourceFolder(
            jar.getPath("/", Objects.toString(entry.getEntryName(), "")), jar);
      }
    } catch (URISyntaxException fault) {
      throw new IllegalArgumentException("Cannot load modules from " + url + ": " + fault, fault);
    }
    throw new IllegalArgumentException(
        "Cannot load modules from " + url + ": neither on the disk nor in a jar there");
  }
}
