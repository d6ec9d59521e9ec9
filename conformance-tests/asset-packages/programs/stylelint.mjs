import stylelint from 'stylelint';
const { results } = await stylelint.lint({ code: 'a { colr: red } b {}', config: { extends: 'stylelint-config-recommended' } });
console.log(results[0].warnings.map((warning) => warning.rule).sort());
