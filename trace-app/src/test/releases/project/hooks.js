module.exports = { resolve: (id, parent, next) => next(id === 'shim' ? './vendor/shim' : id, parent) };
