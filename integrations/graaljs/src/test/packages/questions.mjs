// For each package, a function that puts it to work. It is given the package's namespace or exports.
const main = (module) => module.default ?? module;
const markdown = '# Title\n\n*a* [link](/to "t") and `code`\n\n1. one\n2. two &amp; é\n\n> quote';
const yaml = 'base: &b {x: 1, y: [true, null, 0x1f]}\ncopy: *b\ntext: |\n  two\n  lines\n';

const questions = {
  acorn: ({ parse }) => parse('class A { #b = async (...c) => await c?.[0] ?? 1 }', { ecmaVersion: 2022 }),
  ajv(module) {
    const schema = { type: 'object', required: ['id'], properties: { tags: { type: 'array', items: { type: 'string', pattern: '^a' } } } };
    const validate = new (main(module))({ allErrors: true }).compile(schema);
    return [validate({ id: 1 }), validate({ tags: ['b', 2] }), validate.errors];
  },
  chalk({ Chalk }) {
    const chalk = new Chalk({ level: 3 });
    return [chalk.red.bold(`a ${chalk.underline('b')}\nc`), chalk.hex('#ff8800').bgRgb(1, 2, 3)('d')];
  },
  'date-fns': ({ addMonths, format, formatDistance, parseISO }) => [
    format(addMonths(parseISO('2024-01-31T12:00'), 1), 'EEEE, do MMMM yyyy'),
    formatDistance(new Date(2020, 0, 1), new Date(2021, 6, 1)),
  ],
  dayjs(module) {
    const day = main(module)('2024-01-31T12:00');
    return [day.add(1, 'month').format('ddd D MMM YYYY'), day.diff('2023-01-01', 'week')];
  },
  'decimal.js'(module) {
    const Decimal = main(module);
    return [new Decimal('0.1').plus('0.2'), Decimal.sqrt(2), Decimal.ln(10).toFixed(15)];
  },
  diff: ({ createPatch, diffWords }) => [diffWords('a quick fox', 'a slow red fox'), createPatch('f', 'a\nb\n', 'a\nc\n')],
  'fast-xml-parser': ({ XMLParser }) => new XMLParser({ ignoreAttributes: false }).parse('<a x="1"><b>2</b><b>c &amp; d</b><e/></a>'),
  'fuse.js': (module) => new (main(module))(['apple', 'maple', 'orange'], { includeScore: true }).search('aple'),
  graphql: ({ buildSchema, graphql }) =>
    graphql({
      schema: buildSchema('type Query { twice(n: Int!): Int }'),
      source: '{ twice(n: 21) }',
      rootValue: { twice: async ({ n }) => 2 * n },
    }),
  handlebars: (module) => main(module).compile('{{#each list}}{{@index}}:{{this}} {{else}}none{{/each}}')({ list: ['<a>', 'b'] }),
  'highlight.js': (module) => main(module).highlight('class A { int b = 1; /* c */ }', { language: 'java' }).value,
  immutable: ({ fromJS, Range }) => [fromJS({ a: { b: [1] } }).updateIn(['a', 'b'], (b) => b.push(2)), Range(0, 9).groupBy((n) => n % 3)],
  'js-yaml': ({ dump, load }) => [load(yaml), dump({ a: [1, { b: 'yes' }] })],
  jsonata: (module) => main(module)('$sum(items[n > 1].(n * price))').evaluate({ items: [{ n: 1, price: 5 }, { n: 3, price: 2.5 }] }),
  katex: (module) => main(module).renderToString('\\frac{a^2}{\\sqrt{b}}'),
  lodash(module) {
    const _ = main(module);
    return [_.groupBy([1.2, 2.1, 2.3], Math.floor), _.template('<%- a %>')({ a: '<' }), _.camelCase('déjà vu')];
  },
  'lodash-es': ({ chunk, merge, sortBy }) => [chunk([1, 2, 3], 2), merge({ a: { b: 1 } }, { a: { c: 2 } }), sortBy(['bb', 'a'], 'length')],
  luxon: ({ DateTime, Duration }) => [
    DateTime.fromISO('2024-03-31T00:30Z').setZone('Europe/Berlin').plus({ hours: 1 }).toISO(),
    Duration.fromObject({ minutes: 150 }).shiftTo('hours', 'minutes').toISO(),
  ],
  'markdown-it': (module) => main(module)({ linkify: true }).render(`${markdown}\n\nexample.com`),
  marked: ({ marked }) => marked.parse(`${markdown}\n\n| a |\n|---|\n| b |`),
  micromark: ({ micromark }) => micromark(markdown),
  moment(module) {
    const day = main(module).utc('2024-01-31');
    return [day.clone().add(1, 'month').format('LLLL'), day.from('2020-01-01T00:00Z')];
  },
  mustache: (module) => main(module).render('{{#list}}{{.}},{{/list}}{{^none}}!{{/none}}', { list: ['<', 2] }),
  ramda: ({ assocPath, filter, map, pipe, sum }) => [pipe(filter((n) => n % 2), map((n) => n * n), sum)([1, 2, 3]), assocPath(['a', 0], 1, {})],
  rxjs: ({ lastValueFrom, mergeMap, range, scan, toArray }) =>
    lastValueFrom(range(1, 4).pipe(mergeMap(async (n) => n * n), scan((a, b) => a + b), toArray())),
  semver(module) {
    const semver = main(module);
    return [semver.maxSatisfying(['1.2.3', '1.9.0', '2.0.0'], '^1.2'), semver.inc('1.2.3', 'preminor', 'rc'), semver.validRange('~1.x')];
  },
  validator(module) {
    const validator = main(module);
    return [validator.isEmail('a@example.com'), validator.isIBAN('DE00123'), validator.normalizeEmail('A.b+c@gmail.com')];
  },
  yaml: ({ parse, stringify }) => [parse(yaml), stringify({ a: [1, { b: 'true' }] })],
  zod({ z }) {
    const user = z.object({ name: z.string().min(2), age: z.coerce.number().int().default(1) });
    return [user.parse({ name: 'Ada', age: '36' }), user.safeParse({ name: 'A', age: 1.5 }).error.issues];
  },
};

export const names = Object.keys(questions);

export async function answer(name, module) {
  return JSON.stringify(await questions[name](module));
}
