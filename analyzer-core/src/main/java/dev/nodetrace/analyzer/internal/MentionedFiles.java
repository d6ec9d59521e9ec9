package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Secrets;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Operator;
import dev.nodetrace.analyzer.internal.values.Syntax;
import java.util.HashSet;
import java.util.Set;

/**
 * The last resort where a folder is too wide to sweep and the rest of the path could not be worked
 * out: the names that go with it usually stand somewhere in the same file, as strings.
 */
final class MentionedFiles {
  private static final int MAX_NAMES = 400;
  private static final int MAX_NAME_LENGTH = 120;

  private final Findings findings;

  MentionedFiles(Findings findings) {
    this.findings = findings;
  }

  void addBeside(String pattern, Node at) {
    addIn(Sweeps.folderOf(pattern), at);
  }

  void addIn(String folder, Node at) {
    boolean isProjectFolder = new Sweeps(findings).isProjectWide(folder);
    if ((isProjectFolder && !findings.isProjectFile())
        || !findings.options.globs()
        || !findings.firstSearchOf(folder)) {
      return;
    }
    Set<String> names = new HashSet<>();
    for (Node string : findings.source.tree().ofKind(Kind.STRING)) {
      if (hasExtension(string)
          && isFileName(string.text())
          && !isTaken(string)
          && names.size() < MAX_NAMES
          && names.add(string.text())) {
        String path = PosixPaths.resolve("/", PosixPaths.join(folder, string.text()));
        findings.add(Use.HAND_OVER, path, Certainty.POSSIBLE, string);
      }
    }
  }

  /** Looks at the bytes, since a large bundle has too many strings to decode. */
  static boolean hasExtension(Node string) {
    byte[] source = string.tree().source();
    if (string.end() - string.start() > MAX_NAME_LENGTH) {
      return false;
    }
    for (int i = string.end() - 3; i > string.start() && i > string.end() - 14; i--) {
      if (source[i] == '.') {
        return true;
      }
    }
    return false;
  }

  static boolean isFileName(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) <= ' ' || ":<>\"'|?\\,;()=".indexOf(text.charAt(i)) >= 0) {
        return false;
      }
    }
    // A secret is listed only for a path that is known to name it.
    return PosixPaths.extname(text).length() > 1 && !Secrets.isSecret(text);
  }

  /** Whether the string is a specifier, or is compared or written to rather than read. */
  private static boolean isTaken(Node string) {
    Node parent = string.parent();
    if (parent.is(Kind.CALL)) {
      String callee = Syntax.calleeName(parent);
      return callee.contains("require")
          || callee.startsWith("write")
          || callee.equals("log")
          || callee.endsWith("With");
    }
    return parent.is(Kind.IMPORT)
        || parent.is(Kind.EXPORT_FROM)
        || parent.is(Kind.DYNAMIC_IMPORT)
        || parent.is(Kind.CASE)
        || (parent.is(Kind.BINARY) && parent.operator() == Operator.STRICT_EQUAL);
  }
}
