package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.values.Value.Field;
import dev.nodetrace.analyzer.internal.values.Value.Items;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/**
 * Evaluates the functions of {@code path} and the {@code URL} constructor. The arguments must be
 * forced.
 */
final class PathFunctions {
  private PathFunctions() {}

  static Value call(NodeFunction function, Items arguments, String cwd) {
    List<Value> all = arguments.items();
    Value first = all.isEmpty() ? Values.text("") : all.get(0);
    return switch (function) {
      case PATH_JOIN -> fold(Values.text(""), arguments, PathFunctions::join);
      case PATH_RESOLVE -> resolveAll(arguments, cwd);
      case PATH_NORMALIZE -> map(first, PosixPaths::normalize);
      case PATH_DIRNAME -> map(first, PathFunctions::dirname);
      case PATH_EXTNAME ->
          plain(map(first, path -> Holes.in(path) ? hole(path) : PosixPaths.extname(path)));
      case PATH_BASENAME ->
          Values.combine(
              first, all.size() > 1 ? all.get(1) : Values.text(""), PathFunctions::basename);
      case PATH_RELATIVE ->
          all.size() < 2
              ? Values.DYNAMIC
              : Values.combine(
                  absolute(first, cwd), absolute(all.get(1), cwd), PathFunctions::relative);
      case PATH_PARSE -> new Field("dir", map(first, PathFunctions::dirname));
      case URL -> url(arguments);
      default -> Values.DYNAMIC;
    };
  }

  /** If nothing of the arguments is known, the path is input and starts at no known location. */
  private static Value resolveAll(Items arguments, String cwd) {
    Value paths = fold(new Text(cwd, true), arguments, PathFunctions::resolve);
    for (Value argument : arguments.items()) {
      for (Text part : Values.texts(argument)) {
        if (!Holes.fill(part.text(), "").isEmpty()) {
          return paths;
        }
      }
    }
    return arguments.items().isEmpty() ? paths : plain(paths);
  }

  private static Value fold(Value start, Items arguments, BinaryOperator<Text> step) {
    Value total = start;
    for (Value segment : arguments.items().subList(0, arguments.known())) {
      total = Values.combine(total, segment, step);
    }
    return arguments.exact() ? total : Values.combine(total, Values.FROM_CALLERS, step);
  }

  private static Text join(Text left, Text right) {
    return new Text(
        PosixPaths.join(left.text(), right.text()), left.fromLocation() || right.fromLocation());
  }

  private static Text resolve(Text left, Text right) {
    if (right.text().startsWith("/")) {
      return new Text(PosixPaths.resolve("/", right.text()), right.fromLocation());
    }
    return new Text(PosixPaths.resolve(left.text(), right.text()), left.fromLocation());
  }

  private static Text relative(Text from, Text to) {
    boolean isKnown = !Holes.in(from.text()) && to.text().startsWith("/");
    return Values.text(
        isKnown
            ? PosixPaths.relative(PosixPaths.withoutFinalSlash(from.text()), to.text())
            : String.valueOf(Holes.FROM_CALLERS));
  }

  /** Like {@code resolve}, but keeps a final slash. */
  static Value absolute(Value path, String cwd) {
    return Values.combine(
        new Text(cwd, true),
        path,
        (folder, rest) ->
            rest.text().startsWith("/") || Holes.first(rest.text()) == 0
                ? rest
                : join(folder, rest));
  }

  private static String dirname(String path) {
    return Holes.first(path) == 0 && path.indexOf('/') < 0 ? hole(path) : PosixPaths.dirname(path);
  }

  private static String hole(String path) {
    return String.valueOf(path.charAt(Holes.first(path)));
  }

  private static Text basename(Text path, Text extension) {
    String name = PosixPaths.basename(path.text());
    int kept = name.endsWith(extension.text()) ? name.length() - extension.text().length() : 0;
    return Values.text(kept > 0 ? name.substring(0, kept) : name);
  }

  private static Value map(Value paths, UnaryOperator<String> operation) {
    return Values.combine(
        paths,
        Values.text(""),
        (path, unused) -> new Text(operation.apply(path.text()), path.fromLocation()));
  }

  private static Value plain(Value texts) {
    return Values.map(texts, it -> it instanceof Text text ? Values.text(text.text()) : it);
  }

  /** {@code new URL(input, base)}. Only file URLs matter. */
  private static Value url(Items arguments) {
    List<Value> all = arguments.items();
    if (all.isEmpty()) {
      return Values.DYNAMIC;
    }
    return Values.combine(
        all.size() > 1 ? all.get(1) : Values.text(""), all.get(0), PathFunctions::url);
  }

  private static Text url(Text base, Text input) {
    String text = input.text();
    if (text.startsWith("file:")) {
      String path = text.substring(text.startsWith(PosixPaths.FILE_URL) ? 7 : 5);
      return new Text(PosixPaths.FILE_URL + PosixPaths.normalize(path), input.fromLocation());
    }
    if (text.startsWith("data:")) {
      return input;
    }
    if (!base.text().startsWith(PosixPaths.FILE_URL) || Holes.prefix(text).contains(":")) {
      return Values.text(String.valueOf(Holes.FROM_CALLERS));
    }
    String file = base.text().substring(PosixPaths.FILE_URL.length());
    String path = text.startsWith("/") ? text : file.substring(0, file.lastIndexOf('/') + 1) + text;
    boolean isFolder = path.endsWith("/.") || path.endsWith("/..");
    String resolved = text.isEmpty() ? file : PosixPaths.normalize(isFolder ? path + "/" : path);
    return new Text(PosixPaths.FILE_URL + resolved, base.fromLocation() || input.fromLocation());
  }
}
