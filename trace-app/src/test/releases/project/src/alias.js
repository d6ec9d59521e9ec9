module.exports = 'alias';
