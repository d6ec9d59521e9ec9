import yargs from 'yargs';
const parser = yargs([]).scriptName('greet').locale('de').option('name', { type: 'string', demandOption: true }).wrap(80);
console.log(await parser.getHelp());
