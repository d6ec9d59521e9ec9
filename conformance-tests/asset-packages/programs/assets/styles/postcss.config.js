module.exports = { plugins: { autoprefixer: { overrideBrowserslist: ['safari 12'] } } };
