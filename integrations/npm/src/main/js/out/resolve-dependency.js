'use strict';
const { isBuiltin } = require('node:module');
const path = require('node:path');
const { connection } = require('../lib/connection.js');

class NotFoundError extends Error {
  code = 'MODULE_NOT_FOUND';

  /**
   * @param {string} specifier
   * @param {string} parent
   */
  constructor(specifier, parent) {
    super(`Cannot find module '${specifier}' loaded from ${parent}`);
  }
}

/**
 * @param {string} specifier
 * @param {string} parent
 * @param {{ conditions?: string[], question?: number }} [job] the one that a resolve hook was given
 * @param {boolean} [isCjs]
 * @returns {Promise<string | string[]>}
 */
async function resolveDependency(specifier, parent, job = {}, isCjs = true) {
  if (isBuiltin(specifier) || specifier.startsWith('node:')) return specifier.replace(/^(node:)?/, 'node:');
  const { question, conditions = ['node'] } = job;
  const request = { type: 'resolve', specifier, parent: path.resolve(parent), isCjs, question, conditions };
  const { files } = /** @type {{ files: string[] }} */ (await connection().request(request));
  if (files.length === 0) throw new NotFoundError(specifier, parent);
  return files.length === 1 ? files[0] : files;
}

Object.defineProperty(exports, '__esModule', { value: true });
exports.default = resolveDependency;
exports.NotFoundError = NotFoundError;
