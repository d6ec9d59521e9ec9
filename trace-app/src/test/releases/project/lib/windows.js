module.exports = 'windows';
