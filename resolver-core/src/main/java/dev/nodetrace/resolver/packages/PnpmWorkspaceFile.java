package dev.nodetrace.resolver.packages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the {@code packages} list of pnpm-workspace.yaml, in block or flow style. One list of
 * strings does not justify a YAML library in every application that resolves modules.
 */
final class PnpmWorkspaceFile {
  private static final Pattern KEY = Pattern.compile("(?m)^([\"']?)packages\\1[ \\t]*:(?!\\S)");

  private final Path file;
  private final String text;
  private int at;

  private PnpmWorkspaceFile(Path file, String text) {
    this.file = file;
    this.text = text;
  }

  static List<String> packages(Path file, byte[] bytes) throws IOException {
    String text = new String(bytes, Objects.requireNonNullElse(Json.utf16(bytes), UTF_8));
    return new PnpmWorkspaceFile(file, text.replace("\uFEFF", "").replaceAll("\r\n?", "\n")).list();
  }

  private List<String> list() throws IOException {
    List<String> patterns = new ArrayList<>();
    Matcher key = KEY.matcher(text);
    if (!key.find()) {
      return patterns;
    }
    at = key.end();
    if (take("[")) {
      while (!take("]")) {
        patterns.add(scalar(",]\n"));
        if (!take(",") && !text.startsWith("]", at)) {
          throw unexpected();
        }
      }
    } else {
      while (take("- ")) {
        patterns.add(scalar("\n"));
      }
    }
    skipBlanks();
    boolean atNextKey = at == text.length() || text.charAt(at - 1) == '\n';
    if (!atNextKey) {
      throw unexpected();
    }
    return patterns;
  }

  private String scalar(String enders) throws IOException {
    skipBlanks();
    // These begin YAML's aliases, anchors, tags, maps, lists and block text.
    if (at == text.length() || "*&!{[|>,".indexOf(text.charAt(at)) >= 0) {
      throw unexpected();
    }
    if (text.charAt(at) == '\'' || text.charAt(at) == '"') {
      return quoted(text.charAt(at++));
    }
    int from = at;
    while (at < text.length()
        && enders.indexOf(text.charAt(at)) < 0
        && !(text.charAt(at) == '#' && Character.isWhitespace(text.charAt(at - 1)))) {
      at++;
    }
    return text.substring(from, at).strip();
  }

  private String quoted(char quote) throws IOException {
    StringBuilder value = new StringBuilder();
    while (at < text.length() && text.charAt(at) != '\n') {
      char c = text.charAt(at++);
      boolean escapes = quote == '"' ? c == '\\' : text.startsWith("''", at - 1);
      if (escapes && at < text.length()) {
        value.append(text.charAt(at++));
      } else if (c == quote) {
        return value.toString();
      } else {
        value.append(c);
      }
    }
    throw unexpected();
  }

  private boolean take(String token) {
    skipBlanks();
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private void skipBlanks() {
    boolean inComment = false;
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      inComment = c == '#' || (inComment && c != '\n');
      if (!inComment && !Character.isWhitespace(c)) {
        return;
      }
    }
  }

  private IOException unexpected() {
    long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
    return new IOException(
        "Invalid "
            + file
            + ": \"packages\" must be a list of strings, in quotes if they begin with * or !, at line "
            + line);
  }
}
