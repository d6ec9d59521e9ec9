// Arguments: enhanced-resolve's folder, its options as JSON, and the folder to resolve from.
// In: one specifier a line. Out: its path, "ignored" or "failed". All lines are JSON strings.
const fs = require('node:fs');

const [peer, options, folder] = process.argv.slice(2);
const resolve = require(peer).create.sync({ conditionNames: ['node', 'require'], ...JSON.parse(options) });

for (const line of fs.readFileSync(0, 'utf8').split('\n').filter(Boolean)) {
  let answer;
  try {
    answer = resolve(folder, JSON.parse(line)) || 'ignored';
  } catch {
    answer = 'failed';
  }
  console.log(JSON.stringify(answer));
}
