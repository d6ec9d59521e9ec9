module.exports.policies = { 'view-home': 'set-locale' };
