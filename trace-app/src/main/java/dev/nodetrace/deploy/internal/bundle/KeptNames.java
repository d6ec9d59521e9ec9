package dev.nodetrace.deploy.internal.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Operator;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes out of a bundle the calls by which esbuild sets a name that a function has anyway. They
 * slow the load, and break a function whose text is sent elsewhere to run, as to a browser or a
 * worker.
 */
public final class KeptNames {
  private static final Pattern HELPER =
      Pattern.compile("var\\s(__name\\d*) ?=\\s?\\(\\w+,\\s?\\w+\\) ?=>\\s?__defProp");

  private static final String PURE = "/* @__PURE__ */ ";

  /** One character for each byte, so that the offsets of the tree hold. */
  private final String text;

  private final SourceEdits edits;
  private final boolean keepsColumns;

  private KeptNames(byte[] bundle, boolean keepsColumns) {
    this.text = new String(bundle, ISO_8859_1);
    this.edits = new SourceEdits(bundle);
    this.keepsColumns = keepsColumns;
  }

  /** With {@code keepsColumns}, blanks stand where a call was, for the sake of a source map. */
  public static byte[] withoutNeedless(byte[] bundle, boolean keepsColumns) {
    KeptNames names = new KeptNames(bundle, keepsColumns);
    Matcher helper = HELPER.matcher(names.text);
    if (!helper.find()) {
      return bundle;
    }
    for (Node name : Tree.parse(bundle, Dialect.JS).named(helper.group(1))) {
      Node call = name.parent();
      if (CodeShapes.isCallee(name)
          && call.argumentCount() == 2
          && call.argument(1).is(Kind.STRING)) {
        names.review(call, call.argument(0), call.argument(1).text());
      }
    }
    return names.edits.apply();
  }

  private void review(Node call, Node named, String name) {
    Node parent = call.parent();
    if (named.is(Kind.IDENTIFIER)
        && named.isNamed(name)
        && isStatement(call)
        && isDeclaredFunction(named)) {
      remove(call.start(), afterSemicolon(call.end()));
    } else if (named.is(Kind.THIS)
        && parent.has(Flag.STATIC)
        && parent.childCount() == 1
        && name.equals(nameOf(parent.parent()))) {
      remove(text.lastIndexOf("static", call.start()), text.indexOf('}', call.end()) + 1);
    } else if (named.is(Kind.FUNCTION)
        && name.equals(named.name().is(Kind.EMPTY) ? nameGivenTo(call) : named.name().text())
        && isWholeValue(call)) {
      // The function's own range leaves out parentheses, so the call's punctuation is looked for.
      int marked = call.start() - PURE.length();
      remove(text.startsWith(PURE, marked) ? marked : call.start(), call.callee().end() + 1);
      remove(text.lastIndexOf(',', call.argument(1).start()), call.end());
    }
  }

  private static boolean isStatement(Node call) {
    return call.parent().is(Kind.BLOCK) || call.parent().is(Kind.PROGRAM);
  }

  /** A function in a block becomes a variable that has another name. */
  private static boolean isDeclaredFunction(Node name) {
    Binding binding = name.binding();
    return binding != null
        && binding.writes().stream().anyMatch(write -> write.parent().is(Kind.FUNCTION));
  }

  private static boolean isWholeValue(Node call) {
    return nameGivenTo(call) != null;
  }

  private static @Nullable String nameOf(Node type) {
    if (!type.is(Kind.CLASS)) {
      return null;
    }
    return type.name().is(Kind.EMPTY) ? nameGivenTo(type) : type.name().text();
  }

  /**
   * The name that JavaScript gives to a function or a class that has none, from where it stands.
   */
  private static @Nullable String nameGivenTo(Node value) {
    Node parent = value.parent();
    if (value.indexInParent() != 1) {
      return null;
    }
    boolean isVariable =
        parent.is(Kind.DECLARATOR)
            || (parent.is(Kind.ASSIGN) && parent.operator() == Operator.ASSIGN);
    if (isVariable && parent.child(0).is(Kind.IDENTIFIER)) {
      return parent.child(0).text();
    }
    return parent.is(Kind.PROPERTY) && parent.key().is(Kind.NAME) ? parent.key().text() : null;
  }

  private int afterSemicolon(int end) {
    return text.startsWith(";", end) ? end + 1 : end;
  }

  private void remove(int start, int end) {
    if (keepsColumns) {
      for (int i = start; i < end; i++) {
        edits.replace(i, i + 1, text.charAt(i) == '\n' ? "" : " ");
      }
    } else {
      edits.remove(start, end);
    }
  }
}
