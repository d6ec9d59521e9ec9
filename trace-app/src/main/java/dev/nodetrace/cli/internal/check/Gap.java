package dev.nodetrace.cli.internal.check;

/** Something that a run may have loaded without the preload seeing it. */
public enum Gap {
  /** The preload was not allowed to write its log. */
  PERMISSION(
      "check cannot see what Node loads when a shell or a script starts it with --permission;"
          + " give `node --permission ...` as the command itself"),

  /** Every file was seen, but not always who imported it. Only --from-traced depends on that. */
  IMPORTERS(
      "on Node 20 and 22, check cannot see the importer of every file if the program has loader"
          + " hooks or may start no thread; run it without --from-traced too");

  private final String message;

  Gap(String message) {
    this.message = message;
  }

  /** What to tell the user. */
  public String message() {
    return message;
  }
}
