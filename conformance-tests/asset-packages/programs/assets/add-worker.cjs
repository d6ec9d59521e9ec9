const { sum } = require('./sum.cjs');
module.exports = ({ a, b }) => sum([a, b]);
