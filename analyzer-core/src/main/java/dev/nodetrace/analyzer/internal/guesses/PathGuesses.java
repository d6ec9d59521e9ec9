package dev.nodetrace.analyzer.internal.guesses;

import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Wildcards;
import dev.nodetrace.analyzer.internal.shell.ShellLine;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Guesses at which strings are paths, and at what becomes of a path whose use is out of sight. */
public final class PathGuesses {
  /** Longer strings are not tried as paths. */
  public static final int MAX_PATH_LENGTH = 200;

  private static final String TASK_FOLDER = "/var/task/";
  private static final List<String> CWD_VARIABLES = List.of("PWD", "INIT_CWD", "LAMBDA_TASK_ROOT");
  private static final List<String> OUTPUT_WORDS =
      List.of("write", "save", "out", "output", "dest", "destination", "tofile");
  private static final List<String> OUTPUT_ENDINGS =
      List.of("", "file", "filename", "dir", "directory", "folder", "path", "json");
  private static final List<String> USUAL_FOLDERS =
      List.of(
          "views",
          "templates",
          "partials",
          "layouts",
          "emails",
          "public",
          "static",
          "assets",
          "locales",
          "i18n",
          "fonts",
          "protos",
          "migrations",
          "seeds");

  private static final int MAX_WORD_LENGTH = 80;
  private static final String[] PATH_KEYS = {
    "dir", "directory", "folder", "path", "root", "dirs", "directories", "folders", "paths", "cwd"
  };

  private static final boolean[] IS_PART_OF_WORD = new boolean[256];

  static {
    for (int c = 0; c < 128; c++) {
      IS_PART_OF_WORD[c] = Character.isLetterOrDigit(c) || "./@_-".indexOf(c) >= 0;
    }
  }

  private PathGuesses() {}

  /** These environment variables hold the working directory. */
  @Guess(effect = Effect.ADDS_FILES, example = "process.env.LAMBDA_TASK_ROOT + '/bin/tool'")
  public static List<String> cwdVariables() {
    return CWD_VARIABLES;
  }

  /** An option or a function of such a name is about a file that will be written. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "render({outputFile: './report.html'})")
  public static boolean namesOutput(String name) {
    String lower =
        name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "").replace("sync", "");
    for (String word : OUTPUT_WORDS) {
      boolean isVerb =
          (word.equals("write") || word.equals("save"))
              && name.length() > word.length()
              && Character.isUpperCase(name.charAt(word.length()));
      if (lower.startsWith(word)
          && (isVerb || OUTPUT_ENDINGS.contains(lower.substring(word.length())))) {
        return true;
      }
    }
    return false;
  }

  /** Words such as 'views' count as paths even without a slash. */
  @Guess(effect = Effect.ADDS_FILES, example = "nunjucks.configure('views')")
  public static boolean isUsualFolder(String word) {
    return USUAL_FOLDERS.contains(word);
  }

  /** Such a word is a path only where it is given to a package, as it has so many other uses. */
  @Guess(effect = Effect.ADDS_FILES, example = "app.use(serve('dist'))")
  public static boolean isBuildFolder(String word) {
    return word.equals("dist") || word.equals("build") || word.equals("out");
  }

  /** A string of this form is a path from the working directory. */
  @Guess(effect = Effect.ADDS_FILES, example = "protobuf.load('protos/user.proto')")
  public static boolean isRelativePath(String text) {
    boolean hasFolders =
        text.indexOf('/') > 0
            && text.length() > 2
            && text.indexOf(' ') < 0
            && text.indexOf(':') < 0;
    return hasFolders || isUsualFolder(text) || isFileName(text.replace(",", ""));
  }

  /** A file's name may hold spaces. A sentence that ends in one names no file that exists. */
  @Guess(effect = Effect.ADDS_FILES, example = "loadFont('fonts/Open Sans.ttf')")
  public static boolean isNameWithSpaces(String text) {
    return text.indexOf(' ') > 0 && isFileName(text.replace(' ', '_'));
  }

  /** A database is often named by a URL with a relative path. Gives that path, or else the text. */
  @Guess(effect = Effect.ADDS_FILES, example = "connect('file:./places.db?mode=ro')")
  public static String pathInUrl(String text) {
    for (String scheme : List.of("sqlite://", "sqlite:", "file:")) {
      if (text.startsWith(scheme)) {
        int query = text.indexOf('?');
        return text.substring(scheme.length(), query < 0 ? text.length() : query);
      }
    }
    return text;
  }

  /** A string of this form names a file in a package. */
  @Guess(effect = Effect.ADDS_FILES, example = "const font = 'some-fonts/sans.ttf'")
  public static boolean isFileInPackage(String text) {
    return !text.startsWith(".")
        && PackagePaths.nameIn(text).length() < text.length()
        && isFileName(text);
  }

