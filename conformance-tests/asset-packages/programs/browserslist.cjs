const browserslist = require('browserslist');
console.log(browserslist('> 5% in DE'), browserslist('supports css-grid and chrome < 59'));
