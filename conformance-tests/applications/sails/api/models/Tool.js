module.exports = {
  attributes: {
    name: { type: 'string', required: true },
    weight: { type: 'number' },
  },
};
