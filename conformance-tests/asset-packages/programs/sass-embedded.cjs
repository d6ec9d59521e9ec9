const sass = require('sass-embedded');
console.log(sass.compileString('@use "sass:math"; a { b { width: math.div(10px, 4) } }').css);
