const fs = require('node:fs');
const path = require('node:path');
const mustache = require('mustache');

const template = fs.readFileSync(path.join(__dirname, 'templates', 'greeting.mustache'), 'utf8');

exports.handler = (event) => mustache.render(template, event).trim();
