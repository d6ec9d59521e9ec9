package dev.nodetrace.analyzer.internal.shell;

import dev.nodetrace.analyzer.internal.shell.ShellCommand.Arm;
import dev.nodetrace.analyzer.internal.shell.ShellCommand.Assignment;
import dev.nodetrace.analyzer.internal.shell.ShellCommand.Link;
import dev.nodetrace.analyzer.internal.shell.ShellCommand.Redirection;
import java.util.ArrayList;
import java.util.List;

/** Parses a shell script by the grammar of POSIX. It expands nothing and runs nothing. */
public final class ShellParser {
  /** A here-document whose text starts on the next line. */
  private record Document(Word end, boolean stripsTabs, List<Word> target) {}

  private static final List<String> CLOSERS =
      List.of("then", "elif", "else", "fi", "do", "done", "esac", "}");

  private final Cursor in;
  private final List<Document> documents = new ArrayList<>();

  private ShellParser(Cursor in) {
    this.in = in;
  }

  /** Windows' line ends make no difference. */
  public static ShellCommand parse(String script) throws ShellSyntaxException {
    if (script.indexOf(Cursor.END) >= 0) {
      throw new ShellSyntaxException("it is not text");
    }
    return whole(new Cursor(script.replace("\r\n", "\n")));
  }

  static ShellCommand whole(Cursor in) throws ShellSyntaxException {
    ShellCommand script = new ShellParser(in).list();
    if (in.peek() != Cursor.END) {
      throw in.unexpected();
    }
    return script;
  }

  /** The commands up to a closing parenthesis, which is taken too. */
  static ShellCommand untilParenthesis(Cursor in) throws ShellSyntaxException {
    ShellCommand body = new ShellParser(in).list();
    in.expect(")");
    return body;
  }

  private ShellCommand list() throws ShellSyntaxException {
    in.enter();
    List<ShellCommand> commands = new ArrayList<>();
    for (skipLines(); !isAtEndOfList(); skipLines()) {
      ShellCommand command = chain();
      if (in.take("&")) {
        command = new ShellCommand.Background(command);
      } else if (in.peek() != '\n' && !isAtEndOfList()) {
        in.expect(";");
      }
      commands.add(command);
    }
    in.leave();
    return commands.size() == 1 ? commands.get(0) : new ShellCommand.Sequence(commands);
  }

  private boolean isAtEndOfList() {
    for (String closer : CLOSERS) {
      if (isAtKeyword(closer)) {
        return true;
      }
    }
    return in.peek() == Cursor.END || in.peek() == ')' || in.isAt(";;");
  }

  private ShellCommand chain() throws ShellSyntaxException {
    ShellCommand first = pipeline();
    List<Link> links = new ArrayList<>();
    while (in.isAt("&&") || in.isAt("||")) {
      String operator = in.takeAny("&&", "||");
      skipLines();
      links.add(new Link(operator.equals("&&"), pipeline()));
    }
    return links.isEmpty() ? first : new ShellCommand.Chain(first, links);
  }

  private ShellCommand pipeline() throws ShellSyntaxException {
    boolean isNegated = takeKeyword("!");
    List<ShellCommand> commands = new ArrayList<>(List.of(command()));
    while (!in.isAt("||") && !in.takeAny("|&", "|").isEmpty()) {
      skipLines();
      commands.add(command());
    }
    ShellCommand all = commands.size() == 1 ? commands.get(0) : new ShellCommand.Pipeline(commands);
    return isNegated ? new ShellCommand.Not(all) : all;
  }

