export default function (plop) {
  plop.setGenerator('class', { prompts: [], actions: [{ type: 'add', path: '{{kebabCase name}}.js', templateFile: 'templates/class.hbs' }] });
}
