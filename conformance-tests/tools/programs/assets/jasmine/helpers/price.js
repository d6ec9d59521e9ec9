beforeEach(function () {
  this.price = 4;
});
