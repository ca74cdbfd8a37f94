// Remakes docs/playground.png.
import { fileURLToPath } from 'node:url';
import { launch } from '../../test/browser/harness/chromium.mjs';
import { buildSite, serveSite } from './site.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
await buildSite(path('../dist'));
const site = await serveSite(path('../dist'), 0);
const browser = await launch({ nativeXslt: false });
try {
  const page = await browser.newPage({ viewport: { width: 1400, height: 680 }, colorScheme: 'light' });
  await page.goto(`${site.url}#example=phones/apply-templates.xsl`);
  await page.locator('#status.done').waitFor();
  await page.getByRole('tab', { name: 'Explain' }).click();
  await page.getByRole('treeitem', { name: 'select: filter' }).click();
  await page.screenshot({ path: path('../../docs/playground.png') });
} finally {
  await browser.close();
  await site.close();
}
