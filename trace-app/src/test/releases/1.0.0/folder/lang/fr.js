module.exports = 'fr';