  /** A string with an extension, and with no space, quote, colon or the like, is a file's name. */
  @Guess(effect = Effect.ADDS_FILES, example = "'model.wasm'")
  public static boolean isFileName(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) <= ' ' || ":<>\"'|?\\,;()=".indexOf(text.charAt(i)) >= 0) {
        return false;
      }
    }
    return PosixPaths.extname(text).length() > 1;
  }

  /** A string that is a specifier, or is compared, printed or written to, names no further file. */
  @Guess(effect = Effect.ADDS_FILES, example = "name.endsWith('.config.js')")
  public static boolean isUsedOtherwise(Node string) {
    Node parent = string.parent();
    if (parent.is(Kind.CALL)) {
      String callee = CodeShapes.originalName(parent);
      return callee.equals("require")
          || namesOutput(callee)
          || callee.equals("log")
          || callee.endsWith("With");
    }
    return parent.is(Kind.IMPORT)
        || parent.is(Kind.EXPORT_FROM)
        || parent.is(Kind.DYNAMIC_IMPORT)
        || parent.is(Kind.CASE)
        || (parent.is(Kind.BINARY)
            && (parent.operator() == Operator.STRICT_EQUAL
                || parent.operator() == Operator.STRICT_NOT_EQUAL));
  }

  /**
   * A path that is built and never used is needed all the same. It is a hint for tracers, or its
   * use is out of sight.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "path.join(__dirname, 'model.bin');")
  public static Use useOfUnusedPath(String path) {
    return Holes.in(path) ? Use.HAND_OVER : Use.READ;
  }

  /** A path that is printed by itself is for another program to open. */
  @Guess(effect = Effect.ADDS_FILES, example = "console.log(path.join(__dirname, 'bin/tool'))")
  public static boolean printsPathAlone(String builtin, Node call) {
    return builtin.equals("console.log") && call.argumentCount() == 1;
  }

  /** A function that is given a folder and a string joins them. Gives the joined path. */
  @Guess(effect = Effect.ADDS_FILES, example = "load(__dirname, 'routes')")
  public static String joinedWithArgument(String folder, Node string) {
    return PosixPaths.join(folder, string.text());
  }

  /**
   * The words of a command line that look like paths name files. So do those within quotes, which
   * may be a command line again.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "exec('node scripts/job.js --fast')")
  public static List<String> pathsInCommand(String command, String base) {
    // The base may hold blanks and signs of the shell, so a plain word stands in for it.
    String mark = "/\uFDEF";
    List<String> paths = new ArrayList<>();
    for (String word : ShellLine.words(base.length() > 1 ? command.replace(base, mark) : command)) {
      List<String> parts = new ArrayList<>(List.of(word));
      parts.addAll(word.contains(" ") ? List.of(word.split(" ", -1)) : List.of());
      for (String part : parts) {
        String path = part.replace(mark, base);
        if (path.indexOf('/') >= 0 || isFileName(path)) {
          paths.add(path);
        }
      }
    }
    return paths;
  }

  /** The first word of each command in a command line is a program, and so is the one after npx. */
  @Guess(effect = Effect.ADDS_FILES, example = "exec('npx migrate up && seed')")
  public static List<String> programsInCommand(String command) {
    List<String> programs = new ArrayList<>();
    for (List<String> words : ShellLine.commands(command)) {
      words.stream()
          .filter(word -> !word.contains("=") && !word.startsWith("-") && !word.equals("npx"))
          .findFirst()
          .filter(word -> !word.contains("/"))
          .ifPresent(programs::add);
    }
    return programs;
  }

  /**
   * Stars, braces, {@code %s} and {@code %d} are wildcards, which the code that gets the path fills
   * in. Gives the paths with holes for them. The part that it shares with the analysed file's own
   * path is real, and stays.
   */
  @Guess(
      effect = Effect.ADDS_FILES,
      example = "i18n.init({loadPath: __dirname + '/locales/{{lng}}.json'})")
  public static List<String> withHolesForWildcards(String path, String file) {
    int start = commonLength(path, file);
    List<String> patterns = new ArrayList<>();
    for (String glob : Wildcards.alternatives(path.substring(start))) {
      patterns.add(path.substring(0, start) + Wildcards.toHoles(glob));
    }
    return patterns;
  }

  private static int commonLength(String a, String b) {
    int length = 0;
    while (length < a.length() && length < b.length() && a.charAt(length) == b.charAt(length)) {
      length++;
    }
    return length;
  }

  /** A string of this form may name a package, or a file or folder of the project. */
  @Guess(effect = Effect.ADDS_FILES, example = "knex({migrations: {directory: 'db'}})")
  public static boolean isWord(Node string) {
    int start = string.start();
    int end = string.end();
    if (end - start > MAX_WORD_LENGTH || end - start < 4) {
      return false;
    }
    byte[] source = string.tree().source();
    for (int i = start + 1; i < end - 1; i++) {
      if (!IS_PART_OF_WORD[source[i] & 0xFF]) {
        return false;
      }
    }
    return true;
  }

  /**
   * A string that is given to a name such as {@code dir} or {@code migrationsFolder}, alone or in a
   * list or a table, is a path.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "migrate(db, {migrationsFolder: 'ledger'})")
  public static boolean followsPathKey(Node string) {
    Node parent = string.parent();
    Node holder = parent.is(Kind.PROPERTY) ? parent.parent() : parent;
    return isGivenToPathKey(string)
        || ((holder.is(Kind.ARRAY) || holder.is(Kind.OBJECT)) && isGivenToPathKey(holder));
  }

  /** The value stands in <code>{dir: value}</code>, {@code dir = value} or {@code dir || value}. */
  private static boolean isGivenToPathKey(Node value) {
    Node parent = value.parent();
    boolean isFallback = parent.is(Kind.BINARY) && CodeShapes.passesThrough(value);
    if (!(isFallback
            || parent.is(Kind.PROPERTY)
            || parent.is(Kind.ASSIGN)
            || parent.is(Kind.DECLARATOR))
        || value.indexInParent() != 1) {
      return false;
    }
    Node key = parent.child(0);
    String name =
        parent.is(Kind.PROPERTY)
            ? CodeShapes.key(parent)
            : key.is(Kind.IDENTIFIER) ? key.text() : CodeShapes.memberName(key);
    return (name != null && isPathKey(name)) || (isFallback && isGivenToPathKey(parent));
  }

  /** A name such as {@code dir} or {@code migrationsFolder} is given a path. */
  private static boolean isPathKey(String name) {
    for (String ending : PATH_KEYS) {
      int start = name.length() - ending.length();
      if (start >= 0
          && (name.charAt(start) | 32) == ending.charAt(0)
          && name.regionMatches(true, start, ending, 0, ending.length())) {
        return true;
      }
    }
    return false;
  }

  /**
   * A folder that is the {@code cwd} beside a glob is only where that glob starts. Gives the globs.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "glob('steps/*.js', {cwd: __dirname})")
  public static List<Node> globsStartingAt(Node folder) {
    Node property = folder.parent();
    if (!property.is(Kind.PROPERTY) || !"cwd".equals(CodeShapes.key(property))) {
      return List.of();
    }
    Node list = property.parent().parent();
    boolean isOptions =
        list.is(Kind.ARRAY)
            ? property.parent().indexInParent() == 1
            : list.is(Kind.CALL) && property.parent().indexInParent() == 2;
    if (!isOptions) {
      return List.of();
    }
    Node first = list.is(Kind.ARRAY) ? list.child(0) : list.argument(0);
    List<Node> globs = first.is(Kind.ARRAY) ? first.children() : List.of(first);
    return globs.stream()
            .allMatch(
                glob ->
                    glob.is(Kind.STRING) && glob.text().contains("*") && !glob.text().contains(" "))
        ? globs
        : List.of();
  }

  /**
   * Any short line in the project may be a name. Packages hold so many strings that only a word
   * counts there, and only one in small letters unless it has a slash or a dot.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "defaults = {dirs: ['controllers']}")
  public static boolean mayBeName(Node string, boolean isInProject) {
    if (isInProject) {
      String text = string.end() - string.start() <= MAX_PATH_LENGTH ? string.text() : "";
      boolean isOwnFolder = text.equals(".") || text.equals("./");
      return isOwnFolder ? followsPathKey(string) : (text.length() > 1 && text.indexOf('\n') < 0);
    }
    if (!isWord(string)) {
      return false;
    }
    byte[] source = string.tree().source();
    boolean hasCapital = false;
    for (int i = string.start() + 1; i < string.end() - 1; i++) {
      if (source[i] == '/' || source[i] == '.') {
        return true;
      }
      hasCapital |= source[i] >= 'A' && source[i] <= 'Z';
    }
    return !hasCapital;
  }

  /** AWS Lambda puts the program into /var/task. Gives what a path names there, or null. */
  @Guess(effect = Effect.ADDS_FILES, example = "fs.readFileSync('/var/task/fonts/fonts.conf')")
  public static @Nullable String pathInTask(String path) {
    return path.startsWith(TASK_FOLDER) ? "./" + path.substring(TASK_FOLDER.length()) : null;
  }

  /**
   * A path that follows a sign with no blank, as in {@code --config=PATH}, is for another program
   * to open. Gives that path, or else the text.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "console.log(`::add-matcher::${__dirname}/a.json`)")
  public static String pathAfterPrefix(String text, String base) {
    int start = base.length() > 1 ? text.indexOf(base + "/") : -1;
    return start > 0
            && ":=".indexOf(text.charAt(start - 1)) >= 0
            && text.lastIndexOf(' ', start) < 0
        ? text.substring(start)
        : text;
  }
}
