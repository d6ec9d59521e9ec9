package dev.nodetrace.resolver.packages;

import dev.nodetrace.resolver.internal.Decoding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/**
 * Reads the {@code packages} list of pnpm-workspace.yaml. No other class names the YAML library, so
 * it is loaded only for such a file.
 *
 * <p>The file is read as a graph of nodes. No tag makes an object, and no alias is expanded.
 */
final class PnpmWorkspaceFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final int MAX_DEPTH = 100;
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  private static final String NOT_A_LIST =
      "\"packages\" must be a list of strings, in quotes if they begin with * or !";

  private final Path file;
  private final String text;
  private final LoadSettings settings =
      LoadSettings.builder()
          .setSchema(new FailsafeSchema())
          .setMaxAliasesForCollections(Integer.MAX_VALUE)
          .build();

  private PnpmWorkspaceFile(Path file, String text) {
    this.file = file;
    this.text = text;
  }

  static List<String> packages(Path file, byte[] bytes) throws IOException {
    if (bytes.length > MAX_BYTES) {
      throw new IOException("Invalid " + file + ": it is larger than 1 MiB");
    }

    return new PnpmWorkspaceFile(file, Decoding.asSaved(bytes)).patterns();
  }

  private List<String> patterns() throws IOException {
    Node root = document();
    if (root == null || isNull(root)) {
      return List.of();
    }
    if (!(root instanceof MappingNode)) {
      throw invalid("expected keys such as \"packages\"", root.getStartMark());
    }
    Node packages = packagesIn(root);
    if (packages == null || isNull(packages)) {
      return List.of();
    }
    if (!(packages instanceof SequenceNode list)) {
      throw invalid(NOT_A_LIST, packages.getStartMark());
    }
    Set<String> patterns = new LinkedHashSet<>();
    for (Node item : list.getValue()) {
      // YAML takes the unquoted "!p/b" for a tag.
      if (!(item instanceof ScalarNode pattern) || !item.getTag().equals(Tag.STR) || isNull(item)) {
        throw invalid(NOT_A_LIST, item.getStartMark());
      }
      patterns.add(pattern.getValue());
    }
    return List.copyOf(patterns);
  }

  private @Nullable Node document() throws IOException {
    try {
      requireShallow();
      return new Composer(settings, parser()).getSingleNode().orElse(null);
    } catch (MarkedYamlEngineException malformed) {
      String context = Objects.requireNonNullElse(malformed.getContext(), "");
      throw invalid(
          (context.isEmpty() ? "" : context + ", ") + malformed.getProblem(),
          malformed.getProblemMark());
    } catch (YamlEngineException | IllegalArgumentException malformed) {
      throw new IOException("Invalid " + file + ": " + malformed.getMessage(), malformed);
    }
  }

  /** The library builds nodes by recursion, and sets no limit to it. */
  private void requireShallow() throws IOException {
    int depth = 0;
    for (Parser events = parser(); events.hasNext(); ) {
      Event event = events.next();
      if (event instanceof CollectionEndEvent) {
        depth--;
      } else if (event instanceof CollectionStartEvent && ++depth > MAX_DEPTH) {
        throw invalid("it nests more than " + MAX_DEPTH + " deep", event.getStartMark());
      }
    }
  }

  private Parser parser() {
    return new ParserImpl(settings, new StreamReader(settings, text));
  }

  /** The map's own value comes first, then that of the maps which it merges with {@code <<}. */
  private @Nullable Node packagesIn(Node root) throws IOException {
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Node> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (!seen.add(node)) {
        continue;
      }
      if (node instanceof MappingNode map) {
        Node packages = valueOf("packages", map);
        if (packages != null) {
          return packages;
        }
        Optional.ofNullable(valueOf("<<", map)).ifPresent(pending::push);
      } else if (node instanceof SequenceNode maps) {
        for (int i = maps.getValue().size() - 1; i >= 0; i--) {
          pending.push(maps.getValue().get(i));
        }
      }
    }
    return null;
  }

  private @Nullable Node valueOf(String key, MappingNode map) throws IOException {
    Node value = null;
    for (NodeTuple entry : map.getValue()) {
      if (entry.getKeyNode() instanceof ScalarNode name && name.getValue().equals(key)) {
        if (value != null) {
          throw invalid("\"" + key + "\" is there twice", name.getStartMark());
        }
        value = entry.getValueNode();
      }
    }
    return value;
  }

  private static boolean isNull(Node node) {
    return node instanceof ScalarNode scalar
        && scalar.isPlain()
        && NULLS.contains(scalar.getValue());
  }

  private IOException invalid(String cause, Optional<Mark> place) {
    String line = place.map(mark -> ", at line " + (mark.getLine() + 1)).orElse("");
    return new IOException("Invalid " + file + ": " + cause + line);
  }
}
