import { Given, Then } from '@cucumber/cucumber';
import assert from 'node:assert';
Given('a pot with {int} cups', function (cups) {
  this.cups = cups;
});
Then('pouring one leaves {int}', function (left) {
  assert.equal(this.cups - 1, left);
});
