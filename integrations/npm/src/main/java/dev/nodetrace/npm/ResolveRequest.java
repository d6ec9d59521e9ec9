package dev.nodetrace.npm;

import dev.nodetrace.Hooks;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** nft's {@code resolve}: within a hook as that trace resolves, and otherwise as Node does. */
final class ResolveRequest {
  private ResolveRequest() {}

  /** None if the module is not found. */
  static List<String> run(Message message, Questions questions) throws IOException {
    Hooks.Request request =
        new Hooks.Request(
            message.text("specifier"), Path.of(message.text("parent")), !message.isTrue("isCjs"));
    Hooks.Resolve next =
        message.has("question") ? questions.nextOf(message.number("question")) : null;
    List<Path> files =
        next != null
            ? next.resolve(request)
            : Resolver.builder(new DiskFileTree())
                .conditions(message.texts("conditions"))
                .build()
                .resolve(
                    request.specifier(),
                    request.importer(),
                    request.isImport() ? Mode.IMPORT : Mode.REQUIRE)
                .toPath()
                .stream()
                .toList();
    return files.stream().map(Path::toString).toList();
  }
}
