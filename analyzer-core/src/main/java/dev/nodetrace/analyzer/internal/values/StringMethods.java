package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Limit;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.Numeric;
import dev.nodetrace.analyzer.internal.values.Value.Regex;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Evaluates the methods of strings, and the properties of URLs, which are held as strings. */
public final class StringMethods {
  private final EvaluationContext context;

  StringMethods(EvaluationContext context) {
    this.context = context;
  }

  /** Whether a method of this name makes a string, or a list of strings, out of its receiver. */
  public static boolean givesText(String method) {
    return List.of("split", "replace", "replaceAll", "match", "slice", "substring", "substr")
        .contains(method);
  }

  static Value property(Text receiver, String name) {
    String text = receiver.text();
    boolean isUrl = text.startsWith(PosixPaths.FILE_URL);
    return switch (name) {
      case "length" -> Holes.in(text) ? Values.DYNAMIC : new Numeric(text.length());
      case "href" -> receiver;
      case "pathname", "path" ->
          isUrl
              ? new Text(PosixPaths.fromUrl(text), receiver.fromLocation())
              : unknownLike(receiver);
      // A directory entry is held as its name.
      case "name" -> Holes.in(text) ? receiver : Values.DYNAMIC;
      default -> unknownLike(receiver);
    };
  }

  /** An unknown value, for the same reason as a part of the receiver is unknown. */
  private static Value unknownLike(Text receiver) {
    Limit limit = Limit.in(receiver.text());
    if (limit != null) {
      return Values.cutBy(limit);
    }
    return receiver.text().indexOf(Holes.FROM_CALLERS) >= 0 ? Values.FROM_CALLERS : Values.DYNAMIC;
  }

  Value call(Text receiver, String method, CallArguments arguments) {
    String text = receiver.text();
    if (!method.equals("toString") && !method.equals("concat")) {
      context.noteInspected(receiver);
    }
    return switch (method) {
      case "toString", "valueOf", "normalize" -> receiver;
      case "trim" -> like(receiver, text.strip());
      case "trimStart" -> like(receiver, text.stripLeading());
      case "trimEnd" -> like(receiver, text.stripTrailing());
      case "toLowerCase" -> like(receiver, text.toLowerCase(Locale.ROOT));
      case "toUpperCase" -> like(receiver, text.toUpperCase(Locale.ROOT));
      case "concat" -> concat(receiver, arguments);
      case "replace", "replaceAll" -> replace(receiver, method, arguments);
      case "split" -> split(receiver, arguments);
      case "slice", "substring", "substr" -> slice(receiver, method, arguments);
      case "startsWith", "endsWith", "includes", "indexOf", "lastIndexOf" ->
          arguments.size() == 1 ? search(text, method, arguments.get(0)) : Values.DYNAMIC;
      case "charAt", "at", "repeat", "padStart", "padEnd" ->
          !Holes.in(text) && arguments.get(0) instanceof Numeric first
              ? withNumber(receiver, method, (int) first.number(), arguments)
              : unknownLike(receiver);
      default -> unknownLike(receiver);
    };
  }

  private static Text like(Text receiver, String text) {
    return new Text(text, receiver.fromLocation());
  }

  private Value concat(Text receiver, CallArguments arguments) {
    Value total = receiver;
    for (int i = 0; i < arguments.size(); i++) {
      total = Values.concat(total, context.force(arguments.get(i)));
    }
    return total;
  }

  private Value withNumber(Text receiver, String method, int number, CallArguments arguments) {
    String text = receiver.text();
    if (method.equals("charAt") || method.equals("at")) {
      int at = method.equals("at") && number < 0 ? text.length() + number : number;
      return at >= 0 && at < text.length()
          ? like(receiver, text.substring(at, at + 1))
          : method.equals("at") ? Constant.UNDEFINED : like(receiver, "");
    }
    boolean repeats = method.equals("repeat");
    if ((long) number * (repeats ? text.length() : 1) > Values.MAX_TEXT_LENGTH) {
      return Evaluator.GAVE_UP;
    }
    if (repeats) {
      return number < 0 ? Values.DYNAMIC : like(receiver, text.repeat(number));
    }
    String filler = arguments.size() > 1 ? Values.knownText(context.force(arguments.get(1))) : " ";
    if (filler == null) {
      return unknownLike(receiver);
    }
    int lacking = filler.isEmpty() || number < text.length() ? 0 : number - text.length();
    String padding =
        filler.repeat(lacking / Math.max(1, filler.length()) + 1).substring(0, lacking);
    return like(receiver, method.equals("padStart") ? padding + text : text + padding);
  }

  private static Value search(String text, String method, Value argument) {
    String wanted = Values.knownText(argument);
    if (wanted == null || Holes.in(text)) {
      return Values.DYNAMIC;
    }
    return switch (method) {
      case "startsWith" -> Values.bool(text.startsWith(wanted));
      case "endsWith" -> Values.bool(text.endsWith(wanted));
      case "includes" -> Values.bool(text.contains(wanted));
      case "indexOf" -> new Numeric(text.indexOf(wanted));
      default -> new Numeric(text.lastIndexOf(wanted));
    };
  }

