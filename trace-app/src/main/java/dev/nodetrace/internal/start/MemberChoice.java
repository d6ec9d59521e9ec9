package dev.nodetrace.internal.start;

import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.start.Named.Use;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import dev.nodetrace.resolver.packages.PackageJson;
import dev.nodetrace.resolver.packages.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Picks the members of a workspace in which a package manager runs a command. */
final class MemberChoice {
  private final StartReader reader;
  private final Call call;
  private final Workspace workspace;

  MemberChoice(StartReader reader, Call call) {
    this.reader = reader;
    this.call = call;
    this.workspace =
        reader
            .files
            .workspaceOf(reader.folderOf(call))
            .orElseThrow(() -> new NotUnderstood(call.program() + " finds no workspace here"));
    reader.name(workspace.root().resolve("package.json"), Use.FILE);
    if (call.program().equals("pnpm")) {
      reader.name(workspace.root().resolve("pnpm-workspace.yaml"), Use.FILE);
    }
  }

  Call inRoot() {
    return call.in(workspace.root().toString());
  }

  /**
   * The call in each member that a filter selects, or in all if there is none. A filter is a name,
   * a folder or a pattern for either. With a {@code !} it leaves out, and with {@code ...} at its
   * end it adds the members that those depend on.
   */
  List<Call> select(List<String> filters) {
    Set<PackageJson> chosen = new LinkedHashSet<>();
    if (filters.stream().allMatch(filter -> filter.startsWith("!"))) {
      chosen.addAll(workspace.members());
    }
    filters.stream().filter(each -> !each.startsWith("!")).forEach(each -> chosen.addAll(of(each)));
    filters.stream()
        .filter(each -> each.startsWith("!"))
        .forEach(each -> of(each.substring(1)).forEach(chosen::remove));
    return chosen.stream().map(member -> call.in(member.root().toString())).toList();
  }

  private List<PackageJson> of(String filter) {
    String selector = call.known(filter).replaceFirst("\\.\\.\\.$", "");
    List<PackageJson> found = new ArrayList<>();
    for (PackageJson member : workspace.members()) {
      if (isNamed(member, selector) || liesAt(member, selector.replaceAll("^\\{(.*)}$", "$1"))) {
        found.add(member);
      }
    }
    if (found.isEmpty()) {
      throw new NotUnderstood(call.show(filter) + " names no member of the workspace");
    }
    for (int i = 0; filter.endsWith("...") && i < found.size(); i++) {
      for (String name : found.get(i).dependencies().keySet()) {
        workspace.member(name).filter(member -> !found.contains(member)).ifPresent(found::add);
      }
    }
    return found;
  }

  /** pnpm lets the scope of a name be left out. */
  private boolean isNamed(PackageJson member, String selector) {
    String name = member.name().orElse("");
    if (selector.contains("*") && !selector.startsWith(".")) {
      return StartFiles.globOf(selector.replace('/', ' ')).matches(name.replace('/', ' '));
    }
    return name.equals(selector)
        || (call.program().equals("pnpm") && name.endsWith("/" + selector));
  }

  /** npm also takes the folder that holds some members. */
  private boolean liesAt(PackageJson member, String selector) {
    if (!selector.contains("*")) {
      Path path = reader.path(call, selector);
      return member.root().equals(path) || path.equals(member.root().getParent());
    }
    Glob glob = StartFiles.globOf(selector.replaceFirst("^\\./", ""));
    return glob.matches(
        reader.folderOf(call).relativize(member.root()).toString().replace('\\', '/'));
  }
}
