// Nothing loads this file, so no trace lists it.
module.exports = 'unused';
