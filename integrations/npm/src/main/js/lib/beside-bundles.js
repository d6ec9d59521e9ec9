// Copies the pinned files into esbuild's folder, and tells each bundle the way to them.
'use strict';
const fs = require('node:fs');
const path = require('node:path');

/** Stands for the way from a bundle to that folder, until the bundle is written. */
const ROOT = 'nodetrace-root:';

/** Lists what the last build has copied. Nothing else in the folder is ever replaced or removed. */
const RECORD = '.nodetrace-copied.json';

/**
 * @param {string} from
 * @returns {string[]}
 */
function filesIn(from) {
  const names = fs.readdirSync(from, { recursive: true, encoding: 'utf8' });
  return names.filter((name) => !name.startsWith('.nodetrace') && fs.statSync(path.join(from, name)).isFile());
}

/**
 * @param {string} folder
 * @returns {Set<string>}
 */
function copiedBefore(folder) {
  const file = path.join(folder, RECORD);
  /** @type {string[]} */
  const names = fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')).files : [];
  return new Set(names.filter((name) => path.join(folder, name).startsWith(folder + path.sep)));
}

/**
 * @param {string} bundle
 * @param {string} folder
 * @param {string} helpers
 */
function finish(bundle, folder, helpers) {
  const up = path.relative(path.dirname(bundle), folder).replaceAll(path.sep, '/');
  const text = fs.readFileSync(bundle, 'utf8').replaceAll(ROOT, up && `${up}/`);
  const map = text.match(/^\/\/# sourceMappingURL=.*\n?$(?![^])/m)?.index ?? text.length;
  fs.writeFileSync(bundle, /__nodetrace_\w+\("/.test(text) ? text.slice(0, map) + helpers + text.slice(map) : text);
}

/** @param {{ from: string, folder: string, base: string, bundles: string[], helpers: string, makesModule: boolean }} build */
function placeBesideBundles({ from, folder, base, bundles, helpers, makesModule }) {
  if (!path.relative(fs.realpathSync(folder), base).startsWith('..')) {
    throw new Error(`${folder} holds the project; give esbuild a folder of its own`);
  }
  const names = filesIn(from);
  const earlier = copiedBefore(folder);
  const taken = names.find((name) => {
    const file = path.join(folder, name);
    return bundles.includes(file) || (!earlier.has(name) && fs.existsSync(file) && !fs.readFileSync(file).equals(fs.readFileSync(path.join(from, name))));
  });
  if (taken) throw new Error(`the program needs ${taken}, and ${folder} has another file of that name; remove it, or rename the bundle`);
  const isModuleScope = names.includes('package.json') && /"type"\s*:\s*"module"/.test(fs.readFileSync(path.join(from, 'package.json'), 'utf8'));
  if (isModuleScope && !makesModule && bundles.some((file) => file.endsWith('.js'))) {
    throw new Error(`the program needs its package.json, which says "type": "module"; use format: 'esm', or the ending .cjs`);
  }
  for (const name of earlier) if (!bundles.includes(path.join(folder, name))) fs.rmSync(path.join(folder, name), { force: true });
  fs.writeFileSync(path.join(folder, RECORD), JSON.stringify({ version: 1, files: names }));
  fs.cpSync(from, folder, { recursive: true, filter: (file) => !path.relative(from, file).startsWith('.nodetrace') });
  bundles.forEach((bundle) => finish(bundle, folder, helpers));
}

module.exports = { placeBesideBundles };
