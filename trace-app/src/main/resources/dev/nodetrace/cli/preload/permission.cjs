// Under `node --permission` our preload may neither load nor log, unless flags allow it. Node
// refuses those flags without --permission, so they go only where it is. Preload.java does
// the same for the command itself.
'use strict';
const path = require('path');

const PERMISSION = /^--(experimental-)?permission$/;
const TAKES_VALUE = /^(-[Cepr]|--(allow-fs-(read|write)|conditions|env-file|eval|import|(experimental-)?loader|print|require))$/;

/** @param {string} program */
const isNode = (program) => program === process.execPath || /^node(js|\d+)?(\.exe)?$/.test(path.basename(program));

/**
 * Gives the index of --permission among Node's own flags, or -1. In `node app.js --permission` the
 * flag is the script's.
 * @param {string[]} args
 */
function permissionIndex(args) {
  for (let i = 0; args[i]?.startsWith('-') && args[i] !== '--'; i += TAKES_VALUE.test(args[i]) ? 2 : 1) {
    if (PERMISSION.test(args[i])) return i;
  }
  return -1;
}

/**
 * Gives the flags that let our preload work. The program gets no other right.
 * @param {string} logFile
 */
const grants = (logFile) => [`--allow-fs-read=${path.join(path.dirname(logFile), '*')}`, `--allow-fs-write=${logFile}`];

/**
 * Tells whether some words of a shell command start Node with --permission.
 * @param {string[]} words
 */
const startsRestrictedNode = (words) => words.some((word, i) => isNode(word) && permissionIndex(words.slice(i + 1)) >= 0);

module.exports = { PERMISSION, grants, isNode, permissionIndex, startsRestrictedNode };
