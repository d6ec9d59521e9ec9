package dev.nodetrace.analyzer.internal.shell;

import dev.nodetrace.analyzer.internal.shell.Word.Opaque;
import dev.nodetrace.analyzer.internal.shell.Word.Part;
import dev.nodetrace.analyzer.internal.shell.Word.Substitution;
import dev.nodetrace.analyzer.internal.shell.Word.Text;
import dev.nodetrace.analyzer.internal.shell.Word.Variable;
import java.util.ArrayList;
import java.util.List;

/** Parses one word, with its quotes, variables and substitutions. */
final class WordParser {
  private static final String SPECIAL_NAMES = "@*#?$!-";

  private final Cursor in;
  private final int start;
  private final List<Part> parts = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private boolean isTextQuoted;

  private WordParser(Cursor in) {
    this.in = in;
    this.start = in.at;
  }

  /** The word at the cursor. It has no parts if an operator or a blank stands there. */
  static Word word(Cursor in) throws ShellSyntaxException {
    WordParser word = new WordParser(in);
    if (in.peek() == '~' && (in.peek(1) == '/' || Cursor.endsWord(in.peek(1)))) {
      in.at++;
      word.add(new Variable("HOME", "", Word.EMPTY, true));
    } else if (!in.takeAny("<(", ">(").isEmpty()) {
      // bash gives the name of a pipe here.
      Part command = new Substitution(ShellParser.untilParenthesis(in), true);
      word.add(new Opaque(new Word("", List.of(command))));
    }
    while (!Cursor.endsWord(in.peek())) {
      word.readUnquoted();
    }
    return word.finish();
  }

  /** All the text of a here-document, in which only {@code $} and backticks count. */
  static Word document(Cursor in) throws ShellSyntaxException {
    WordParser word = new WordParser(in);
    while (in.peek() != Cursor.END) {
      word.readQuoted("$`\\");
    }
    return word.finish();
  }

  private void readUnquoted() throws ShellSyntaxException {
    if (in.take("\\\n")) {
      return;
    }
    if (in.peek() == '\\' && in.peek(1) != Cursor.END) {
      add(in.peek(1), true);
      in.at += 2;
    } else if (in.take("'")) {
      readSingleQuotes();
    } else if (in.take("\"")) {
      readDoubleQuotes();
    } else if (in.isAt("$'")) {
      readEscapes();
    } else {
      readPlain(false);
    }
  }

  private void readSingleQuotes() throws ShellSyntaxException {
    int end = in.text.indexOf('\'', in.at);
    if (end < 0) {
      throw new ShellSyntaxException("a ' is missing");
    }
    add(new Text(in.text.substring(in.at, end), true));
    in.at = end + 1;
  }

  /** bash reads escapes in {@code $'a\n'}, and other shells do not. */
  private void readEscapes() throws ShellSyntaxException {
    for (in.at += 2; in.peek() != '\'' && in.peek() != Cursor.END; ) {
      in.at += in.peek() == '\\' && in.peek(1) != Cursor.END ? 2 : 1;
    }
    in.expect("'");
    add(new Opaque(Word.EMPTY));
  }

  private void readDoubleQuotes() throws ShellSyntaxException {
    if (in.peek() == '"') {
      add(new Text("", true));
    }
    while (in.peek() != '"' && in.peek() != Cursor.END) {
      readQuoted("$`\\\"");
    }
    in.expect("\"");
  }

  private void readQuoted(String escapable) throws ShellSyntaxException {
    if (in.take("\\\n")) {
      return;
    }
    if (in.peek() == '\\' && escapable.indexOf(in.peek(1)) >= 0) {
      add(in.peek(1), true);
      in.at += 2;
    } else {
      readPlain(true);
    }
  }

  private void readPlain(boolean isQuoted) throws ShellSyntaxException {
    char c = in.peek();
    in.at++;
    if (c != '$' && c != '`') {
      add(c, isQuoted);
      return;
    }
    in.enter();
    if (c == '`') {
      readBackticks(isQuoted);
    } else if (in.take("((")) {
      add(new Opaque(arithmetic(in)));
    } else if (in.take("(")) {
      add(new Substitution(ShellParser.untilParenthesis(in), isQuoted));
    } else if (in.take("{")) {
      readBraces(isQuoted);
    } else {
      String name = Cursor.isDigit(in.peek()) ? in.text.substring(in.at, ++in.at) : takeName();
      if (name.isEmpty()) {
        add('$', isQuoted);
      } else {
        add(new Variable(name, "", Word.EMPTY, isQuoted));
      }
    }
    in.leave();
  }

  private String takeName() {
    return SPECIAL_NAMES.indexOf(in.peek()) >= 0
        ? in.text.substring(in.at, ++in.at)
        : in.takeName();
  }

  private void readBackticks(boolean isQuoted) throws ShellSyntaxException {
    StringBuilder inner = new StringBuilder();
    for (; in.peek() != '`' && in.peek() != Cursor.END; in.at++) {
      if (in.peek() == '\\' && (isQuoted ? "$`\\\"" : "$`\\").indexOf(in.peek(1)) >= 0) {
        in.at++;
      }
      inner.append(in.peek());
    }
    in.expect("`");
    add(new Substitution(ShellParser.whole(in.within(inner.toString())), isQuoted));
  }

  /** What stands between {@code ((} and {@code ))}. The first two are taken already. */
  static Word arithmetic(Cursor in) throws ShellSyntaxException {
    WordParser word = new WordParser(in);
    for (int open = 0; in.peek() != Cursor.END && (open > 0 || in.peek() != ')'); ) {
      open += in.peek() == '(' ? 1 : in.peek() == ')' ? -1 : 0;
      word.readQuoted("$`\\");
    }
    in.expect("))");
    return word.finish();
  }

  private void readBraces(boolean isQuoted) throws ShellSyntaxException {
    String name = Cursor.isDigit(in.peek()) ? in.takeDigits() : takeName();
    if (name.equals("BASH_SOURCE")) {
      in.take("[0]");
    }
    String operator = in.takeAny(":-", ":=", ":+", ":?", "-", "=", "+", "?", "%%", "%", "##", "#");
    boolean isKnown = !name.isEmpty() && (!operator.isEmpty() || in.peek() == '}');
    // The quotes around the braces do not reach into a pattern.
    boolean isOperandQuoted = isQuoted && !operator.startsWith("%") && !operator.startsWith("#");
    WordParser operand = new WordParser(in);
    while (in.peek() != '}' && in.peek() != Cursor.END) {
      if (!isOperandQuoted) {
        operand.readUnquoted();
      } else if (in.take("\"")) {
        operand.readDoubleQuotes();
      } else {
        operand.readQuoted("$`\\\"}");
      }
    }
    Word inner = operand.finish();
    in.expect("}");
    add(isKnown ? new Variable(name, operator, inner, isQuoted) : new Opaque(inner));
  }

  private void add(char c, boolean isQuoted) {
    if (isQuoted != isTextQuoted) {
      endText();
    }
    isTextQuoted = isQuoted;
    text.append(c);
  }

  private void add(Part part) {
    endText();
    parts.add(part);
  }

  private void endText() {
    if (!text.isEmpty()) {
      parts.add(new Text(text.toString(), isTextQuoted));
      text.setLength(0);
    }
  }

  private Word finish() {
    endText();
    return new Word(in.text.substring(start, in.at), List.copyOf(parts));
  }
}
