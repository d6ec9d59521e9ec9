package dev.nodetrace.analyzer.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One file's bytes, parsed when first asked. Safe to share between threads. */
public final class Source {
  private static final byte[] JSON_PREFIX = "module.exports=".getBytes(UTF_8);

  private final String path;
  private final byte[] bytes;
  private @Nullable Tree tree;

  public Source(String path, byte[] bytes) {
    this.path = path;
    this.bytes = bytes;
  }

  public String path() {
    return path;
  }

  public byte[] bytes() {
    return bytes;
  }

  public synchronized Tree tree() {
    if (tree == null) {
      tree = Tree.parse(path.endsWith(".json") ? asModule(bytes) : bytes, Dialect.of(path));
    }
    return tree;
  }

  /** Whether the word stands anywhere in the file. Far cheaper than parsing it. */
  public boolean mentions(String word) {
    return new String(bytes, StandardCharsets.ISO_8859_1)
        .contains(new String(word.getBytes(UTF_8), StandardCharsets.ISO_8859_1));
  }

  private static byte[] asModule(byte[] json) {
    byte[] module = Arrays.copyOf(JSON_PREFIX, JSON_PREFIX.length + json.length);
    System.arraycopy(json, 0, module, JSON_PREFIX.length, json.length);
    return module;
  }
}
