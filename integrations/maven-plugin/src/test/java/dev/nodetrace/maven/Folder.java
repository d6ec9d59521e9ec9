package dev.nodetrace.maven;

import dev.nodetrace.internal.files.OwnOutput;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A project on disk, which is where Maven has its projects. */
record Folder(Path root) {
  Path path(String name) {
    return root.resolve(name);
  }

  Folder file(String name, String text) throws IOException {
    Files.createDirectories(path(name).getParent());
    Files.writeString(path(name), text);
    return this;
  }

  /** The files that a build put in a folder or an archive. */
  List<String> packed(String output) throws IOException {
    if (Files.isDirectory(path(output))) {
      return filesIn(path(output));
    }
    try (FileSystem archive = FileSystems.newFileSystem(path(output))) {
      return filesIn(archive.getPath("/"));
    }
  }

  private static List<String> filesIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile)
          .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
          .filter(name -> !name.equals(OwnOutput.FOLDER_MARK))
          .sorted()
          .toList();
    }
  }
}
