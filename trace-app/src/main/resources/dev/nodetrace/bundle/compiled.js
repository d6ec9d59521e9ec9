// TypeScript names a file as its source, with no ending, or by an alias. These find what was compiled from it.
/* global __nodetrace_folder, __nodetrace_require */
/** @param {string} name */
function __nodetrace_stem(name) { return name.replace(/\.([cm]?[jt]s|[jt]sx)$/, ""); }
/** @param {string} way @param {Record<string, string>} aliases @param {string | URL} name @returns {string | undefined} */
function __nodetrace_compiled(way, aliases, name) {
  const load = __nodetrace_require(way), text = String(name), paths = load("node:path");
  const alias = Object.keys(aliases).find((each) => [__nodetrace_stem(text), text + "/index", text + ".json"].includes(__nodetrace_stem(each)));
  if (alias) return paths.resolve(__nodetrace_folder(way), aliases[alias]);
  if (!/^(\.\.?[\\/]|file:)/.test(text) && !paths.isAbsolute(text)) return undefined;
  const file = text.startsWith("file:") ? load("node:url").fileURLToPath(text) : paths.resolve(__nodetrace_folder(way), text);
  /** @param {string} each */
  const isFile = (each) => { try { return load("node:fs").statSync(each).isFile(); } catch { return false; } };
  if (!/\.([cm]?ts|[jt]sx)$/.test(file) && isFile(file)) return file;
  const stems = [__nodetrace_stem(file), paths.join(file, "index")];
  // What is compiled from a folder that is listed lies in .compiled, at the root of the output.
  for (let root = file; root !== paths.dirname(root); ) {
    root = paths.dirname(root);
    stems.push(...stems.slice(0, 2).map((each) => paths.join(root, ".compiled", paths.relative(root, each))));
  }
  return [...stems.flatMap((start) => [".js", ".mjs", ".cjs"].map((end) => start + end)), file, file + ".json"].find(isFile);
}
/** @param {string} way @param {string} name */
function __nodetrace_found(way, name) { try { return __nodetrace_require(way).resolve(name); } catch { return undefined; } }
/** @param {string} way @param {Record<string, string>} aliases */
function __nodetrace_importCompiled(way, aliases) {
  /** @param {string | URL} name @param {ImportCallOptions} [options] */
  return async (name, options) => {
    const load = __nodetrace_require(way), file = __nodetrace_compiled(way, aliases, name);
    // The bundle may lie above the node_modules that has the package.
    if (!file) return import(String(name), options).catch((error) => {
      const place = error?.code === "ERR_MODULE_NOT_FOUND" && __nodetrace_found(way, String(name));
      return place ? import(load("node:url").pathToFileURL(place).href, options) : Promise.reject(error);
    });
    if (file.endsWith(".json")) return { ...load(file), default: load(file) };
    const found = await import(load("node:url").pathToFileURL(file).href + (String(name).match(/^(?:file:|\.).*?([?#].*)/)?.[1] ?? ""), options);
    // An ES module that was compiled to CommonJS has its real exports in there.
    return found.default?.__esModule && load.cache[file]?.exports === found.default ? found.default : found;
  };
}
/** @param {string} way @param {Record<string, string>} aliases */
function __nodetrace_requireCompiled(way, aliases) {
  const load = __nodetrace_require(way);
  /** @param {string} name */
  const find = (name) => __nodetrace_compiled(way, aliases, name) ?? name;
  /** @param {string} name @param {{ paths?: string[] }} [options] */
  const resolve = (name, options) => load.resolve(options?.paths ? name : find(name), options);
  /** @param {string} name */
  const loadCompiled = (name) => load(find(name));
  return Object.assign(loadCompiled, load, { resolve: Object.assign(resolve, load.resolve) });
}
