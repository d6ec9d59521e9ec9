// Answers requests with this Node's own resolvers. Run with --expose-internals, because
// import.meta.resolve hides two of the errors and the format.
// In: lines of [specifier, importer, mode]. Out: one JSON string for each, as Answers.java writes them.
const fs = require('node:fs');
const Module = require('node:module');
const { extname } = require('node:path');
const { fileURLToPath, pathToFileURL } = require('node:url');
const { defaultResolve } = require('internal/modules/esm/resolve');

function byRequire(specifier, importer) {
  // What earlier requests left here can change the answer. A fresh process is the standard.
  Module._pathCache = Object.create(null);
  const found = Module.createRequire(importer).resolve(specifier);
  return Module.isBuiltin(found) ? 'node:' + found.replace(/^node:/, '') : found;
}

function byImport(specifier, importer) {
  const { url, format } = defaultResolve(specifier, { parentURL: pathToFileURL(importer).href });
  const parsed = new URL(url);
  if (parsed.protocol === 'node:') return Module.isBuiltin(url) ? url : 'ERR_UNKNOWN_BUILTIN_MODULE';
  if (parsed.protocol !== 'file:') return 'url ' + url;
  const file = fileURLToPath(parsed);
  return `${file}${parsed.search}${parsed.hash} as ${format ?? formatIfPlainScript(file)}`;
}

// Node leaves the format open until it has the source.
function formatIfPlainScript(file) {
  const extension = extname(file);
  if (extension === '.js' || extension === '') return 'commonjs';
  return extension === '.ts' && process.features.typescript ? 'commonjs-typescript' : 'unknown';
}

function answer([specifier, importer, mode]) {
  try {
    return (mode === 'require' ? byRequire : byImport)(specifier, importer);
  } catch (error) {
    if (error.code) return error.code;
    if (error instanceof URIError) return 'ERR_MALFORMED_URI';
    if (error instanceof SyntaxError || error instanceof TypeError) return 'ERR_INVALID_PACKAGE_CONFIG';
    throw error;
  }
}

const lines = fs.readFileSync(0, 'utf8').split('\n').filter(Boolean);
fs.writeFileSync(1, lines.map((line) => JSON.stringify(answer(JSON.parse(line))) + '\n').join(''));
