// One headless Chromium for all the tests of a file. No name resolves, so nothing can leave the machine.
import assert from 'node:assert/strict';
import {existsSync, readFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import {join} from 'node:path';
import {after} from 'node:test';
import {pathToFileURL} from 'node:url';
import puppeteer from 'puppeteer-core';

/** @typedef {import('puppeteer-core').Page} Page */

const axeSource = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const browser = await puppeteer.launch({
    executablePath : process.env.CHROMIUM ?? '/usr/bin/chromium',
    pipe : true,
    args : [ '--no-sandbox', '--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND' ],
});
after(() => browser.close());

/**
 * Opens a report as its reader first sees it. `events` are its requests, messages and dialogs.
 * @param {string} folder
 * @param {number} width
 * @param {(page: Page, events: string[]) => Promise<void>} look
 */
export async function withReport(folder, width, look)
{
    const page = await browser.newPage();
    try {
        const address = pathToFileURL(join(folder, 'report.html')).href;
        /** @type {string[]} */
        const events = [];
        page.on('request', request => {
            if (request.url() !== address && !request.url().startsWith('data:'))
                events.push(`request ${request.url()}`);
        });
        page.on('console', message => void events.push(`console ${message.text()}`));
        page.on('dialog', dialog => void (events.push('dialog'), dialog.dismiss()));
        await page.setViewport({width, height : 900});
        await page.goto(address);
        await look(page, events);
    } finally {
        await page.close();
    }
}

/** @param {Page} page */
export const pageWidth = page => page.evaluate(() => document.documentElement.scrollWidth);

/**
 * @param {Page} page
 * @param {string} folder
 */
export async function deadLinks(page, folder)
{
    const ids = await page.$$eval('[id]', all => all.map(each => each.id));
    const targets = await page.$$eval('a', all => all.map(each => each.getAttribute('href') ?? ''));
    assert.ok(targets.length > 5);
    return targets.filter(to => to.startsWith('#') ? !ids.includes(to.slice(1))
                                                   : !existsSync(join(folder, to)));
}

/**
 * The serious faults of accessibility.
 * @param {Page} page
 */
export async function barriers(page)
{
    await page.evaluate(axeSource);
    const found = /** @type {import('axe-core').AxeResults} */ (
        await page.evaluate('axe.run({resultTypes: ["violations"]})'));
    assert.ok(found.passes.length > 10);
    return found.violations.filter(each => each.impact === 'serious' || each.impact === 'critical')
        .map(each => `${each.id}: ${each.nodes[0].html}`);
}