  private ShellCommand command() throws ShellSyntaxException {
    in.skipBlanks();
    if (isAtEndOfList()) {
      throw in.unexpected();
    }
    List<Redirection> redirections = new ArrayList<>();
    ShellCommand command;
    if (in.take("((")) {
      command = conditionOf("((", List.of(WordParser.arithmetic(in)));
    } else if (in.take("(")) {
      command = new ShellCommand.Subshell(list());
      in.expect(")");
    } else if (takeKeyword("{")) {
      command = listUntil("}");
    } else if (takeKeyword("if")) {
      command = ifClause();
    } else if (takeKeyword("while")) {
      command = new ShellCommand.While(listUntil("do"), listUntil("done"));
    } else if (takeKeyword("until")) {
      command = new ShellCommand.While(new ShellCommand.Not(listUntil("do")), listUntil("done"));
    } else if (takeKeyword("for")) {
      command = forClause();
    } else if (takeKeyword("case")) {
      command = caseClause();
    } else if (takeKeyword("function")) {
      command = definition(word().source());
    } else if (takeKeyword("[[")) {
      command = doubleBrackets();
    } else {
      command = simple(redirections);
    }
    do {
      in.skipBlanks();
    } while (takeRedirection(redirections));
    return redirections.isEmpty() ? command : new ShellCommand.Redirected(command, redirections);
  }

  private ShellCommand ifClause() throws ShellSyntaxException {
    in.enter();
    ShellCommand test = listUntil("then");
    ShellCommand then = list();
    ShellCommand otherwise = new ShellCommand.Sequence(List.of());
    if (takeKeyword("elif")) {
      otherwise = ifClause();
    } else if (takeKeyword("else")) {
      otherwise = listUntil("fi");
    } else {
      expectKeyword("fi");
    }
    in.leave();
    return new ShellCommand.If(test, then, otherwise);
  }

  private ShellCommand forClause() throws ShellSyntaxException {
    String name = in.takeName();
    if (name.isEmpty()) {
      throw in.unexpected();
    }
    skipLines();
    List<Word> items = new ArrayList<>();
    if (takeKeyword("in")) {
      while (!Cursor.endsWord(in.peek())) {
        items.add(word());
      }
    } else {
      items.add(WordParser.word(in.within("\"$@\"")));
    }
    in.take(";");
    skipLines();
    expectKeyword("do");
    return new ShellCommand.For(name, items, listUntil("done"));
  }

  private ShellCommand caseClause() throws ShellSyntaxException {
    Word subject = word();
    skipLines();
    expectKeyword("in");
    List<Arm> arms = new ArrayList<>();
    for (skipLines(); !takeKeyword("esac"); skipLines()) {
      in.take("(");
      List<Word> patterns = new ArrayList<>();
      do {
        patterns.add(word());
      } while (in.take("|"));
      in.expect(")");
      arms.add(new Arm(patterns, list()));
      if (!isAtKeyword("esac")) {
        in.expect(";;");
      }
    }
    return new ShellCommand.Case(subject, arms);
  }

  private ShellCommand definition(String name) throws ShellSyntaxException {
    if (in.take("(")) {
      in.skipBlanks();
      in.expect(")");
    }
    skipLines();
    in.enter();
    ShellCommand body = command();
    in.leave();
    return new ShellCommand.Definition(name, body);
  }

  /** Between the double brackets of bash, an operator such as {@code &&} is only a word. */
  private ShellCommand doubleBrackets() throws ShellSyntaxException {
    List<Word> words = new ArrayList<>();
    for (skipLines(); !takeKeyword("]]"); skipLines()) {
      String operator = in.takeAny("&&", "||", "(", ")", "<", ">", "|");
      words.add(operator.isEmpty() ? word() : Word.of(operator));
    }
    return conditionOf("[[", words);
  }

  private static ShellCommand conditionOf(String name, List<Word> operands) {
    List<Word> words = new ArrayList<>(List.of(Word.of(name)));
    words.addAll(operands);
    return new ShellCommand.Simple(List.of(), words);
  }

  private ShellCommand simple(List<Redirection> redirections) throws ShellSyntaxException {
    List<Assignment> assignments = new ArrayList<>();
    List<Word> words = new ArrayList<>();
    for (; ; in.skipBlanks()) {
      if (takeRedirection(redirections) || (words.isEmpty() && takeAssignment(assignments))) {
        continue;
      }
      if (Cursor.endsWord(in.peek()) && !isAtProcess()) {
        break;
      }
      words.add(word());
    }
    boolean isBare = assignments.isEmpty() && redirections.isEmpty();
    if (isBare && words.isEmpty()) {
      throw in.unexpected();
    }
    return isBare && words.size() == 1 && in.peek() == '('
        ? definition(words.get(0).source())
        : new ShellCommand.Simple(assignments, words);
  }

