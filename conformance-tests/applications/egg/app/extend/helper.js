export default {
  price(cents) {
    return `${(cents / 100).toFixed(2)} ${this.config.shop.currency}`;
  },
};
