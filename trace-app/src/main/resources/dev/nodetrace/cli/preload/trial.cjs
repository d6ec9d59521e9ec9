// What `check` says about a run of the packed output. A run of the user's own command has none of it.
'use strict';
const { closeSync, openSync, readFileSync, writeSync } = require('fs');
const path = require('path');
const { attempt } = require('./watch.cjs');

/**
 * StartedCommand.java writes this.
 * @typedef {object} Trial
 * @property {string[]} lines the shell commands, of which each runs if the one before it succeeds
 * @property {string} nodeOptions
 * @property {string} output the folder into which the program was packed
 * @property {string} checkout the folder from which it was packed
 * @property {string[]} supplied the folders of the packages that the host supplies
 */

const folder = path.dirname(__dirname);

/** @type {Trial | undefined} */
const trial = attempt(() => JSON.parse(readFileSync(path.join(folder, 'trial.json'), 'utf8')));

/** Each line is the id of a process that must be stopped in the end. */
const PROCESSES_FILE = path.join(folder, 'processes.txt');
/** Each line is a port on which the program listens, a blank, and the address. */
const PORTS_FILE = path.join(folder, 'ports.txt');
/** Each line is the script of a process that has died of an exception. */
const CRASHES_FILE = path.join(folder, 'crashes.txt');

/** @type {(file: string, parent: string) => boolean} */
const isWithin = (file, parent) => file === parent || file.startsWith(parent + path.sep);

/** @param {string} file */
const isInOutput = (file) => trial !== undefined && isWithin(file, trial.output);

/** @type {(file: string, line: string) => void} */
const addLine = (file, line) => attempt(() => {
  const descriptor = openSync(file, 'a');
  writeSync(descriptor, `${line}\n`);
  closeSync(descriptor);
});

module.exports = { CRASHES_FILE, PORTS_FILE, PROCESSES_FILE, addLine, isInOutput, isWithin, trial };
