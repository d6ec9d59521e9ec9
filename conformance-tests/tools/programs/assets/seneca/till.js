module.exports = function till() {
  this.add('role:till,cmd:total', (message, reply) => reply({ total: message.price * message.count }));
};
