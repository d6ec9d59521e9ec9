package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an expression may evaluate to. Compare values with {@link Values#same}. */
public sealed interface Value {
  /**
   * A value that could be anything.
   *
   * @param reason why it is unknown, in words for a warning
   * @param hole what stands for it in a string, which also says what kind of unknown it is
   */
  record Unknown(String reason, char hole) implements Value {
    /** Whether other code supplies it, as for a parameter of an exported function. */
    public boolean fromCallers() {
      return hole == Holes.FROM_CALLERS;
    }
  }

  /** The primitives that have a name. */
  enum Constant implements Value {
    UNDEFINED,
    NULL,
    TRUE,
    FALSE
  }

  /** A known number. */
  record Numeric(double number) implements Value {}

  /** A regular expression that {@code new RegExp} made of known text, written as a literal. */
  record Regex(String literal) implements Value {}

  /**
   * A string, perhaps with holes. A URL object is held as its text.
   *
   * @param fromLocation whether it was built on {@code __dirname}, {@code import.meta.url}, the
   *     working directory or the like, and so is certainly a path
   */
  record Text(String text, boolean fromLocation) implements Value {}

  /** Any one of several values, none of them a choice. With none, the code is never reached. */
  record Choice(List<Value> options) implements Value {}

  /**
   * An array that was computed.
   *
   * @param known how many of the leading items are certain to stand at their index
   * @param exact whether these are all its items, in order
   */
  record Items(List<Value> items, int known, boolean exact) implements Value {}

  /** An object of which one property is known. The name is null if only its value is known. */
  record Field(@Nullable String name, Value value) implements Value {}

  /** The object, array, function, class or regular expression that a node makes. */
  record Allocated(Node node, Frame frame) implements Value {
    /** Whether it is a function or a class, which alone can have instances. */
    boolean isType() {
      return node.is(Kind.FUNCTION) || node.is(Kind.CLASS);
    }
  }

  /** The result of {@code new}; with no arguments, any instance. */
  record Instance(Allocated type, @Nullable CallArguments arguments) implements Value {}

  /**
   * A part of JavaScript or Node, by a dotted name such as {@code path.join}.
   *
   * @param anchor for {@code require} and its like, the file that it resolves from
   */
  record Builtin(String name, String anchor) implements Value {
    public NodeFunction function() {
      return NodeFunction.of(name);
    }
  }

  /** A function with its first arguments given. */
  record Bound(Value function, CallArguments arguments) implements Value {}

  /** The {@code module} object of a file, or of a function in a bundle's table of modules. */
  record ModuleObject(Node owner) implements Value {}

  /** The {@code exports} object that a module starts with, or an ES module's namespace. */
  record Exports(Node owner) implements Value {}

  /** The function by which a bundle's modules load each other. */
  record TableLoader(Node table) implements Value {}

  /**
   * A value from another file. That file is read only if the value is forced, by asking for its
   * content.
   *
   * @param whole whether it is the module itself, and not a property of it or the result of a call
   */
  record Imported(String specifier, boolean whole, Supplier<Value> content) implements Value {}
}
