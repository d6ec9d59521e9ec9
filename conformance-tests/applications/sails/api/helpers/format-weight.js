module.exports = {
  friendlyName: 'Format weight',
  inputs: { grams: { type: 'number', required: true } },
  fn: async ({ grams }) => `${(grams / 1000).toFixed(2)} kg`,
};
