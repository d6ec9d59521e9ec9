// The recipe for CDK in the manual, through a real `cdk synth` with no route out.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { checkout, library, nodeOf, platform, project, run } from './installed.mjs';

test('cdk synth makes a function that runs', () => {
  const [, recipe] = /```js\n(\/\/ app\.mjs\n[^]*?)```/.exec(fs.readFileSync(path.join(checkout, 'docs/lambda.md'), 'utf8'));
  const home = project({
    'app.mjs': recipe,
    'src/orders.ts': 'import fs from "fs"; export const handler = async (): Promise<string> => fs.readFileSync(__dirname + "/answer.txt", "utf8");',
    'src/answer.txt': 'ordered',
  });
  fs.cpSync('../cdk', home, { recursive: true });
  run(home, process.env, 'npm', 'install', '-D', '--ignore-scripts', '--no-audit', '--no-fund', library, platform);
  const env = { PATH: path.dirname(nodeOf(24)) + path.delimiter + process.env.PATH, HOME: home, CDK_DISABLE_CLI_TELEMETRY: 'true', AWS_EC2_METADATA_DISABLED: 'true' };

  run(home, env, 'unshare', '--map-root-user', '--net', 'node_modules/.bin/cdk', 'synth', '--app', 'node app.mjs', '--no-notices', '--no-lookups');

  const { Resources } = JSON.parse(fs.readFileSync(path.join(home, 'cdk.out/Shop.template.json'), 'utf8'));
  const { Code, Handler } = Object.values(Resources).find(({ Type }) => Type === 'AWS::Lambda::Function').Properties;
  const task = project();
  run(task, process.env, 'unzip', '-q', path.join(home, `cdk.out/asset.${Code.S3Key}`));
  assert.equal(Handler, 'src/orders.handler');
  assert.equal(run(task, {}, nodeOf(22), '-e', 'import("./src/orders.mjs").then((orders) => orders.handler()).then(console.log)'), 'ordered\n');
});
