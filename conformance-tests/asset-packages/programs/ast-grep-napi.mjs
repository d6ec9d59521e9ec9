import { Lang, parse } from '@ast-grep/napi';
console.log(parse(Lang.JavaScript, 'console.log("hello")').root().find('console.log($A)').getMatch('A').text());
