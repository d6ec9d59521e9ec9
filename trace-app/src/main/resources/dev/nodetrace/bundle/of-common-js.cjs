// The two helpers that differ for a bundle that is CommonJS. A "way" is a URL relative to the bundle.
/** @param {string} way */
function __nodetrace_url(way) { return new globalThis.URL(way, require("node:url").pathToFileURL(__filename)).href; }
/** @param {string} way */
function __nodetrace_require(way) { return require("node:module").createRequire(__nodetrace_url(way)); }
