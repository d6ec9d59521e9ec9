package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Limit;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Choice;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.Exports;
import dev.nodetrace.analyzer.internal.values.Value.Field;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Items;
import dev.nodetrace.analyzer.internal.values.Value.Numeric;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Value.Unknown;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes, compares and combines values. An option is one of the values in a {@link Choice}. */
public final class Values {
  static final int MAX_OPTIONS = 512;
  static final int MAX_TEXT_LENGTH = 4096;
  private static final int LONG_PATTERN = 300;

  /** No value at all, as for an expression that is never reached. */
  static final Value NOTHING = new Choice(List.of());

  /** An unknown value that other code supplies. It may become known once the importers are. */
  static final Value FROM_CALLERS = new Unknown("callers supply it", Holes.FROM_CALLERS);

  /** An unknown value that no further analysis can tell. */
  static final Value DYNAMIC = new Unknown("it is only known at run time", Holes.UNKNOWN);

  static final Value ENVIRONMENT =
      new Unknown(
          "it comes from an environment variable that " + Advice.option("env") + " does not give",
          Holes.UNKNOWN);
  static final Value TOO_MANY = cutBy(Limit.ALTERNATIVES);

  private Values() {}

  /** What stands for a value that a limit kept from being worked out. */
  public static Value cutBy(Limit limit) {
    return new Unknown(limit.reason(), limit.hole());
  }

  public static Text text(String text) {
    return new Text(text, false);
  }

  static Builtin builtin(String name) {
    return new Builtin(name, "");
  }

  static Value bool(boolean value) {
    return value ? Constant.TRUE : Constant.FALSE;
  }

  /** An array of exactly these items. */
  static Items exactly(List<Value> items) {
    return new Items(items, items.size(), true);
  }

  /** An array of unknown length, each item of which is this value. */
  public static Items anyOf(Value item) {
    return new Items(List.of(item), 0, false);
  }

  public static List<Value> options(Value value) {
    return value instanceof Choice choice ? choice.options() : List.of(value);
  }

  public static Value union(Value first, Value second) {
    return union(List.of(first, second));
  }

  /** A value that may be any of these. */
  static Value union(List<Value> values) {
    if (values.size() == 1) {
      return values.get(0);
    }
    ValueSet distinct = new ValueSet();
    for (Value value : values) {
      for (Value option : options(value)) {
        if (distinct.values.size() == MAX_OPTIONS) {
          distinct.values.set(MAX_OPTIONS - 1, TOO_MANY);
          return new Choice(distinct.values);
        }
        distinct.add(option);
      }
    }
    return distinct.values.size() == 1 ? distinct.values.get(0) : new Choice(distinct.values);
  }

  /** Applies an operation to each option. */
  static Value map(Value value, UnaryOperator<Value> operation) {
    if (!(value instanceof Choice choice)) {
      return operation.apply(value);
    }
    List<Value> results = new ArrayList<>();
    for (Value option : choice.options()) {
      results.add(operation.apply(option));
    }
    return union(results);
  }

  /** Applies an operation to each pair of the strings that two forced values may be. */
  static Value combine(Value left, Value right, BinaryOperator<Text> operation) {
    List<Text> lefts = texts(left);
    List<Text> rights = texts(right);
    if (lefts.size() * rights.size() > MAX_OPTIONS) {
      // There are too many pairs. The left side is kept, since it usually holds the folder.
      if (rights.size() > 1) {
        rights = List.of(hole(TOO_MANY));
      }
    }
    List<Value> results = new ArrayList<>();
    for (Text first : lefts) {
      for (Text second : rights) {
        Text result = operation.apply(first, second);
        results.add(
            result.text().length() > MAX_TEXT_LENGTH ? hole(cutBy(Limit.STRING_LENGTH)) : result);
      }
    }
    return union(results);
  }

  static Value concat(Value left, Value right) {
    return combine(left, right, Values::concat);
  }

  /** The paths as seen from a folder. An undefined folder, or an absolute path, changes nothing. */
  public static Value inFolder(Value folder, Value paths) {
    return map(
        options(folder).isEmpty() ? Constant.UNDEFINED : folder,
        option ->
            option instanceof Constant
                ? paths
                : combine(
                    option,
                    paths,
                    (from, path) ->
                        path.text().startsWith("/")
                            ? path
                            : new Text(from.text() + "/" + path.text(), from.fromLocation())));
  }

  private static Text concat(Text left, Text right) {
    String first = left.text();
    String second = right.text();
    if (Holes.first(second) == 0 && first.endsWith(second.substring(0, 1))) {
      second = second.substring(1);
    }
    boolean isPath = left.fromLocation() || right.fromLocation();
    return new Text(isPath ? withFewHoles(first + second) : first + second, isPath);
  }

