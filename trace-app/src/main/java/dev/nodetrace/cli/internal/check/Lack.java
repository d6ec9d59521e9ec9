package dev.nodetrace.cli.internal.check;

/**
 * A file or a folder that a run looked for, the output lacks and the checkout has.
 *
 * @param name from the base, by the way that the run took
 * @param real from the base, with links followed
 */
public record Lack(String name, String real, Form form, Evidence evidence) {
  enum Form {
    /** It was loaded as a module. */
    MODULE,
    /** It was read, run or looked for. */
    FILE,
    /** It must exist, and may be empty. */
    FOLDER
  }

  /** How certainly the program needs it. The most certain comes first. */
  enum Evidence {
    /** The program asked for it. */
    ASKED_FOR,
    /** It lies in a folder that the program tried to list, and that is lacking as a whole. */
    IN_LACKING_FOLDER,
    /** It lies in a folder that the program listed. */
    IN_LISTED_FOLDER,
    /** Programs try it and do without, as they would after a production install. */
    ONLY_TRIED;

    boolean isByListing() {
      return this == IN_LACKING_FOLDER || this == IN_LISTED_FOLDER;
    }
  }

  /** With a final slash for a folder. */
  String shown() {
    return name + (form == Form.FOLDER ? "/" : "");
  }
}
