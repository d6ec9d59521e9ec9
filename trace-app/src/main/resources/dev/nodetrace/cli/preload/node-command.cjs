// A start command such as `NODE_OPTIONS=--enable-source-maps node server.js` drops our preload. So
// the supervisor puts a `node` of ours on the PATH, which hands the preload on to the real one.
'use strict';
const fs = require('fs');
const path = require('path');
const { isInOutput } = require('./trial.cjs');

/** @param {string} text */
const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/**
 * Node takes NODE_OPTIONS from an `--env-file` only if the variable is not set, so there ours gives way.
 * @param {string} preload
 */
function scriptFor(preload) {
  return `#!/bin/sh
ours=${quoted(`--require ${JSON.stringify(preload)}`)}
case "\${NODE_OPTIONS:-} $*" in
  *-permission*) ;;
  "$ours --env-file"* | "$ours -"*" --env-file"*)
    if [ "$NODE_OPTIONS" = "$ours" ]; then
      unset NODE_OPTIONS
      set -- --require ${quoted(preload)} "$@"
    fi ;;
  *"$ours"*) ;;
  *) export NODE_OPTIONS="$ours \${NODE_OPTIONS:-}" ;;
esac
exec ${quoted(process.execPath)} "$@"
`;
}

/**
 * Writes our `node`, and gives a PATH in which only the output's own commands come before it.
 * @param {string} searchPath
 */
function withOurNode(searchPath) {
  const folder = path.dirname(__dirname);
  const bin = path.join(folder, 'bin');
  fs.mkdirSync(bin);
  fs.writeFileSync(path.join(bin, 'node'), scriptFor(path.join(folder, 'preload.cjs')), { mode: 0o755 });
  const places = searchPath.split(path.delimiter);
  return [...places.filter(isInOutput), bin, ...places.filter((place) => !isInOutput(place))].join(path.delimiter);
}

module.exports = { withOurNode };
