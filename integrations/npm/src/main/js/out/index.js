'use strict';
const { nodeFileTrace } = require('./node-file-trace.js');
const { pack } = require('./pack.js');
const { default: resolve } = require('./resolve-dependency.js');

exports.nodeFileTrace = nodeFileTrace;
exports.resolve = resolve;
exports.pack = pack;
