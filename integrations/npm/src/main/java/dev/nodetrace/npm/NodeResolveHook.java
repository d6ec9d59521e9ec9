package dev.nodetrace.npm;

import dev.nodetrace.Hooks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@code resolve} hook in Node.
 *
 * @param function the number that Node gave it, by which equal hooks share a cache
 */
record NodeResolveHook(NodeFileTree files, long function) implements Hooks.ResolveHook {
  @Override
  public List<Path> resolve(Hooks.Request request, Hooks.Resolve next) throws IOException {
    Caller caller = Caller.current();
    Message answer =
        caller
            .questions()
            .ask(
                caller.trace(),
                "resolve",
                List.of(request.specifier(), request.importer().toString(), !request.isImport()),
                asked -> {
                  caller.enter();
                  return next.resolve(asked);
                });
    if (answer.isTrue("missing")) {
      // The tracer warns of an answer that is no file, and nothing can lie below a file.
      return next.resolve(request).isEmpty()
          ? List.of()
          : List.of(request.importer().resolve("missing"));
    }
    List<Path> found = new ArrayList<>();
    for (String name : answer.texts("files")) {
      found.add(Path.of(name));
      files.admit(Path.of(name));
    }
    return found;
  }
}
