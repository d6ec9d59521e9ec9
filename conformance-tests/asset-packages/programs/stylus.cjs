const stylus = require('stylus');
stylus.render('a\n  color: lighten(#336, 20%)\n  width: abs(-4px)\n', (error, css) => {
  if (error) throw error;
  console.log(css);
});
