// TypeScript names a file as its source, or with no ending. These find what was compiled from it.
/* global __nodetrace_folder, __nodetrace_require */
/** @param {string} way @param {string | URL} name @returns {string | undefined} */
function __nodetrace_compiled(way, name) {
  const load = __nodetrace_require(way), text = String(name), paths = load("node:path");
  if (!/^(\.\.?[\\/]|file:)/.test(text) && !paths.isAbsolute(text)) return undefined;
  const file = text.startsWith("file:") ? load("node:url").fileURLToPath(text) : paths.resolve(__nodetrace_folder(way), text);
  const stem = file.replace(/\.([cm]?[jt]s|[jt]sx)$/, "");
  /** @param {string} each */
  const isFile = (each) => { try { return load("node:fs").statSync(each).isFile(); } catch { return false; } };
  if (!/\.([cm]?ts|[jt]sx)$/.test(file) && isFile(file)) return undefined;
  const stems = [stem, paths.join(file, "index")];
  // What is compiled from a folder that is listed lies in .compiled, at the root of the output.
  for (let root = file; root !== paths.dirname(root); ) {
    root = paths.dirname(root);
    stems.push(...stems.slice(0, 2).map((each) => paths.join(root, ".compiled", paths.relative(root, each))));
  }
  return stems.flatMap((start) => [".js", ".mjs", ".cjs"].map((end) => start + end)).find(isFile);
}
/** @param {string} way @param {string | URL} name */
function __nodetrace_compiledUrl(way, name) {
  const file = __nodetrace_compiled(way, name);
  return file ? __nodetrace_require(way)("node:url").pathToFileURL(file).href + (String(name).match(/^file:.*?([?#].*)/)?.[1] ?? "") : name;
}
/** @param {string} way */
function __nodetrace_requireCompiled(way) {
  const load = __nodetrace_require(way);
  /** @param {string} name */
  const find = (name) => __nodetrace_compiled(way, name) ?? name;
  /** @param {string} name @param {{ paths?: string[] }} [options] */
  const resolve = (name, options) => load.resolve(find(name), options);
  /** @param {string} name */
  const loadCompiled = (name) => load(find(name));
  return Object.assign(loadCompiled, load, { resolve: Object.assign(resolve, load.resolve) });
}
