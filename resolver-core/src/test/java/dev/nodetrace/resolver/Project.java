package dev.nodetrace.resolver;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.nio.file.Path;

/** A tree in memory, and short answers from /app/main.js. */
final class Project {
  final InMemoryFileTree tree = InMemoryFileTree.unix();

  /** A project with these empty files. */
  static Project of(String... files) {
    Project project = new Project();
    for (String file : files) {
      project.tree.file(file, "");
    }
    return project;
  }

  /** Adds a file, in which single quotes stand for double ones. */
  Project json(String file, String text) {
    tree.file(file, text.replace('\'', '"'));
    return this;
  }

  Path path(String name) {
    return tree.path(name);
  }

  ResolverBuilder builder() {
    return Resolver.builder(tree);
  }

  String require(ResolverBuilder builder, String specifier) {
    return answer(builder, specifier, "/app/main.js", Mode.REQUIRE);
  }

  String imported(ResolverBuilder builder, String specifier) {
    return answer(builder, specifier, "/app/main.js", Mode.IMPORT);
  }

  String answer(ResolverBuilder builder, String specifier, String importer, Mode mode) {
    Resolution answer = builder.build().resolve(specifier, path(importer), mode);
    if (answer instanceof Resolution.Found found) {
      return found.file() + found.suffix();
    }
    return answer instanceof Resolution.Failed failed
        ? failed.code().name()
        : answer.toUrl().orElse("ignored");
  }

  String message(ResolverBuilder builder, String specifier, Mode mode) {
    return ((Resolution.Failed) builder.build().resolve(specifier, path("/app/main.js"), mode))
        .message();
  }
}