  /**
   * In a minified bundle a path can be joined to itself without end. One hole then stands for its
   * middle, which makes the pattern only wider.
   */
  private static String withFewHoles(String path) {
    int first = path.length() > LONG_PATTERN ? Holes.first(path) : -1;
    // A command line may hold several paths, so a text with a blank stays whole.
    return first < 0
            || !path.startsWith("/")
            || path.indexOf(' ', first) >= 0
            || Holes.suffix(path).length() == path.length() - first - 1
        ? path
        : path.substring(0, first + 1) + Holes.suffix(path);
  }

  /** The strings that a forced value may become. Null and undefined are taken for "not yet set". */
  public static List<Text> texts(Value value) {
    List<Text> texts = new ArrayList<>();
    for (Value option : options(value)) {
      if (option instanceof Text text) {
        texts.add(text);
      } else if (option instanceof Numeric numeric && isInteger(numeric.number())) {
        texts.add(text(Long.toString((long) numeric.number())));
      } else if (!(option instanceof Constant)) {
        texts.add(hole(option));
      }
    }
    return texts.isEmpty() ? List.of(hole(FROM_CALLERS)) : texts;
  }

  private static boolean isInteger(double number) {
    return number == Math.rint(number) && Math.abs(number) < 1e15;
  }

  private static Text hole(Value value) {
    return text(
        String.valueOf(value instanceof Unknown unknown ? unknown.hole() : Holes.FROM_CALLERS));
  }

  /** The string that a forced value is certain to be. */
  public static @Nullable String knownText(Value value) {
    if (value instanceof Text || value instanceof Numeric) {
      String text = texts(value).get(0).text();
      return Holes.in(text) ? null : text;
    }
    return null;
  }

  /**
   * Whether a value has a known text, and is otherwise only what callers or the environment give,
   * as in {@code process.env.DRIVER || "./driver"}.
   */
  public static boolean hasDefault(Value value) {
    boolean hasKnown = false;
    for (Value option : options(value)) {
      hasKnown |= knownText(option) != null;
      if (option instanceof Unknown unknown
          && !unknown.fromCallers()
          && !same(option, ENVIRONMENT)) {
        return false;
      }
    }
    return hasKnown;
  }

  /** Whether an option is truthy, or null if that is not known. */
  static @Nullable Boolean truth(Value option) {
    if (option instanceof Text text) {
      return Holes.first(text.text()) == 0 ? null : !text.text().isEmpty();
    }
    if (option instanceof Numeric numeric) {
      return numeric.number() != 0;
    }
    if (option instanceof Constant) {
      return option == Constant.TRUE;
    }
    boolean isUnknown =
        option instanceof Unknown || option instanceof Imported || option instanceof Choice;
    return isUnknown ? null : true;
  }

  /** The value without the options that are always falsy. */
  static Value truthy(Value value) {
    return map(value, option -> Objects.equals(truth(option), false) ? NOTHING : option);
  }

  static Value defined(Value value) {
    return map(value, option -> isNullish(option) ? NOTHING : option);
  }

  static boolean isNullish(Value option) {
    return option == Constant.UNDEFINED || option == Constant.NULL;
  }

  static boolean contains(List<Value> values, Value value) {
    for (Value other : values) {
      if (same(other, value)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether two values are known to be the same. Use it in place of {@code equals}, which for a
   * record links a method handle on first use and so slows the start. It may say no for equal
   * arrays and instances, which only costs a repeated option.
   */
  @SuppressWarnings("ReferenceEquality")
  public static boolean same(Value a, Value b) {
    if (a == b) {
      return true;
    }
    if (a.getClass() != b.getClass()) {
      return false;
    }
    if (a instanceof Text x && b instanceof Text y) {
      // Paths begin alike, so their hashes tell them apart sooner.
      return x.fromLocation() == y.fromLocation()
          && x.text().hashCode() == y.text().hashCode()
          && x.text().equals(y.text());
    }
    if (a instanceof Unknown x && b instanceof Unknown y) {
      return x.reason().equals(y.reason());
    }
    if (a instanceof Numeric x && b instanceof Numeric y) {
      return x.number() == y.number();
    }
    if (a instanceof Builtin x && b instanceof Builtin y) {
      return x.name().equals(y.name()) && x.anchor().equals(y.anchor());
    }
    if (a instanceof Allocated x && b instanceof Allocated y) {
      return x.node().equals(y.node()) && x.frame() == y.frame();
    }
    if (a instanceof Field x && b instanceof Field y) {
      return Objects.equals(x.name(), y.name()) && same(x.value(), y.value());
    }
    if (a instanceof Items x && b instanceof Items y) {
      return x.items().size() == 1
          && y.items().size() == 1
          && x.exact() == y.exact()
          && same(x.items().get(0), y.items().get(0));
    }
    return a instanceof Exports x && b instanceof Exports y && x.owner().equals(y.owner());
  }
}
