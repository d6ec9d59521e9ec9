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
