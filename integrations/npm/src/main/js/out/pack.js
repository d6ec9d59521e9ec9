'use strict';
const { build } = require('../lib/build.js');

/** @type {typeof import('./pack.js').pack} */
exports.pack = async (options = {}) => {
  const { manifest, log } = await build(options, []);
  if (!options.quiet) process.stderr.write(log);
  return manifest;
};
