// The result folders that the tests look at.
import {execFileSync} from 'node:child_process';
import {mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';

export const hostileNames = [
    '<img src=x onerror=alert(1)>',
    '"></details><script>alert(2)</script>',
    '=1+1 &amp; Möwe',
    'W'.repeat(90),
];

const scratch = mkdtempSync(join(tmpdir(), 'esox-browser-'));
process.on('exit', () => rmSync(scratch, {recursive : true, force : true}));

/** @param {string[]} words */
function esox(...words)
{
    execFileSync(process.env.ESOX ?? 'esox', words, {cwd : scratch, stdio : [ 'ignore', 'ignore', 'pipe' ]});
}

/**
 * A simulated study of these areas.
 * @param {string} name
 * @param {string[]} areas
 * @param {string} more  further lines of the study
 */
function writeStudy(name, areas, more)
{
    const rows = [ 'year,area,landings,boats,oxygen' ];
    areas.forEach((area, place) => {
        for (let year = 1995; year < 2020; year++) {
            const wave = (/** @type {number} */ turn) => Math.sin((year + place) ** 2 * turn);
            const cells = [ 50 + 9 * wave(1.7), 20 + Math.round(3 * wave(0.9)), 9 + wave(2.3) ];
            rows.push(`${year},"${area.replaceAll('"', '""')}",${cells.map(cell => cell.toFixed(2))}`);
        }
    });
    mkdirSync(join(scratch, name));
    writeFileSync(join(scratch, name, 'data.csv'), rows.join('\n') + '\n');
    writeFileSync(join(scratch, name, 'study.ini'),
                  `[landings]\nfile = data.csv\n[effort]\nfile = data.csv\n` +
                      `[environment]\nfile = data.csv\nvariables = oxygen\n[cmsy]\nareas = none\n${more}`);
}

/** @returns {Record<string, string>} each study's result folder */
export function runStudies()
{
    esox('init', '--example', 'example');
    writeStudy('hostile', hostileNames, '[study]\ntitle = </title><script>alert(3)</script>\n');
    writeStudy('large', Array.from({length : 200}, (_, i) => `Lake ${i + 1}`), '[study]\nfigure_areas = 2\n');
    esox('run', 'hostile/study.ini', '-o', 'hostile/last', '--no-figures', '--set', 'landings.unit=kg');
    esox('run', 'hostile/study.ini', '--set', 'report.previous=last');
    esox('run', 'example/study.ini');
    esox('run', 'large/study.ini');
    return Object.fromEntries(
        [ 'example', 'hostile', 'large' ].map(name => [name, join(scratch, name, 'results')]));
}

/**
 * The simulated coast, with hostile names for four of its species. A fifth has too little data.
 * @returns {string} the result folder
 */
export function runRegion()
{
    esox('init', '--example', '.');
    const renamed = [ 'Cod', 'Perch', 'Pikeperch', 'Garfish' ];
    const rename = (/** @type {string} */ all, /** @type {string} */ name) =>
        renamed.includes(name) ? `,"${hostileNames[renamed.indexOf(name)].replaceAll('"', '""')}",` : all;
    for (const file of ['landings.csv', 'survey.csv']) {
        const path = join(scratch, 'data', 'coast', file);
        writeFileSync(path, readFileSync(path, 'utf8')
                                .replace(/,([A-Za-z]+),/g, rename)
                                .replace(/.*(Herring|Flounder).*\n/g, ''));
    }
    esox('run', 'coast.ini', '-o', 'last', '--no-figures', '--set', 'study.stocks=Round goby');
    esox('run', 'coast.ini', '--set', 'report.previous=last');
    return join(scratch, 'results');
}
