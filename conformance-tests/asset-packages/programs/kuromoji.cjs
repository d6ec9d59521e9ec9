const kuromoji = require('kuromoji');
kuromoji.builder({ dicPath: 'node_modules/kuromoji/dict' }).build((error, tokenizer) => {
  if (error) throw error;
  console.log(tokenizer.tokenize('すもももももももものうち').map((token) => token.surface_form));
});
