package dev.nodetrace.npm;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.Secrets;
import dev.nodetrace.internal.result.DefaultTraceResult;
import dev.nodetrace.internal.result.Wordings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A result in the terms of the protocol. */
final class TraceReply {
  private TraceReply() {}

  static Map<String, Object> of(TraceResult result, Set<String> entries) throws IOException {
    List<Object> reasons = new ArrayList<>();
    result.reasons().forEach((file, reason) -> reasons.add(describe(file, reason, entries)));
    List<Object> warnings = new ArrayList<>();
    for (Warning warning :
        DefaultTraceResult.worded(result, Wordings::asKey, tree -> tree).warnings()) {
      warnings.add(
          Map.of(
              "code",
              warning.code(),
              "file",
              warning.file(),
              "line",
              warning.line(),
              "column",
              warning.column(),
              "message",
              warning.message()));
    }
    return Map.of(
        "base",
        result.base().toString(),
        "reasons",
        reasons,
        "esmFileList",
        result.esmFileList(),
        "emptyFolders",
        result.emptyFolders(),
        "warnings",
        warnings,
        "secrets",
        secretsIn(result));
  }

  /**
   * Tools such as Next.js pack only what the parents lead to from an entry. So a file that
   * nodetrace.json or the start script adds is an asset of every entry.
   */
  private static List<Object> describe(String file, Reason reason, Set<String> entries) {
    Set<String> types = new LinkedHashSet<>();
    Set<String> parents = new LinkedHashSet<>(reason.parents());
    boolean isAdded =
        !entries.contains(file)
            && (reason.type().contains(Reason.Type.INITIAL)
                || (parents.isEmpty() && !reason.ignored()));
    for (Reason.Type type : reason.type()) {
      types.add(
          isAdded && type == Reason.Type.INITIAL ? "asset" : type.name().toLowerCase(Locale.ROOT));
    }
    parents.addAll(isAdded ? entries : Set.of());
    parents.remove(file);
    return List.of(file, types, reason.ignored(), parents);
  }

  /** The disk is read and not the hooks, which may be slow and may change the text. */
  private static List<String> secretsIn(TraceResult result) throws IOException {
    FileTree disk = new DiskFileTree();
    List<String> secrets = new ArrayList<>();
    for (String file : result.fileList()) {
      if (!("/" + file).contains("/node_modules/")
          && Secrets.isAt(disk, result.base().resolve(file), file)) {
        secrets.add(file);
      }
    }
    return secrets;
  }
}
