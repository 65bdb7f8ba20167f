// The report in headless Chromium, and the data package in the Frictionless library.
import assert from 'node:assert/strict';
import {appendFileSync, readdirSync, readFileSync, statSync} from 'node:fs';
import {createRequire} from 'node:module';
import {dirname, join} from 'node:path';
import {test} from 'node:test';

import {barriers, deadLinks, pageWidth, withReport} from './browser.js';
import {hostileNames, runStudies} from './studies.js';

const require = createRequire(import.meta.url);
const folders = runStudies();

for (const [name, folder] of Object.entries(folders))
    test(`${name} is whole, and fits a phone and a laptop`,
         () => withReport(folder, 360, async (page, events) => {
             await page.$$eval('details', all => all.slice(0, 40).forEach(each => each.open = true));
             assert.equal((await page.$$('script')).length, 0);
             assert.deepEqual(await deadLinks(page, folder), []);
             const figures = await page.$$eval(
                 '#behind figure',
                 all => all.map(each => ({
                                    drawn : (each.querySelector('img')?.naturalWidth ?? 0) > 0,
                                    alt : each.querySelector('img')?.alt ?? '',
                                    links : each.querySelectorAll('figcaption a').length,
                                })));
             assert.ok(figures.length > 10);
             assert.deepEqual(figures.filter(each => !each.drawn || each.alt.length < 20 || each.links !== 1),
                              []);
             assert.ok(await pageWidth(page) <= 360, 'it overflows a phone');
             // The large study only repeats the hostile one's parts.
             if (name !== 'large')
                 assert.deepEqual(await barriers(page), []);
             await page.setViewport({width : 1280, height : 900});
             assert.ok(await pageWidth(page) <= 1280, 'it overflows a laptop');
             assert.deepEqual(events, []);
         }));

test('hostile names are shown as text',
     () => withReport(folders.hostile, 1280, async page => {
         const headings = await page.$$eval('h2', all => all.map(each => each.textContent));
         assert.deepEqual(hostileNames.filter(name => !headings.includes(name)), []);
         assert.equal(await page.title(), '</title><script>alert(3)</script>');
         assert.equal((await page.$$('img:not(figure img)')).length, 0);
     }));

/** @param {string} text */
const countWords = text => text.split(/\s+/).filter(word => /[\p{L}\d]/u.test(word)).length;

/** @param {import('puppeteer-core').Page} page */
const firstPage = page =>
    page.$$eval('header, main > :not(#behind)',
                all => ({
                    text : all.map(each => /** @type {HTMLElement} */ (each).innerText).join('\n'),
                    bottom : Math.max(...all.map(each => each.getBoundingClientRect().bottom)),
                }));

