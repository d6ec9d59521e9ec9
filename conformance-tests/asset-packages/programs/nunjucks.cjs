const nunjucks = require('nunjucks');
nunjucks.configure('programs/assets/nunjucks', { autoescape: true });
console.log(nunjucks.render('index.njk', { name: '<Ada>' }));
