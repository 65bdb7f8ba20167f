// The region's page in headless Chromium.
import assert from 'node:assert/strict';
import {test} from 'node:test';

import {barriers, deadLinks, pageWidth, withReport} from './browser.js';
import {hostileNames, runRegion} from './studies.js';

const folder = runRegion();

for (const width of [360, 768, 1280])
    test(`the region at ${width} pixels`,
         () => withReport(folder, width, async (page, events) => {
             assert.deepEqual(events, []);
             assert.ok(await pageWidth(page) <= width, 'it overflows');
             assert.deepEqual(await deadLinks(page, folder), []);
             assert.ok(await page.$eval('figure img', image => image.naturalWidth) > 0);
             assert.deepEqual(await barriers(page), []);
         }));

test('hostile species names are shown as text',
     () => withReport(folder, 1280, async page => {
         const names = await page.$$eval('.stocks a', all => all.map(each => each.textContent));
         assert.deepEqual(names.sort(), [...hostileNames, 'Round goby' ].sort());
         assert.equal((await page.$$('script, img:not(figure img)')).length, 0);
     }));

test('the keyboard leads through the stocks, the most urgent first, to their reports',
     () => withReport(folder, 1280, async page => {
         const names = await page.$$eval('.stocks a', all => all.map(each => each.textContent));
         assert.equal(names[0], hostileNames[0]);
         for (const name of names) {
             await page.keyboard.press('Tab');
             assert.equal(await page.evaluate(() => document.activeElement?.textContent), name);
         }
         await Promise.all([ page.waitForNavigation(), page.keyboard.press('Enter') ]);
         assert.match(await page.title(), /^Round goby/);
     }));

test('on paper, the table keeps its columns and fits the page',
     () => withReport(folder, 673, async page => {
         await page.emulateMediaType('print');
         assert.ok(await pageWidth(page) <= 673);
         assert.equal(await page.$eval('.stocks tbody tr', row => getComputedStyle(row).display),
                      'table-row');
         assert.ok(await page.$eval('.stocks', table => table.getBoundingClientRect().bottom) < 1000,
                   'it is on the first sheet');
     }));
