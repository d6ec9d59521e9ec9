package dev.nodetrace.resolver;

/** Why a resolution failed. A constant's name is the {@code code} of Node's own error. */
public enum ErrorCode {
  /** Nothing was found for a require. */
  MODULE_NOT_FOUND,
  /** Nothing was found for an import. */
  ERR_MODULE_NOT_FOUND,
  ERR_UNSUPPORTED_DIR_IMPORT,
  ERR_PACKAGE_PATH_NOT_EXPORTED,
  ERR_PACKAGE_IMPORT_NOT_DEFINED,
  ERR_INVALID_MODULE_SPECIFIER,
  /** Also stands for the errors without a code that Node raises for some broken package.json. */
  ERR_INVALID_PACKAGE_CONFIG,
  ERR_INVALID_PACKAGE_TARGET,
  /** Node raises this only when it goes on to load the module. */
  ERR_UNKNOWN_BUILTIN_MODULE,
  ERR_UNSUPPORTED_RESOLVE_REQUEST,
  ERR_INVALID_URL_SCHEME,
  ERR_INVALID_FILE_URL_HOST,
  ERR_INVALID_FILE_URL_PATH,
  /** A link that the system can follow leads nowhere when Node follows it its own way. */
  ENOENT,
  /** Not Node's: a stray {@code %} in a URL, for which Node raises a URIError without a code. */
  ERR_MALFORMED_URI,
  /** Not Node's: a tsconfig.json cannot be used. */
  ERR_INVALID_TSCONFIG,
  /** Not Node's: aliases lead to each other without end. */
  ERR_ALIAS_CYCLE,
  /** Not Node's: under Plug'n'Play, a package is not declared, or is a peer that none provides. */
  ERR_UNDECLARED_DEPENDENCY,
  /** Not Node's: a Plug'n'Play manifest cannot be used. */
  ERR_INVALID_PNP_MANIFEST;

  /** Whether the request was in order and only its file is missing. */
  public boolean isNotFound() {
    return this == MODULE_NOT_FOUND
        || this == ERR_MODULE_NOT_FOUND
        || this == ERR_UNDECLARED_DEPENDENCY;
  }
}
