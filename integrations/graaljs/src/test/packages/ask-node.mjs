// Prints a line for each package and each way to load it: the way, the name and Node's answer.
import { createRequire } from 'node:module';
import { answer, names } from './questions.mjs';

const require = createRequire(import.meta.url);
for (const name of names) {
  console.log('IMPORT', name, await answer(name, await import(name)));
  console.log('REQUIRE', name, await answer(name, require(name)));
}
