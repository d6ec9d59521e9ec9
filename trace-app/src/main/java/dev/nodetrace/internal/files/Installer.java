package dev.nodetrace.internal.files;

import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The package manager that a project is installed with, and how advice is worded for it. */
public enum Installer {
  NPM("npm"),
  PNPM("pnpm"),
  YARN_CLASSIC("yarn"),
  YARN("yarn"),
  BUN("bun");

  private final String command;

  Installer(String command) {
    this.command = command;
  }

  /** The nearest folder decides that has a {@code packageManager} field or a lockfile. */
  public static Installer of(FileTree files, Path folder) {
    try {
      for (Path at = folder; at != null; at = at.getParent()) {
        Installer declared = declaredIn(files, at);
        Installer found = declared != null ? declared : byLockfileIn(files, at);
        if (found != null) {
          return found;
        }
      }
    } catch (IOException closed) {
      // A folder above the project may be closed to us, and only the wording depends on it.
    }
    return NPM;
  }

  private static @Nullable Installer declaredIn(FileTree files, Path folder) throws IOException {
    Object field =
        PackageJsonFile.read(files, folder.resolve("package.json")).fields().get("packageManager");
    String name = field instanceof String text ? text : "";
    if (name.startsWith("yarn@")) {
      return name.startsWith("yarn@1.") ? YARN_CLASSIC : YARN;
    }
    for (Installer installer : values()) {
      if (name.startsWith(installer.command + "@")) {
        return installer;
      }
    }
    return null;
  }

  private static @Nullable Installer byLockfileIn(FileTree files, Path folder) throws IOException {
    if (has(files, folder, "pnpm-lock.yaml") || has(files, folder, "pnpm-workspace.yaml")) {
      return PNPM;
    }
    if (has(files, folder, "bun.lock") || has(files, folder, "bun.lockb")) {
      return BUN;
    }
    if (has(files, folder, "yarn.lock")) {
      return has(files, folder, ".yarnrc.yml") || has(files, folder, ".pnp.cjs")
          ? YARN
          : YARN_CLASSIC;
    }
    return has(files, folder, "package-lock.json") || has(files, folder, "npm-shrinkwrap.json")
        ? NPM
        : null;
  }

  private static boolean has(FileTree files, Path folder, String name) throws IOException {
    return files.stat(folder.resolve(name)).isFile();
  }

  /** The command that runs a script, whose name is already a word of the shell. */
  public String run(String script) {
    return command + (script.equals("start") ? " " : " run ") + script;
  }

  /**
   * The command that makes a package a production dependency, also if it is one for development.
   */
  public String addForProduction(String name) {
    return switch (this) {
      case NPM -> "npm install --save-prod " + name;
      case PNPM -> "pnpm add --save-prod " + name;
      case YARN_CLASSIC, YARN, BUN -> remove(name) + " && " + command + " add " + name;
    };
  }

  public String addForDevelopment(String name) {
    return command + (this == NPM ? " install -D " : this == BUN ? " add -d " : " add -D ") + name;
  }

  public String remove(String name) {
    return command + (this == NPM ? " uninstall " : " remove ") + name;
  }

  /** How to install the dependencies for another platform, as the end of a sentence. */
  public String installFor(Platform target) {
    boolean hasLibc = !target.libc().isEmpty();
    String flags = " install --os=" + target.os() + " --cpu=" + target.arch();
    return switch (this) {
      case NPM, PNPM -> command + flags + (hasLibc ? " --libc=" + target.libc() : "");
      case BUN -> command + flags;
      case YARN_CLASSIC -> "yarn install --ignore-platform";
      case YARN ->
          ("supportedArchitectures: {os: [" + target.os() + "], cpu: [" + target.arch() + "]")
              + (hasLibc ? ", libc: [" + target.libc() + "]" : "")
              + "} in .yarnrc.yml and yarn install";
    };
  }

  /** Whether {@code start} also runs {@code prestart} and {@code poststart}. */
  public boolean runsPreAndPost() {
    return this != YARN;
  }
}
