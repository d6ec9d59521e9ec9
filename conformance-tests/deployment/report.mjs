// Uses the report that ReportInBrowserTest made, in Chromium: report.mjs REPORT.html
// $CHROMIUM names the browser where it is not /usr/bin/chromium.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import puppeteer from 'puppeteer-core';

const browser = await puppeteer.launch({
  executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
  pipe: true,
  args: [
    '--disable-background-networking', '--disable-component-update', '--disable-sync', '--no-first-run',
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ],
});
try {
  const url = pathToFileURL(process.argv[2]).href;
  const page = await browser.newPage();
  const surprises = [];
  page.on('pageerror', (error) => surprises.push(error.message));
  page.on('console', (message) => surprises.push(message.text()));
  page.on('dialog', (dialog) => { surprises.push('a dialog'); dialog.dismiss(); });
  page.on('request', (request) => request.url() === url || surprises.push(request.url()));
  await page.setViewport({ width: 1280, height: 900 });
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }]);
  await page.goto(url);
  const text = (selector) => page.$eval(selector, (found) => found.textContent);
  const texts = (selector) => page.$$eval(selector, (all) => all.map((found) => found.textContent));
  const background = () => page.$eval('body', (body) => getComputedStyle(body).backgroundColor);
  const press = async (...keys) => { for (const key of keys) await page.keyboard.press(key); };

  assert.match(await text('#summary'), /10,002 files · 100 packages · 1 warning$/);
  assert.equal((await texts('#files .row')).length, 200, 'only a page of rows is drawn');
  const covered = await page.$eval('#treemap', (map) =>
    [...map.children].reduce((area, { style }) => area + parseFloat(style.width) * parseFloat(style.height), 0)
      / (map.clientWidth * map.clientHeight));
  assert.ok(Math.abs(covered - 1) < 0.001, `the tiles cover ${covered} of the map`);

  const ranked = await texts('#ranking .name');
  assert.deepEqual([ranked.length, ranked[0], ranked[1]], [101, 'p99', 'p98']);
  const areas = await page.$$eval('.tile', (tiles) => tiles.map((tile) => tile.offsetWidth * tile.offsetHeight));
  assert.ok(Math.min(...areas) > 1000, 'no tile is too small to see');
  assert.equal(await text('.rest b'), `${ranked.length - (areas.length - 1)} more`);

  const dark = await background();
  await press('Tab', 'Enter');
  assert.notEqual(await background(), dark);

  await press('Tab', 'ArrowRight', 'Enter');
  assert.match(await text('#count'), /^100 files/);
  assert.match(await text('#clear'), /^p98 /);
  assert.deepEqual(await texts('#ranking [aria-pressed="true"] .name'), ['p98']);
  await press('Tab', 'ArrowDown', 'ArrowDown', 'Enter');
  assert.match(await text('#clear'), /^p97 /);
  await press('Tab');
  assert.equal(await page.evaluate(() => document.activeElement.id), 'search', 'the map and the ranking are a Tab stop each');

  await press('Escape', 'Enter', 'End');
  await page.waitForFunction(() => document.querySelectorAll('#files .row').length > 200);

  await press('/');
  await page.keyboard.type('p42/ f7');
  assert.match(await text('#count'), /^11 files/);
  await press('ArrowDown', 'ArrowDown');
  assert.deepEqual(await texts('#chain .path'), ['main.js:45', 'node_modules/p42/index.js:70', 'node_modules/p42/f70.js']);
  assert.deepEqual(await texts('#chain code'), ["require('p42');", "require('./f70');"]);

  await press('Escape', '/');
  await page.keyboard.type('<img');
  assert.deepEqual(await texts('.row .path'), ['<img src=x onerror=alert(1)>.js']);
  assert.match(await text('#chain code'), /<\/script>$/);
  assert.match(await text('#warnings'), /<b>absent<\/b>/);
  assert.equal(await text('#warnings code'), "require('<b>absent</b>');");
  assert.equal(await text('#warnings mark'), "'<b>absent</b>'");
  assert.equal(await page.$('img'), null);

  await page.click('.rest');
  assert.equal(await text('#ranking :focus .name'), ranked[areas.length - 1]);
  const labelHeight = await page.$eval('.tile b', (label) => {
    label.textContent = '@a-long-scope/a-long-name@1.0.0';
    return label.clientHeight;
  });
  assert.ok(labelHeight >= 30, 'a long name wraps');

  await page.setViewport({ width: 400, height: 800 });
  await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
  assert.deepEqual(surprises, []);
} finally {
  await browser.close();
}
