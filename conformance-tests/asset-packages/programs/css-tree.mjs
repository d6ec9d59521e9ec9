import { generate, lexer, parse } from 'css-tree';
console.log(generate(parse('a { color: red }')), lexer.matchProperty('border', '1px solid red').error);
