import fs from 'node:fs';
import wordListPath from 'word-list';
const words = fs.readFileSync(wordListPath, 'utf8').split('\n');
console.log(words.length, words[1000]);
