// The region's page in headless Chromium.
import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {test} from 'node:test';
import {pathToFileURL} from 'node:url';
import puppeteer from 'puppeteer-core';

import {hostileNames} from './studies.js';

const axeSource = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const scratch = mkdtempSync(join(tmpdir(), 'esox-region-'));
process.on('exit', () => rmSync(scratch, {recursive : true, force : true}));

/** @param {string[]} words */
function esox(...words)
{
    execFileSync(process.env.ESOX ?? 'esox', words, {cwd : scratch, stdio : [ 'ignore', 'ignore', 'pipe' ]});
}

// The simulated coast, with hostile names for four of its species. A fifth has too little data.
esox('init', '--example', '.');
const renamed = [ 'Cod', 'Perch', 'Pikeperch', 'Garfish' ];
for (const file of ['landings.csv', 'survey.csv']) {
    const path = join(scratch, 'data', 'coast', file);
    const rename = (/** @type {string} */ all, /** @type {string} */ name) =>
        renamed.includes(name) ? `,"${hostileNames[renamed.indexOf(name)].replaceAll('"', '""')}",` : all;
    writeFileSync(path, readFileSync(path, 'utf8')
                            .replace(/,([A-Za-z]+),/g, rename)
                            .replace(/.*(Herring|Flounder).*\n/g, ''));
}
esox('run', 'coast.ini', '-o', 'last', '--no-figures', '--set', 'study.stocks=Round goby');
esox('run', 'coast.ini', '--set', 'report.previous=last');
const folder = join(scratch, 'results');

/**
 * No name resolves, so nothing can leave the machine.
 * @param {number} width
 * @param {(page: import('puppeteer-core').Page, events: string[]) => Promise<void>} look
 */
async function withPage(width, look)
{
    const browser = await puppeteer.launch({
        executablePath : process.env.CHROMIUM ?? '/usr/bin/chromium',
        pipe : true,
        args : [ '--no-sandbox', '--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND' ],
    });
    try {
        const page = await browser.newPage();
        /** @type {string[]} */
        const events = [];
        page.on('console', message => void events.push(`console ${message.text()}`));
        page.on('dialog', dialog => void (events.push('dialog'), dialog.dismiss()));
        await page.setViewport({width, height : 900});
        await page.goto(pathToFileURL(join(folder, 'report.html')).href);
        await look(page, events);
    } finally {
        await browser.close();
    }
}

/** @param {import('puppeteer-core').Page} page */
function pageWidth(page)
{
    return page.evaluate(() => document.documentElement.scrollWidth);
}

for (const width of [360, 768, 1280])
    test(`the region at ${width} pixels`,
         () => withPage(width, async (page, events) => {
             assert.deepEqual(events, []);
             assert.ok(await pageWidth(page) <= width, 'it overflows');
             const targets = await page.$$eval('a', all => all.map(each => each.getAttribute('href') ?? ''));
             assert.equal(targets.length, 6);
             assert.deepEqual(targets.filter(to => !existsSync(join(folder, to))), []);
             assert.ok(await page.$eval('figure img', image => image.naturalWidth) > 0);
             await page.evaluate(axeSource);
             const found = /** @type {import('axe-core').AxeResults} */ (await page.evaluate('axe.run()'));
             assert.ok(found.passes.length > 10);
             assert.deepEqual(
                 found.violations.filter(each => each.impact === 'serious' || each.impact === 'critical')
                     .map(each => `${each.id}: ${each.nodes[0].html}`),
                 []);
         }));

test('hostile species names are shown as text',
     () => withPage(1280, async page => {
         const names = await page.$$eval('.stocks a', all => all.map(each => each.textContent));
         assert.deepEqual(names.sort(), [...hostileNames, 'Round goby' ].sort());
         assert.equal((await page.$$('script, img:not(figure img)')).length, 0);
     }));

test('the keyboard leads through the stocks, the most urgent first, to their reports',
     () => withPage(1280, async page => {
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
     () => withPage(673, async page => {
         await page.emulateMediaType('print');
         assert.ok(await pageWidth(page) <= 673);
         assert.equal(await page.$eval('.stocks tbody tr', row => getComputedStyle(row).display),
                      'table-row');
         assert.ok(await page.$eval('.stocks', table => table.getBoundingClientRect().bottom) < 1000,
                   'it is on the first sheet');
     }));
