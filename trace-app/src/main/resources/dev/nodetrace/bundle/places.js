// These stand for __filename, __dirname and require.main === module in a bundled module.
/* global __nodetrace_require, __nodetrace_url */
/** @param {string} way @returns {string} */
function __nodetrace_path(way) { return __nodetrace_require("./")("node:url").fileURLToPath(__nodetrace_url(way)); }
/** @param {string} way @returns {string} */
function __nodetrace_folder(way) { return __nodetrace_require("./")("node:path").dirname(__nodetrace_path(way)); }
/** @param {string} way */
function __nodetrace_isMain(way) {
  try { return __nodetrace_require(way).resolve(globalThis.process.argv[1]) === __nodetrace_path(way); } catch { return false; }
}
// Node adds __esModule to an ES module that is required, and an import must not list it.
/** @param {Record<string, unknown>} all */
function __nodetrace_asImported(all) {
  return Object.defineProperties({}, Object.fromEntries(Object.keys(all).map((key) => [key, { get: () => all[key], enumerable: key !== "__esModule" }])));
}
