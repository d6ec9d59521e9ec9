package dev.nodetrace.deploy.internal;

/** Tells from a file's name which installed package it belongs to. */
public final class PackageFolders {
  private static final String MODULES = "/node_modules/";

  private PackageFolders() {}

  /** The folder of the innermost installed package that is or holds the file; empty if none. */
  public static String installedFolderOf(String file) {
    int modules = ("/" + file).lastIndexOf(MODULES);
    if (modules < 0) {
      return "";
    }
    int name = modules + MODULES.length() - 1;
    int end = file.indexOf('/', name);
    if (end >= 0 && file.charAt(name) == '@') {
      end = file.indexOf('/', end + 1);
    }
    return end < 0 ? file : file.substring(0, end);
  }

  /** The name by which an installed package's folder is required. */
  public static String nameOf(String folder) {
    int modules = ("/" + folder).lastIndexOf(MODULES);
    return modules < 0 ? folder : folder.substring(modules + MODULES.length() - 1);
  }
}
