import mjml2html from 'mjml';
const { html, errors } = await mjml2html('<mjml><mj-body><mj-section><mj-column><mj-text>Hello</mj-text></mj-column></mj-section></mj-body></mjml>', { minify: true });
console.log(html.length, html.includes('Hello'), errors);
