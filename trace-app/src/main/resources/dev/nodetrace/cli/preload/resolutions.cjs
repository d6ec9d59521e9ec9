// The two ways to learn what an import has resolved to: from a hook, or from Node's use of `fs`.
'use strict';
const fs = require('fs');
const path = require('path');
const { stackFiles } = require('./callers.cjs');
const { recordModule, recordUnresolved } = require('./modules.cjs');
const { toPath } = require('./paths.cjs');
const { attempt, watch } = require('./watch.cjs');

/**
 * Records what a resolve hook has seen.
 * @param {string} specifier
 * @param {string | undefined} parentURL
 * @param {string | undefined} url what was found, if anything
 */
function recordImport(specifier, parentURL, url) {
  attempt(() => {
    const by = parentURL?.startsWith('file:') ? toPath(parentURL) : '';
    if (url === undefined) recordUnresolved('import', specifier, by || process.cwd() + path.sep);
    else if (url.startsWith('file:')) recordModule(specifier, toPath(url), by);
  });
}

/**
 * Some imports pass no hook. Node still asks `fs` for the real path of each, which shows us the
 * imported file, though not its importer.
 * @param {(file: string) => void} listener
 */
function watchResolvedPaths(listener) {
  watch(fs, 'realpathSync', ([name]) => {
    const asker = stackFiles().find((file) => file !== 'node:internal/modules/helpers');
    if (asker === 'node:internal/modules/esm/resolve') listener(toPath(name));
  });
}

module.exports = { recordImport, watchResolvedPaths };
