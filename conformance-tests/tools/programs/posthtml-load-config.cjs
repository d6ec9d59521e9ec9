const posthtml = require('posthtml');
const posthtmlrc = require('posthtml-load-config');
posthtmlrc().then(({ plugins, options }) => posthtml(plugins).process('<p>{{ drink }}</p>', options)).then((result) => console.log(result.html));
