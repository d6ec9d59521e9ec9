package dev.nodetrace.conformance.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives the local variables, functions and parameters of a source other names, without changing
 * what it does.
 */
final class Renamer {
  private Renamer() {}

  /**
   * Renames each variable to what {@code names} gives for its number. Those that are called come
   * first. A source that does not parse, or whose {@code eval} could see its variables, stays as it
   * is.
   */
  static byte[] rename(byte[] source, String file, IntFunction<String> names) {
    Tree tree = Tree.parse(source, Dialect.of(file));
    if (tree.error() != null
        || tree.dialect() != Dialect.JS
        || !tree.named("eval").isEmpty()
        || !tree.ofKind(Kind.JSX).isEmpty()) {
      return source;
    }
    List<Node> identifiers = tree.ofKind(Kind.IDENTIFIER);
    Set<String> taken = identifiers.stream().map(Node::text).collect(Collectors.toSet());
    Map<Binding, String> newNames = new HashMap<>();
    Stream.concat(identifiers.stream().filter(CodeShapes::isCallee), identifiers.stream())
        .map(Node::binding)
        .filter(binding -> binding != null && canRename(binding))
        .forEach(
            binding ->
                newNames.computeIfAbsent(
                    binding, absent -> unused(names.apply(newNames.size()), binding, taken)));

    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int copied = 0;
    for (Node identifier : identifiers) {
      String name = newNames.get(identifier.binding());
      if (name != null && identifier.start() >= copied) {
        out.write(source, copied, identifier.start() - copied);
        out.writeBytes(replacement(identifier, name).getBytes(UTF_8));
        copied = identifier.end();
      }
    }
    out.write(source, copied, source.length - copied);
    return out.toByteArray();
  }

  private static String unused(String wanted, Binding binding, Set<String> taken) {
    String name = isOneOfNodes(wanted, binding) ? wanted + "_" : wanted;
    while (!taken.add(name)) {
      name += "_";
    }
    return name;
  }

  /**
   * An exported declaration gives its name to other files, and Node itself gives a value to a few.
   */
  private static boolean canRename(Binding binding) {
    for (Node at = binding.writes().get(0).parent();
        !at.is(Kind.PROGRAM) && !at.is(Kind.BLOCK) && !at.is(Kind.PARAMETERS);
        at = at.parent()) {
      if (at.is(Kind.EXPORT_DECLARATION)) {
        return false;
      }
    }
    return !isOneOfNodes(binding.name(), binding);
  }

  private static boolean isOneOfNodes(String name, Binding binding) {
    return binding.scope().is(Kind.PROGRAM)
        && !binding.scope().tree().isModule()
        && List.of("exports", "module", "require", "__dirname", "__filename").contains(name);
  }

  /** Where one word is both a key and a variable, the key must stay. */
  private static String replacement(Node identifier, String name) {
    Node holder =
        identifier.parent().is(Kind.ASSIGN) && identifier.indexInParent() == 0
            ? identifier.parent().parent()
            : identifier.parent();
    if (holder.is(Kind.PROPERTY)
        && holder.has(Flag.SHORTHAND)
        && holder.start() == identifier.start()) {
      return identifier.text() + ": " + name;
    }
    boolean isOneWord = holder.start() == identifier.start() && holder.end() == identifier.end();
    if (holder.is(Kind.IMPORT_SPECIFIER) && isOneWord && !holder.key().isNamed("default")) {
      return identifier.text() + " as " + name;
    }
    return holder.is(Kind.EXPORT_SPECIFIER) && isOneWord ? name + " as " + identifier.text() : name;
  }
}
