// Speaks the protocol of `nodetrace resolve --batch` with this Node's own resolvers. It needs
// --expose-internals, because import.meta.resolve hides two of the errors and the format.
const Module = require('node:module');
const { extname } = require('node:path');
const readline = require('node:readline');
const { fileURLToPath, pathToFileURL } = require('node:url');

/** @typedef {{ path?: string, suffix?: string, format?: string, builtin?: string, url?: string, error?: string }} Answer */

/** @type {{ defaultResolve(specifier: string, context: { parentURL: string }): { url: string, format?: string } }} */
// @ts-expect-error Node's internals have no types.
const { defaultResolve } = require('internal/modules/esm/resolve');

/** @type {(specifier: string, importer: string) => Answer} */
function byRequire(specifier, importer) {
  // What earlier requests left here can change the answer. A fresh process is the standard.
  Object.assign(Module, { _pathCache: Object.create(null) });
  const found = Module.createRequire(importer).resolve(specifier);
  return Module.isBuiltin(found) ? { builtin: found } : { path: found };
}

/** @type {(specifier: string, importer: string) => Answer} */
function byImport(specifier, importer) {
  const { url, format } = defaultResolve(specifier, { parentURL: pathToFileURL(importer).href });
  const parsed = new URL(url);
  if (parsed.protocol === 'node:') return Module.isBuiltin(url) ? { builtin: url } : { error: 'ERR_UNKNOWN_BUILTIN_MODULE' };
  if (parsed.protocol !== 'file:') return { url };
  const path = fileURLToPath(parsed);
  return { path, suffix: parsed.search + parsed.hash, format: format ?? formatIfPlainScript(path) };
}

/**
 * Node leaves the format open until it has the source.
 * @param {string} file
 */
function formatIfPlainScript(file) {
  const extension = extname(file);
  if (extension === '.js' || extension === '') return 'commonjs';
  return extension === '.ts' && Reflect.get(process.features, 'typescript') ? 'commonjs-typescript' : 'unknown';
}

/** @type {(request: { specifier: string, from: string, mode: string }) => Answer} */
function answer({ specifier, from, mode }) {
  try {
    return (mode === 'require' ? byRequire : byImport)(specifier, from);
  } catch (error) {
    const { code } = /** @type {NodeJS.ErrnoException} */ (error);
    if (code) return { error: code };
    if (error instanceof URIError) return { error: 'ERR_MALFORMED_URI' };
    if (error instanceof SyntaxError || error instanceof TypeError) return { error: 'ERR_INVALID_PACKAGE_CONFIG' };
    throw error;
  }
}

readline.createInterface({ input: process.stdin }).on('line', (line) => {
  console.log(JSON.stringify(answer(JSON.parse(line))));
});
