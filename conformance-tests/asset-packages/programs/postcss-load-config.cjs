const path = require('node:path');
const postcss = require('postcss');
const postcssrc = require('postcss-load-config');
postcssrc({}, path.join(__dirname, 'assets/styles'))
  .then(({ plugins }) => postcss(plugins).process('a { user-select: none }', { from: undefined }))
  .then((result) => console.log(result.css));