  private Value slice(Text receiver, String method, CallArguments arguments) {
    String text = receiver.text();
    if (Holes.in(text)) {
      return text.length() == 1 ? receiver : unknownLike(receiver);
    }
    Value last = arguments.size() > 1 ? arguments.get(1) : new Numeric(text.length());
    if (!(arguments.get(0) instanceof Numeric first) || !(last instanceof Numeric second)) {
      return Values.DYNAMIC;
    }
    boolean fromEnd = !method.equals("substring");
    int from = clamp(first.number(), text.length(), fromEnd);
    int to =
        method.equals("substr")
            ? clamp(from + second.number(), text.length(), false)
            : clamp(second.number(), text.length(), fromEnd);
    if (to < from) {
      return like(receiver, fromEnd ? "" : text.substring(to, from));
    }
    return like(receiver, text.substring(from, to));
  }

  static int clamp(double index, int length, boolean negativeFromEnd) {
    return (int)
        Math.max(0, Math.min(length, index < 0 && negativeFromEnd ? length + index : index));
  }

  private Value split(Text receiver, CallArguments arguments) {
    String text = receiver.text();
    if (Holes.in(text)) {
      return Values.anyOf(text.length() == 1 ? receiver : unknownLike(receiver));
    }
    Value separator = context.force(arguments.get(0));
    String regex = regexOf(separator);
    String plain = Values.knownText(separator);
    List<String> parts =
        regex != null
            ? JsRegex.split(text, regex)
            : plain != null ? JsRegex.split(text, Pattern.compile(plain, Pattern.LITERAL)) : null;
    Value limit = arguments.size() > 1 ? arguments.get(1) : new Numeric(Integer.MAX_VALUE);
    if (parts == null || !(limit instanceof Numeric most) || most.number() < 0) {
      return unknownLike(receiver);
    }
    return Values.exactly(
        parts.stream()
            .limit((long) most.number())
            .<Value>map(part -> like(receiver, part))
            .toList());
  }

  private Value replace(Text receiver, String method, CallArguments arguments) {
    String text = receiver.text();
    Value pattern = context.force(arguments.get(0));
    String regex = regexOf(pattern);
    String given = Values.knownText(pattern);
    RegexStart wanted;
    if (regex != null) {
      wanted = RegexStart.of(regex);
    } else if (given != null) {
      wanted = new RegexStart(given, false, false, true, method.equals("replaceAll"));
    } else {
      return ValueGuesses.replacedByUnknownPattern(
          receiver, unknownLike(Values.texts(pattern).get(0)));
    }
    // Most replacements in paths are for Windows or for archives, and match nothing here.
    int at = wanted.find(text);
    if (at < 0) {
      return receiver;
    }
    if (regex != null && regex.contains("$/") && CallResults.isFunction(arguments.get(1))) {
      return ValueGuesses.withOtherExtension(receiver);
    }
    if (!wanted.isWhole() && Holes.in(text)) {
      // The holes count as ordinary characters here, so the real text may not match at all.
      String put = Values.knownText(context.force(arguments.get(1)));
      return regex != null && regex.contains("$/") && !Holes.suffix(text).isEmpty() && put != null
          ? Values.union(receiver, likeOrUnknown(receiver, JsRegex.replace(text, regex, put)))
          : receiver;
    }
    Value replacement = context.force(arguments.get(1));
    if (!wanted.isWhole() || (replacement instanceof Text put && put.text().contains("$"))) {
      Value replaced = replaceInKnown(receiver, regex, wanted, Values.knownText(replacement));
      return replaced instanceof Text ? replaced : Values.union(receiver, replaced);
    }
    boolean everywhere = wanted.isGlobal() && !wanted.atStart() && !wanted.atEnd();
    return Values.combine(
        receiver,
        replacement,
        (unused, put) ->
            like(
                receiver,
                everywhere && text.length() * put.text().length() < 1 << 20
                    ? text.replace(wanted.text(), put.text())
                    : text.substring(0, at)
                        + put.text()
                        + text.substring(at + wanted.text().length())));
  }

  /** Without a regular expression, the plain text is what is replaced. */
  private static Value replaceInKnown(
      Text receiver, @Nullable String regex, RegexStart plain, @Nullable String put) {
    String text = receiver.text();
    if (put == null || Holes.in(text)) {
      return unknownLike(receiver);
    }
    return likeOrUnknown(
        receiver,
        regex != null
            ? JsRegex.replace(text, regex, put)
            : JsRegex.replace(
                text, Pattern.compile(plain.text(), Pattern.LITERAL), put, plain.isGlobal()));
  }

  private static Value likeOrUnknown(Text receiver, @Nullable String text) {
    return text == null ? Evaluator.GAVE_UP : like(receiver, text);
  }

  /** The literal of a regular expression, or null for any other value. */
  static @Nullable String regexOf(Value value) {
    if (value instanceof Regex regex) {
      return regex.literal();
    }
    return value instanceof Allocated made && made.node().is(Kind.REGEX)
        ? made.node().text()
        : null;
  }
}
