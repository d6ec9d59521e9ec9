// Calls the Vercel function in the working directory, and prints its answers: node call.mjs ROUTE...
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';

const { handler } = JSON.parse(fs.readFileSync('.vc-config.json', 'utf8'));
const { default: app } = await import(pathToFileURL(handler));
const answers = [];
for (const route of process.argv.slice(2)) {
  const response = await app.fetch(new Request(`http://127.0.0.1${route}`));
  answers.push({ status: response.status, body: await response.text() });
}
console.log(JSON.stringify(answers));
