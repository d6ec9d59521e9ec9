package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.syntax.Node;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an expression may evaluate to. Compare with {@link Values#same}. */
public sealed interface Value {
  /**
   * Could be anything.
   *
   * @param open whether callers in other files supply it
   */
  record Unknown(String reason, boolean open) implements Value {}

  /** The primitives that have a name. */
  enum Constant implements Value {
    UNDEFINED,
    NULL,
    TRUE,
    FALSE
  }

  /** A known number. */
  record Numeric(double number) implements Value {}

  /**
   * A string, perhaps with holes. A URL object is its text.
   *
   * @param located whether it was built from a module's location or the working directory
   */
  record Text(String text, boolean located) implements Value {}

  /** Any one of several values, none of them a choice. With none, the code is never reached. */
  record Choice(List<Value> options) implements Value {}

  /**
   * An array that was computed.
   *
   * @param known how many of the leading items are sure to stand at their index
   * @param exact whether these are all its items, in order
   */
  record Items(List<Value> items, int known, boolean exact) implements Value {}

  /** An object of which one property is known. The name is null if that is not. */
  record Fields(@Nullable String name, Value value) implements Value {}

  /** The object, array, function, class or regular expression that a node makes. */
  record Allocated(Node node, Frame frame) implements Value {}

  /** The result of {@code new}; with no arguments, any instance. */
  record Instance(Allocated type, @Nullable Arguments arguments) implements Value {}

  /**
   * A modelled part of JavaScript or Node, by a dotted name such as {@code path.join}.
   *
   * @param anchor for {@code require} and its like, the file that it resolves from
   */
  record Builtin(String name, String anchor) implements Value {}

  /** A function with its first arguments given. */
  record Bound(Value function, Arguments arguments) implements Value {}

  /** The {@code module} object of a file, or of a function in a bundle's table of modules. */
  record ModuleObject(Node owner) implements Value {}

  /** The {@code exports} object that a module starts with, or an ES module's namespace. */
  record Exports(Node owner) implements Value {}

  /** The function by which a bundle's modules load each other. */
  record TableLoader(Node table) implements Value {}

  /**
   * Something out of another file, which is not read until the value is forced.
   *
   * @param whole whether it is the module itself rather than a part or a result
   */
  record Imported(String specifier, boolean whole, Supplier<Value> content) implements Value {}
}
