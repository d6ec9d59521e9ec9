const svgCaptcha = require('svg-captcha');
const svg = svgCaptcha('abcd', { noise: 0 });
console.log(svg.slice(0, 4), svg.match(/<path/g).length);
