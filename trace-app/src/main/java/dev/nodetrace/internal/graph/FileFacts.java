package dev.nodetrace.internal.graph;

import dev.nodetrace.analyzer.internal.model.Reference;
import java.util.List;

/**
 * What a file tells about the program as a whole. The tracer looks at it once the walk is over.
 *
 * @param effects the paths that it writes, and the settings that it gives Node
 * @param reexports the modules that Node reads for its export names, if it is imported
 * @param words its strings that tell what a blind spot could mean
 */
public record FileFacts(List<Reference> effects, List<Edge> reexports, List<String> words) {
  public static final FileFacts NONE = new FileFacts(List.of(), List.of(), List.of());
}
