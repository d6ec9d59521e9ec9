package dev.nodetrace;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import dev.nodetrace.internal.result.DefaultTraceResult;
import dev.nodetrace.internal.result.Wordings;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A project in memory under /app, written as text: a line {@code -- name} starts each file. */
final class Sample {
  final InMemoryFileTree tree = InMemoryFileTree.unix().folder("/app");

  /** The first file is main.js unless it is named. {@code -- name -> target} is a link. */
  static Sample of(String text) {
    Sample sample = new Sample();
    String[] sections =
        (text.startsWith("-- ") ? text : "-- main.js\n" + text).split("(?m)^-- ", -1);
    for (String section : Arrays.asList(sections).subList(1, sections.length)) {
      String[] nameAndText = section.split("\n", 2);
      String[] link = nameAndText[0].split(" -> ", -1);
      if (link.length == 2) {
        sample.tree.link("/app/" + link[0], link[1]);
      } else {
        sample.with(nameAndText[0], nameAndText.length == 2 ? nameAndText[1] : "");
      }
    }
    return sample;
  }

  Sample with(String name, String text) {
    tree.file(name.startsWith("/") ? name : "/app/" + name, text);
    return this;
  }

  Path path(String name) {
    return tree.path("/app").resolve(name);
  }

  NodeTrace.Builder builder() {
    return NodeTrace.builder().base(path("")).platform("linux-x64");
  }

  TraceResult trace() {
    return trace(builder());
  }

  TraceResult trace(NodeTrace.Builder builder) {
    return builder.build().trace(List.of(path("main.js")));
  }

  /** All that a result says, for comparing two. */
  static List<Object> contents(TraceResult result) {
    return List.of(
        result.fileList(),
        result.esmFileList(),
        result.reasons(),
        result.warnings(),
        result.notices());
  }

  /** The result as the command line words it. */
  static TraceResult withFlags(TraceResult result) {
    return DefaultTraceResult.worded(
        result, advice -> Wordings.asFlag(advice, result.base()), tree -> tree);
  }
}
