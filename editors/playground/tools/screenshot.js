// Usage: node tools/screenshot.js FILE
import { serve, startBrowser } from "./site.js";

const [site, browser] = await Promise.all([serve(0), startBrowser()]);
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
await page.goto(site.url);
await page.selectOption("#programs", "tutorial/leaving-the-knot-untied");
await page.click('[title="Run six"]');
await page.click("#problems >> text=Fill…");
await page.waitForSelector("#actions-menu[open]");
await page.waitForSelector("#context >> text=Assumptions");
await page.screenshot({ path: process.argv[2] });
await Promise.all([site.stop(), browser.close()]);
