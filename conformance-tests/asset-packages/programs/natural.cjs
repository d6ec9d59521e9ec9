process.env.DOTENV_CONFIG_QUIET = 'true'; // Otherwise a dependency prints a random tip.
const natural = require('natural');
const tagger = new natural.BrillPOSTagger(new natural.Lexicon('EN', 'N'), new natural.RuleSet('EN'));
console.log(tagger.tag(['I', 'see', 'the', 'man']).taggedWords.map((word) => word.tag));
new natural.WordNet().lookup('tea', (results) => console.log(results.length));
