import { readFile } from 'node:fs/promises';
import hyphenopoly from 'hyphenopoly';
const hyphenators = hyphenopoly.config({ require: ['de', 'en-us'], hyphen: '-', loader: (file, folder) => readFile(new URL(file, folder)) });
console.log((await hyphenators.get('de'))('Silbentrennung'), (await hyphenators.get('en-us'))('hyphenation'));
