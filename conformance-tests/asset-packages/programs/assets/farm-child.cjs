module.exports = (input, callback) => callback(null, `${input} is ready`);
