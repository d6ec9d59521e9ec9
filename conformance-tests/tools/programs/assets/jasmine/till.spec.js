describe('the till', () => {
  it('multiplies', function () {
    expect(this.price * 3).toBe(12);
  });
});
