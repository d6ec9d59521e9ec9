module.exports = 'testing';
