// Runs the caller's hooks, and puts their results in the protocol's terms.
'use strict';
const { isBuiltin } = require('node:module');
const path = require('node:path');

/** @import { Answer, Question } from './connection.js' */
/** @import { Job } from './job.js' */
/** @import { NodeFileTraceOptions } from '../out/types.js' */

const NAMES = /** @type {const} */ (['readFile', 'stat', 'readlink', 'resolve', 'ignore']);
/** @type {WeakMap<object, number>} */
const numbers = new WeakMap();
let lastNumber = 0;

/**
 * @param {NodeFileTraceOptions} options
 * @returns {Record<string, number>} a number for each hook, which is the same for the same function
 */
function numberHooks(options) {
  /** @type {Record<string, number>} */
  const hooks = {};
  for (const name of NAMES) {
    const hook = options[name];
    if (typeof hook !== 'function') continue;
    hooks[name] = numbers.get(hook) ?? ++lastNumber;
    numbers.set(hook, hooks[name]);
  }
  return hooks;
}

/**
 * A hook says that a module is missing by throwing, which makes a warning and no failure.
 * @param {unknown} error
 */
function isNotFound(error) {
  const { code, message } = /** @type {NodeJS.ErrnoException} */ (Object(error));
  return /MODULE_NOT_FOUND$|^ERR_PACKAGE_/.test(String(code)) || /^(Cannot find (module|package)|Can't resolve) /.test(message);
}

/**
 * @param {Job} job
 * @param {NodeFileTraceOptions} options
 * @returns {(question: Question) => Promise<Answer>}
 */
function hookRunner(job, options) {
  /** @type {Map<string, string>} A resolve hook may answer with a name that only readFile understands. */
  const asAnswered = new Map();

  /** @param {Question} question */
  async function resolve({ id, arguments: [specifier, parent, isCjs] }) {
    /** @type {Job} */
    const own = Object.assign(Object.create(job), { question: id });
    try {
      const answered = [await own.resolve(specifier, parent, own, isCjs)].flat().filter((name) => !isBuiltin(name));
      for (const name of answered) if (!path.isAbsolute(name)) asAnswered.set(path.resolve(name), name);
      return { files: answered.map((name) => path.resolve(name)) };
    } catch (error) {
      if (isNotFound(error)) return { missing: true };
      throw error;
    }
  }

  return async (question) => {
    const [file] = question.arguments;
    switch (question.hook) {
      case 'readFile': {
        const content = (await job.readFile(asAnswered.get(file) ?? file)) ?? undefined;
        return { fields: { exists: content !== undefined }, body: typeof content === 'string' ? Buffer.from(content) : content };
      }
      case 'stat': {
        const stats = await job.stat(file);
        const kind = !stats ? 'absent' : stats.isFile() ? 'file' : stats.isDirectory() ? 'directory' : 'other';
        return { fields: { kind, size: Number(stats?.size ?? 0) } };
      }
      case 'readlink':
        return { fields: { target: (await job.readlink(file)) || null } };
      case 'ignore':
        return { fields: { ignored: typeof options.ignore === 'function' && Boolean(options.ignore(path.normalize(file))) } };
      default:
        return { fields: await resolve(question) };
    }
  };
}

module.exports = { hookRunner, numberHooks };
