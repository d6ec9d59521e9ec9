// The frames of the protocol: the lengths of the JSON and of the body, and then those two.
'use strict';

const HEAD_BYTES = 8;
// No reply is longer than a string can be, so more means that something else has been printed.
const MAX_JSON_BYTES = 2 ** 29;

/**
 * @param {object} fields
 * @param {number} bodyLength
 * @returns {Buffer} the frame, up to its body
 */
function frameHead(fields, bodyLength) {
  const head = Buffer.from(' '.repeat(HEAD_BYTES) + JSON.stringify(fields));
  head.writeUInt32BE(head.length - HEAD_BYTES, 0);
  head.writeUInt32BE(bodyLength, 4);
  return head;
}

/**
 * @template Message
 * @param {(message: Message) => void} onMessage
 * @returns {(chunk: Buffer) => void} takes the stream, piece by piece. Java sends no bodies.
 */
function frameReader(onMessage) {
  /** @type {Buffer[]} */
  let chunks = [];
  let held = 0;
  let wanted = HEAD_BYTES;
  return (chunk) => {
    chunks.push(chunk);
    held += chunk.length;
    if (held < wanted) return;
    let rest = chunks.length === 1 ? chunk : Buffer.concat(chunks);
    for (wanted = HEAD_BYTES; rest.length >= HEAD_BYTES; wanted = HEAD_BYTES) {
      wanted += rest.readUInt32BE(0);
      if (wanted > MAX_JSON_BYTES || rest.readUInt32BE(4) !== 0) {
        throw new Error(`it printed ${JSON.stringify(rest.toString('utf8', 0, 200))}`);
      }
      if (rest.length < wanted) break;
      onMessage(JSON.parse(rest.toString('utf8', HEAD_BYTES, wanted)));
      rest = rest.subarray(wanted);
    }
    chunks = rest.length === 0 ? [] : [rest];
    held = rest.length;
  };
}

module.exports = { frameHead, frameReader };
