// The two helpers that differ for a bundle that is an ES module. A "way" is a URL relative to the bundle.
import { createRequire as __nodetrace_createRequire } from "node:module";
/** @param {string} way */
function __nodetrace_url(way) { return new globalThis.URL(way, import.meta.url).href; }
/** @param {string} way */
function __nodetrace_require(way) { return __nodetrace_createRequire(__nodetrace_url(way)); }
