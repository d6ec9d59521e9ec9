package dev.nodetrace.cli.internal.config;

/** How the value of an option is written in nodetrace.json. */
enum ConfigType {
  /** The option has no key of its own there. */
  NONE,
  BOOLEAN,
  NUMBER,
  STRING,
  NUMBER_OR_STRING,
  /** A path, which starts at the folder of nodetrace.json. */
  PATH,
  PATH_OR_FALSE,
  /** An array of strings, each of which is one use of the flag. */
  STRINGS,
  /** The same, or a single string. */
  STRING_OR_STRINGS,
  /** An array of strings, which the flag takes joined by commas. */
  JOINED_STRINGS,
  /** An object of strings, each entry of which is one use of the flag, as {@code KEY=VALUE}. */
  PAIRS,
  /** An array of objects with a code, a file and a reason, each of which is one use of the flag. */
  ACCEPTANCES,
  /** Any array, which the builder gets as JSON. */
  JSON_ARRAY
}
