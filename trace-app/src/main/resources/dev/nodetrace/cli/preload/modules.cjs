// Records a module together with the way to it. Node answers with real paths, but a deployment also
// needs the links and the package.json that Node passed through.
'use strict';
const path = require('path');
const { append, record } = require('./log.cjs');
const { realPathOf, statOf, toPath } = require('./paths.cjs');
const { isInOutput } = require('./trial.cjs');

/**
 * @param {string} specifier such as `ms` or `@scope/name/file.js`
 * @param {string} from
 */
function packageFolder(specifier, from) {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  for (let folder = from; ; folder = path.dirname(folder)) {
    const candidate = path.join(folder, 'node_modules', name);
    if (statOf(candidate)) return candidate;
    if (folder === path.dirname(folder)) return '';
  }
}

/**
 * @param {string} specifier what the program asked for
 * @param {string} file what Node found
 * @param {string} by
 */
function recordModule(specifier, file, by) {
  if (!path.isAbsolute(file)) return;
  const from = by ? path.dirname(by) : process.cwd();
  const isPath = /^(\.\.?(\/|$)|file:)/.test(specifier) || path.isAbsolute(specifier);
  const named = !isPath ? packageFolder(specifier, from)
    : specifier.startsWith('file:') ? toPath(specifier) : path.resolve(from, specifier);
  for (const way of named ? [named, named + path.extname(file), path.dirname(named)] : []) {
    const real = realPathOf(way);
    if (real && (file === real || file.startsWith(real + path.sep))) {
      if (way === named && file !== real) record('module', path.join(way, 'package.json'), by);
      return record('module', way + file.slice(real.length), by);
    }
  }
  record('module', file, by);
}

/**
 * Records a module whose specifier we did not see. Its path tells which package it is in.
 * @param {'module' | 'hooked'} use
 * @param {string} file as Node reached it, links included
 * @param {string} by
 */
function recordModulePath(use, file, by) {
  const folder = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+(?=[\\/])/.exec(file)?.[0];
  if (folder) record(use, path.join(folder, 'package.json'), by);
  record(use, file, by);
}

/**
 * Records a module that Node did not find for the packed output.
 * @param {'require' | 'import'} how
 * @param {string} specifier
 * @param {string} from the importer, or a folder with a final slash
 */
function recordUnresolved(how, specifier, from) {
  const importer = from.endsWith(path.sep) ? path.join(from, '_') : from;
  if (isInOutput(importer)) append(how, specifier.startsWith('file:') ? toPath(specifier) : specifier, importer);
}

module.exports = { recordModule, recordModulePath, recordUnresolved };
