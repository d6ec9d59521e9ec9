// Tells `check` where the packed program listens, which processes it has, and which of them crash.
'use strict';
const { ChildProcess } = require('child_process');
const net = require('net');
const { isMainThread } = require('worker_threads');
const { CRASHES_FILE, PORTS_FILE, PROCESSES_FILE, addLine } = require('./trial.cjs');
const { wrap } = require('./watch.cjs');

/** @param {net.Server} server */
function notePort(server) {
  const place = server.address();
  if (place && typeof place === 'object') addLine(PORTS_FILE, `${place.port} ${place.address}`);
}

function noteCrash() {
  const isFatal = process.listenerCount('uncaughtException') === 0 && !process.hasUncaughtExceptionCaptureCallback();
  if (isFatal && isMainThread) addLine(CRASHES_FILE, process.argv[1] ?? '');
}

function watchServices() {
  process.on('uncaughtExceptionMonitor', noteCrash);
  addLine(PROCESSES_FILE, String(process.pid));
  wrap(ChildProcess.prototype, 'spawn', (_, call, child) => {
    const result = call();
    if (child.pid) addLine(PROCESSES_FILE, String(child.pid));
    return result;
  });
  wrap(net.Server.prototype, 'listen', (_, call, server) => {
    server.prependOnceListener('listening', () => notePort(server));
    return call();
  });
}

module.exports = { watchServices };
