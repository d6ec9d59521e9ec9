const fs = require('node:fs');
const path = require('node:path');

const template = fs.readFileSync(path.join(__dirname, '..', 'template.txt'), 'utf8');

module.exports = function greet(language) {
  const words = require(`../locales/${language}.json`);
  return template.trim().replace('{hello}', words.hello).replace('{world}', words.world);
};