  private boolean takeAssignment(List<Assignment> assignments) throws ShellSyntaxException {
    int start = in.at;
    String name = in.takeName();
    String operator = name.isEmpty() ? "" : in.takeAny("=", "+=");
    if (operator.isEmpty()) {
      in.at = start;
      return false;
    }
    List<Word.Part> parts = new ArrayList<>();
    if (operator.equals("+=")) {
      parts.add(new Word.Variable(name, "", Word.EMPTY, true));
    }
    if (in.take("(")) {
      // This is an array of bash.
      for (skipLines(); !in.take(")"); skipLines()) {
        parts.add(new Word.Opaque(word()));
      }
    } else {
      parts.addAll(WordParser.word(in).parts());
    }
    assignments.add(new Assignment(name, new Word(in.text.substring(start, in.at), parts)));
    return true;
  }

  private boolean takeRedirection(List<Redirection> redirections) throws ShellSyntaxException {
    int start = in.at;
    String stream = Cursor.isDigit(in.peek()) ? in.text.substring(in.at, ++in.at) : "";
    String operator =
        isAtProcess()
            ? ""
            : in.takeAny("<<<", "<<-", "<<", "<&", "<>", "<", ">>", ">&", ">|", ">", "&>>", "&>");
    if (operator.isEmpty() || (operator.startsWith("&") && !stream.isEmpty())) {
      in.at = start;
      return false;
    }
    List<Word> target = new ArrayList<>();
    if (operator.equals("<<") || operator.equals("<<-")) {
      documents.add(new Document(word(), operator.equals("<<-"), target));
    } else {
      target.add(word());
    }
    redirections.add(new Redirection(stream, operator, target));
    return true;
  }

  private boolean isAtProcess() {
    return in.isAt("<(") || in.isAt(">(");
  }

  /** Takes a word that must be there, and the blanks around it. */
  private Word word() throws ShellSyntaxException {
    in.skipBlanks();
    Word word = WordParser.word(in);
    if (word.source().isEmpty()) {
      throw in.unexpected();
    }
    in.skipBlanks();
    return word;
  }

  private void skipLines() throws ShellSyntaxException {
    for (in.skipBlanks(); in.take("\n"); in.skipBlanks()) {
      for (Document document : documents) {
        readDocument(document);
      }
      documents.clear();
    }
  }

  private void readDocument(Document document) throws ShellSyntaxException {
    String source = document.end().source();
    String end = source.replace("'", "").replace("\"", "").replace("\\", "");
    StringBuilder text = new StringBuilder();
    while (in.peek() != Cursor.END) {
      while (document.stripsTabs() && in.peek() == '\t') {
        in.at++;
      }
      String line = in.text.substring(in.at, in.endOfLine());
      in.at += line.length();
      in.take("\n");
      if (line.equals(end)) {
        break;
      }
      text.append(line).append('\n');
    }
    String body = text.toString();
    document
        .target()
        .add(end.equals(source) ? WordParser.document(in.within(body)) : Word.of(body));
  }

  private ShellCommand listUntil(String keyword) throws ShellSyntaxException {
    ShellCommand body = list();
    expectKeyword(keyword);
    return body;
  }

  private void expectKeyword(String keyword) throws ShellSyntaxException {
    if (!takeKeyword(keyword)) {
      throw in.missing(keyword);
    }
  }

  private boolean takeKeyword(String keyword) {
    boolean isThere = isAtKeyword(keyword) && in.take(keyword);
    if (isThere) {
      in.skipBlanks();
    }
    return isThere;
  }

  private boolean isAtKeyword(String keyword) {
    return in.isAt(keyword) && Cursor.endsWord(in.peek(keyword.length()));
  }
}
