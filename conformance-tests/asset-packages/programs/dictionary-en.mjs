import en from 'dictionary-en';
import nspell from 'nspell';
const spell = nspell(en);
console.log(spell.correct('color'), spell.correct('colr'));
