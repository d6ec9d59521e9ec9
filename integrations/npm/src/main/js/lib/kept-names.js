// esbuild's keepNames puts calls into functions, which breaks one whose text is sent elsewhere to run.
'use strict';
const { execFileSync } = require('node:child_process');
const { javaCommand } = require('./java.js');

/**
 * Takes out the calls that set a name which the function has anyway.
 * @param {string[]} bundles
 * @param {boolean} hasMaps
 */
function removeNeedlessNames(bundles, hasMaps) {
  const { file, args, env } = javaCommand('dev.nodetrace.npm.BundleNames', [`-Dnodetrace.maps=${hasMaps}`]);
  execFileSync(file, args, { env, input: JSON.stringify(bundles), stdio: 'pipe' });
}

module.exports = { removeNeedlessNames };
