export default { shop: { currency: 'EUR' } };
