package dev.nodetrace.conformance.resolver;

import java.util.Locale;

/** One request in one tree, which Node and the resolver under test answer differently. */
record Finding(String source, CaseTree tree, Query query, Answer node, Answer actual) {
  Finding in(CaseTree smaller) {
    return new Finding(source, smaller, query, node, actual);
  }

  /** Findings of one kind have the same mode and the same sorts of answer. */
  String kind() {
    return "%s: Node gives %s, the resolver %s"
        .formatted(query.mode().name().toLowerCase(Locale.ROOT), sortOf(node), sortOfActual());
  }

  private String sortOfActual() {
    if (actual.kind != node.kind || actual.kind == Answer.Kind.FAILURE) {
      return sortOf(actual);
    }
    if (actual.value.equals(node.value)) {
      return "another format";
    }
    boolean isSameFile =
        actual.kind == Answer.Kind.FILE && withoutSuffix(actual).equals(withoutSuffix(node));
    return isSameFile ? "another query or fragment" : "another one";
  }

  private static String withoutSuffix(Answer file) {
    return file.value.replaceFirst("(?s)[?#][^/]*$", "");
  }

  private static String sortOf(Answer answer) {
    return switch (answer.kind) {
      case FILE -> "a file";
      case BUILTIN -> "a builtin";
      case URL -> "a URL";
      case FAILURE -> answer.toString();
      case CRASH -> "a crash";
    };
  }
}
