package dev.nodetrace.internal.start;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.shell.ShellLine;
import dev.nodetrace.internal.start.Named.Use;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import dev.nodetrace.internal.start.shell.Scope;
import java.util.ArrayList;
import java.util.List;

/** The programs that the machine supplies, and what each needs of the project. */
final class SystemPrograms {
  private static final String NEED_NOTHING =
      " echo printf true false test sleep wait kill killall pkill pgrep ps date clear cls id whoami"
          + " hostname uname nproc free df expr seq tr printenv ulimit umask type hash getent mktemp"
          + " nc ping lsof fuser pg_isready shopt let sync tput logger jobs disown chcp ";

  private static final String READ_FILES =
      " cat head tail grep egrep sed awk cut sort uniq wc ls stat cmp diff jq yq envsubst base64"
          + " chmod chown tar unzip gunzip gzip openssl curl wget psql mysql mysqladmin mongo mongosh"
          + " redis-cli sqlite3 sha256sum md5sum ";

  private static final String WRITE_FILES = " mkdir touch tee rm rmdir ";
  private static final String COPY_FILES = " cp mv ln rsync ";

  /** These fetch secrets, and run the command that stands after two dashes. */
  private static final String RUN_AFTER_DASHES = " doppler op infisical chamber aws-vault ";

  private final StartReader reader;
  private final Call call;

  SystemPrograms(StartReader reader, Call call) {
    this.reader = reader;
    this.call = call;
  }

  /** False if the program is none of these. */
  boolean run() {
    String key = " " + call.program() + " ";
    List<String> words = call.arguments();
    if (READ_FILES.contains(key)) {
      reader.reads(call, words);
    } else if (WRITE_FILES.contains(key)
        || (key.equals(" find ")
            && words.stream().noneMatch(word -> word.matches("-(exec|ok).*")))) {
      words.forEach(word -> reader.name(call, word, Use.PLACE));
    } else if (COPY_FILES.contains(key) && !words.isEmpty()) {
      reader.reads(call, words.subList(0, words.size() - 1));
      reader.name(call, words.get(words.size() - 1), Use.PLACE);
    } else if (RUN_AFTER_DASHES.contains(key) && words.contains("--")) {
      reader.reads(call, words.subList(0, words.indexOf("--")));
      reader.run(call.running(words.subList(words.indexOf("--") + 1, words.size())));
    } else if (!NEED_NOTHING.contains(key)) {
      return runPrefix();
    }
    return true;
  }

  /** These run the rest of their words as a command. */
  private boolean runPrefix() {
    switch (call.program()) {
      case "env" -> env();
      case "nohup" -> runAfter("", 0);
      case "time" -> runAfter("-p -v -f=", 0);
      case "nice" -> runAfter("-n|--adjustment=", 0);
      case "ionice" -> runAfter("-c= -n= -t", 0);
      case "setsid" -> runAfter("-c -f|--fork -w|--wait", 0);
      case "stdbuf" -> runAfter("-i= -o= -e=", 0);
      case "timeout" ->
          runAfter("-s|--signal= -k|--kill-after= --preserve-status --foreground -v|--verbose", 1);
      case "taskset" -> runAfter("-c|--cpu-list -a", 1);
      case "flock" -> runAfter("-n|--nonblock -x -s -o -w|--timeout=", 1);
      case "tini" -> runAfter("-s -g -v -w -p= -e=", 0);
      case "dumb-init" -> runAfter("-c|--single-child -v|--verbose -r|--rewrite=", 0);
      case "gosu", "su-exec" -> runAfter("", 1);
      case "sudo" -> runAfter("-E|--preserve-env -H -n -u|--user= -g|--group=", 0);
      case "authbind" -> runAfter("--deep", 0);
      case "xvfb-run" -> runAfter("-a|--auto-servernum -n|--server-num= -s|--server-args=", 0);
      case "xargs" -> xargs();
      default -> {
        return false;
      }
    }
    return true;
  }

  private void runAfter(String table, int ownOperands) {
    reader.run(call.running(Flags.leading(call, table).from(ownOperands)));
  }

  /** It adds the words of its input to the command, which by default only prints them. */
  private void xargs() {
    List<String> words = Flags.leading(call, "-0 -r -t -d= -n= -L= -P=").from(0);
    if (!words.isEmpty()) {
      words.add(Scope.COMPUTED);
      reader.run(call.running(words));
    }
  }

  private void env() {
    List<String> given = new ArrayList<>(call.arguments());
    if (given.size() > 1 && given.get(0).equals("-S")) {
      // The first line of a script has these words apart already.
      given.remove(0);
      given.addAll(0, given.get(0).contains(" ") ? ShellLine.words(given.remove(0)) : List.of());
    }
    Flags flags =
        Flags.leading(
            call.running("env", given), "-i|--ignore-environment -u|--unset= -C|--chdir=");
    Call inner = call.in(reader.resolve(call.folder(), flags.last("--chdir", ".")));
    for (String name :
        flags.has("--ignore-environment") ? call.env().keySet() : flags.all("--unset")) {
      inner = inner.with(name, Scope.UNSET);
    }
    reader.run(afterAssignments(inner.running(flags.operands), reader));
  }

  /** The call that {@code A=1 B=2 node server.js} comes to, after {@code env} or the like. */
  static Call afterAssignments(Call call, StartReader reader) {
    Call inner = call;
    int first = 0;
    for (; first < call.words().size(); first++) {
      String word = call.words().get(first);
      List<String> loaded = word.equals(Scope.COMPUTED) ? reader.assignmentsReadLast() : List.of();
      for (String assignment : loaded) {
        inner = inner.perhapsWith(assignment.split("=", 2)[0], assignment.split("=", 2)[1]);
      }
      if (word.indexOf('=') > 0) {
        String[] nameAndValue = word.split("=", 2);
        if (Holes.in(nameAndValue[0])) {
          throw new NotUnderstood("it is unknown which variable " + call.show(word) + " sets");
        }
        inner = inner.with(nameAndValue[0], nameAndValue[1]);
      } else if (loaded.isEmpty()) {
        break;
      }
    }
    return inner.running(call.words().subList(first, call.words().size()));
  }
}
