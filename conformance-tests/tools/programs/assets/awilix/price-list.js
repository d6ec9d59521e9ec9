module.exports = () => ({ tea: 4 });
