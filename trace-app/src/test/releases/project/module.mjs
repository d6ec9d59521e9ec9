import './lib/slow.js';
require('./lib/fast.js');
