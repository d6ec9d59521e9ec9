// The one Java process that serves this Node. It keeps Node alive only while a request is open.
'use strict';
const { spawn } = require('node:child_process');
const path = require('node:path');
const { frameHead, frameReader } = require('./frames.js');
const { javaCommand, whyNotStarted } = require('./java.js');

const PROTOCOL = 1;
const IDLE_MILLISECONDS = 30_000;
const KEPT_STDERR_CHARS = 2000;

/**
 * @typedef {{ type: 'question', id: number, trace: number, hook: string, arguments: [string, string, boolean] }} Question
 * @typedef {{ type: 'done', id: number, result: unknown } | { type: 'failed', id: number, message: string }} Reply
 * @typedef {{ fields: object, body?: Uint8Array }} Answer
 * @typedef {object} Request
 * @property {(result: unknown) => void} resolve
 * @property {(error: unknown) => void} reject
 * @property {(question: Question) => Promise<Answer>} [answer]
 * @property {{ error: unknown }} [failure] the first exception of a hook
 */

/** @type {Connection | undefined} */
let current;

class Connection {
  /** @type {Map<number, Request>} */
  #requests = new Map();
  /** @type {WeakMap<object, number>} */
  #caches = new WeakMap();
  #cachesInUse = 0;
  #lastId = 0;
  #stderr = '';
  #java;
  /** @type {NodeJS.Timeout | undefined} */
  #idleTimer;
  #unreachable = new FinalizationRegistry((/** @type {number} */ cache) => {
    this.#cachesInUse--;
    this.#send({ type: 'forget', cache });
    this.#updateHold();
  });

  constructor() {
    const { file, args, env } = javaCommand('dev.nodetrace.npm.Server', []);
    // It starts in the root, so that it holds on to no folder of the user's.
    this.#java = spawn(file, args, { env, cwd: path.parse(__dirname).root, windowsHide: true });
    const read = frameReader((/** @type {Question | Reply} */ message) => this.#take(message));
    this.#java.stdout.on('data', (chunk) => {
      try {
        read(chunk);
      } catch (cause) {
        this.#end(new Error(`nodetrace cannot read what its Java process says: ${cause}`, { cause }));
      }
    });
    this.#java.stderr.on('data', (chunk) => (this.#stderr = (this.#stderr + chunk).slice(0, KEPT_STDERR_CHARS)));
    // A write fails only if the process has ended, and then "close" tells why.
    this.#java.stdin.on('error', () => {});
    this.#java.on('error', (error) => this.#end(whyNotStarted(error)));
    this.#java.on('close', (status, signal) => {
      const said = this.#stderr.includes('UnsupportedClassVersionError') ? 'it must be Java 17 or later' : this.#stderr.trim();
      this.#end(new Error(`nodetrace's Java process ended with ${signal ?? `status ${status}`}${said && `: ${said}`}`));
    });
    this.#send({ protocol: PROTOCOL });
  }

  /**
   * @param {object} fields
   * @param {Request['answer']} [answer] runs the hooks of this request
   * @returns {Promise<unknown>}
   */
  request(fields, answer) {
    return new Promise((resolve, reject) => {
      const id = ++this.#lastId;
      this.#send({ ...fields, id });
      this.#requests.set(id, { resolve, reject, answer });
      this.#updateHold();
    });
  }

  /**
   * @param {object} cache
   * @returns {number} its name in the protocol. Java forgets it once the object is collected.
   */
  idOfCache(cache) {
    let id = this.#caches.get(cache);
    if (id === undefined) {
      id = ++this.#lastId;
      this.#caches.set(cache, id);
      this.#cachesInUse++;
      this.#unreachable.register(cache, id);
    }
    return id;
  }

  /** @param {Question | Reply} message */
  #take(message) {
    if (message.type === 'question') {
      void this.#answer(message);
      return;
    }
    const request = this.#requests.get(message.id);
    this.#requests.delete(message.id);
    this.#updateHold();
    if (request?.failure) request.reject(request.failure.error);
    else if (message.type === 'done') request?.resolve(message.result);
    else request?.reject(new Error(message.message));
  }

  /** @param {Question} question */
  async #answer(question) {
    const request = this.#requests.get(question.trace);
    try {
      if (!request?.answer || request.failure) throw new Error('the trace has ended');
      const { fields, body } = await request.answer(question);
      this.#send({ ...fields, type: 'answer', id: question.id }, body);
    } catch (error) {
      if (request) request.failure ??= { error };
      this.#send({ type: 'answer', id: question.id, failed: true });
    }
  }

  /**
   * What is sent in one turn of the event loop goes in one write.
   * @param {object} fields
   * @param {Uint8Array} [body]
   */
  #send(fields, body) {
    const { stdin } = this.#java;
    const head = frameHead(fields, body?.length ?? 0);
    if (stdin.writableCorked === 0) {
      stdin.cork();
      setImmediate(() => stdin.uncork());
    }
    stdin.write(head);
    if (body?.length) stdin.write(body);
  }

  #updateHold() {
    const isBusy = this.#requests.size > 0;
    const pipes = /** @type {import('node:net').Socket[]} */ (this.#java.stdio.slice(0, 3));
    for (const handle of [this.#java, ...pipes]) {
      if (isBusy) handle.ref();
      else handle.unref();
    }
    clearTimeout(this.#idleTimer);
    if (!isBusy && this.#cachesInUse === 0) {
      this.#idleTimer = setTimeout(() => this.#end(new Error('idle')), IDLE_MILLISECONDS).unref();
    }
  }

  /** @param {Error} cause */
  #end(cause) {
    if (current === this) current = undefined;
    this.#java.stdin.destroy();
    for (const request of this.#requests.values()) request.reject(cause);
    this.#requests.clear();
  }
}

/** @returns {Connection} the running process, or a new one */
function connection() {
  return (current ??= new Connection());
}

module.exports = { connection };
