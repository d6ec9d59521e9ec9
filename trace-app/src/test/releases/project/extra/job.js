module.exports = 'job';
