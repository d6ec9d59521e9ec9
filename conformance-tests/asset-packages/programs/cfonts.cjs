const cfonts = require('cfonts');
console.log(cfonts.render('Hi', { font: 'tiny', env: 'browser' }).array);
