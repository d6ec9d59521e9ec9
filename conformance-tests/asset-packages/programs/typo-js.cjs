const Typo = require('typo-js');
const dictionary = new Typo('en_US');
console.log(dictionary.check('misspelled'), dictionary.check('mispelled'));
