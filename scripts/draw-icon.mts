// Draws assets/icon.png from assets/icon.svg: `npx tsx scripts/draw-icon.mts PATH-TO-CHROMIUM`.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { chromium } from '@playwright/test';

const assets = path.join(import.meta.dirname, '..', 'assets');
const browser = await chromium.launch({ executablePath: process.argv[2] });
const page = await browser.newPage({ viewport: { width: 512, height: 512 } });
await page.setContent(`<body style="margin: 0">${readFileSync(path.join(assets, 'icon.svg'), 'utf8')}`);
await page.screenshot({ path: path.join(assets, 'icon.png'), omitBackground: true });
await browser.close();
