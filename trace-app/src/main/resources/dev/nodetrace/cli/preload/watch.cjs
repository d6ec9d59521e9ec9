// Lets us look at the calls of a function, while the function does just what it did before.
'use strict';

/**
 * The arguments of a watched call. The program may pass anything.
 * @typedef {any[]} Arguments
 */

/**
 * Runs an action of ours, whose failure must never reach the program.
 * @template T
 * @param {() => T} action
 * @returns {T | undefined}
 */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/**
 * Replaces a function or a class, if this Node has it. Its name and properties stay the same.
 * @param {any} owner
 * @param {string} name
 * @param {(args: Arguments, call: () => any, self?: any) => any} around must return what `call` returns
 */
function wrap(owner, name, around) {
  const original = owner[name];
  if (typeof original !== 'function') return;
  /** @type {Function} */
  const wrapped = new Proxy(original, {
    apply: (target, self, args) => around(args, () => Reflect.apply(target, self, args), self),
    construct: (target, args, subclass) => around(args, () => Reflect.construct(target, args, subclass)),
  });
  owner[name] = wrapped;
  // `stream.constructor === fs.ReadStream` must stay true.
  if (original.prototype?.constructor === original) Reflect.set(original.prototype, 'constructor', wrapped);
}

/**
 * Runs `before` ahead of each call. An argument that it cannot use is for Node to complain about.
 * @param {object} owner
 * @param {string} name
 * @param {(args: Arguments) => unknown} before may change the arguments
 */
function watch(owner, name, before) {
  wrap(owner, name, (args, call) => {
    attempt(() => before(args));
    return call();
  });
}

module.exports = { attempt, watch, wrap };