for (const [name, folder] of Object.entries(folders))
    test(`the first page of ${name} is short and plain`,
         () => withReport(folder, 1280, async page => {
             const {text, bottom} = await firstPage(page);
             assert.ok(countWords(text) > 60 && countWords(text) <= 300, `${countWords(text)} words`);
             assert.ok(bottom <= 1.5 * 800, `${bottom} pixels`);
             assert.doesNotMatch(text, /\b[A-Z]{3,}\b|msy|\b[pq] [=<]|F\/M|\[|production model/);
             const answers =
                 await page.$$eval('.answers', all => all.map(each => each.querySelectorAll('li').length));
             assert.deepEqual(answers.slice(-3), [ 1, 1, 1 ]);
         }));

test('the example is small, and most of it is folded',
     () => withReport(folders.example, 1280, async page => {
         const bytes = statSync(join(folders.example, 'report.html')).size;
         const words = countWords(await page.evaluate(() => document.body.innerText));
         assert.ok(bytes <= 2e6, `${bytes} bytes`);
         assert.ok(words > 1000 && words <= 4000, `${words} words`);
     }));

test('on a phone, the panels stand one below the other at nearly their full size',
     () => withReport(folders.example, 360, async page => {
         const [scale, shape] = await page.$eval(
             '.summary img', image => [image.width / image.naturalWidth, image.height / image.width]);
         assert.ok(scale > 0.8 && shape > 2);
     }));

test('the keyboard leads from an answer to its evidence, and unfolds a part',
     () => withReport(folders.example, 1280, async page => {
         await page.keyboard.press('Tab');
         await page.keyboard.press('Enter');
         assert.equal(await page.$eval(':target', each => each.id), 'status');
         for (let i = 0; i < 30 && !await page.$('summary:focus'); i++)
             await page.keyboard.press('Tab');
         assert.equal((await page.$$('details[open]')).length, 0);
         await page.keyboard.press('Enter');
         assert.equal((await page.$$('details[open]')).length, 1);
     }));

/** @param {import('puppeteer-core').Page} page */
async function printedPages(page)
{
    const pdf = Buffer.from(await page.pdf({preferCSSPageSize : true, tagged : false}));
    return pdf.toString('latin1').match(/\/Type \/Page\b/g)?.length ?? 0;
}

test('on paper, the first page is one sheet, and folded parts appear on request',
     () => withReport(folders.example, 673, async page => {
         const folded = await printedPages(page);
         await page.click('#print-all');
         assert.ok(await printedPages(page) > 2 * folded);
         await page.emulateMediaType('print');
         assert.ok(await pageWidth(page) <= 673, 'a table is too wide');
         await page.$eval('#behind', each => each.remove());
         assert.equal(await printedPages(page), 1);
     }));

/**
 * The share of the ink by which two images differ, at a quarter of their size.
 * @param {string[]} sources
 */
async function difference(sources)
{
    const [a, b] = await Promise.all(sources.map(async source => {
        const image = Object.assign(new Image(), {src : source});
        await image.decode();
        const [full, small] = [ 1, 4 ].map(by => new OffscreenCanvas(image.width / by, image.height / by));
        full.getContext('2d')?.drawImage(image, 0, 0);
        const context = /** @type {OffscreenCanvasRenderingContext2D} */ (small.getContext('2d'));
        context.imageSmoothingQuality = 'high';
        context.drawImage(full, 0, 0, small.width, small.height);
        return context.getImageData(0, 0, small.width, small.height).data;
    }));
    return a.reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0) /
           a.reduce((sum, value) => sum + 255 - value, 0);
}

test('the compact figures in the page look like their files',
     () => withReport(folders.example, 1280, async page => {
         const data = await require('datapackage').Package.load(join(folders.example, 'datapackage.json'));
         const shown = await page.$$eval('img', all => all.map(each => ({alt : each.alt, src : each.src})));
         let compared = 0;
         for (const resource of data.resources.filter((/** @type {{name: string}} */ each) =>
                                                          each.name.endsWith('-figures')))
             for (const row of await resource.read({keyed : true})) {
                 const alike = shown.filter(each => each.alt === row.alt);
                 if (alike.length !== 1)
                     continue;
                 const file = readFileSync(join(folders.example, dirname(resource.descriptor.path), row.file),
                                           'base64');
                 const share =
                     await page.evaluate(difference, [ `data:image/svg+xml;base64,${file}`, alike[0].src ]);
                 assert.ok(share < 0.1, `${row.file} differs by ${share}`);
                 compared++;
             }
         assert.ok(compared > 50);
     }));

for (const name of ['example', 'hostile'])
    test(`the data package of ${name} describes every table`, async () => {
        const folder = folders[name];
        const data =
            await require('datapackage').Package.load(join(folder, 'datapackage.json'), {strict : true});
        assert.ok(data.valid);
        const described = [];
        for (const resource of data.resources) {
            described.push(resource.descriptor.path);
            await assert.doesNotReject(resource.read(), `in ${resource.descriptor.path}`);
        }
        const tables = readdirSync(folder, {recursive : true})
                           .map(String)
                           .filter(path => path.endsWith('.csv') && !path.startsWith('plan'));
        assert.deepEqual(described.sort(), tables.sort());
    });

test('a table that breaks its description is refused', async () => {
    appendFileSync(join(folders.hostile, 'landings/landings.csv'), 'north,next year,5,0\n');
    const data = await require('datapackage').Package.load(join(folders.hostile, 'datapackage.json'));
    await assert.rejects(data.getResource('landings-landings').read());
});
