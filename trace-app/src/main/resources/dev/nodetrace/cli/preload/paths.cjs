// Turns the names that programs give to Node into paths on the disk.
'use strict';
const fs = require('fs');
const path = require('path');
const { fileURLToPath } = require('url');
const { attempt } = require('./watch.cjs');

// These are taken now, before we watch them and before the program can replace them with mocks.
const { readdirSync, realpathSync, statSync } = fs;

/**
 * Gives the absolute path for a string, Buffer or file URL, and '' for anything else.
 * @param {unknown} name
 */
function toPath(name) {
  if (name instanceof URL || String(name).startsWith('file:')) return fileURLToPath(String(name));
  return name && (typeof name === 'string' || Buffer.isBuffer(name)) ? path.resolve(String(name)) : '';
}

/**
 * Yarn's Plug'n'Play makes up paths such as `ms.zip/node_modules/ms/index.js`. This gives the file
 * that really holds the bytes. In `__virtual__/HASH/2/rest`, the 2 means "two folders up".
 * @param {string} file
 */
function onDisk(file) {
  if (!process.versions.pnp) return file;
  const virtual = /^(.*?)[\\/]__virtual__[\\/][^\\/]+[\\/](\d+)[\\/](.*)$/.exec(file);
  const plain = virtual ? path.join(virtual[1], '../'.repeat(Number(virtual[2])), virtual[3]) : file;
  const archive = /^.*?\.zip(?=[\\/])/.exec(plain)?.[0];
  return archive && statOf(archive)?.isFile() ? archive : plain;
}

/** @param {string} file */
const statOf = (file) => attempt(() => statSync(file, { throwIfNoEntry: false }));

/** @param {string} file */
const realPathOf = (file) => attempt(() => realpathSync(file));

/** @param {string} folder */
const entriesOf = (folder) => attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];

/**
 * Tells whether a file is part of this preload.
 * @param {string} file
 */
const isOurs = (file) => file.startsWith(path.dirname(__dirname) + path.sep);

module.exports = { entriesOf, isOurs, onDisk, realPathOf, statOf, toPath };
