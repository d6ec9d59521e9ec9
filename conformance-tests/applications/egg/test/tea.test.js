import assert from 'node:assert';
import test from 'node:test';
import teas from '../data/teas.json' with { type: 'json' };

test('every tea has a price', () => assert.ok(teas.every((tea) => tea.cents > 0)));
