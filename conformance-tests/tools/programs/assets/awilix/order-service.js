module.exports = ({ priceList }) => ({ total: (item, count) => priceList[item] * count });
