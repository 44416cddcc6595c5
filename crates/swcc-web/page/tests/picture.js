// Takes the picture of the page that the manual shows.

import { join } from "node:path";
import { launch, open, pointAt, press, ROOT, settled } from "./browser.js";

const browser = await launch();
const { page } = await open(browser);
await press(page, "A small project");
await settled(page);
await page.mouse.click(...(await pointAt(page, "Measured", 2)));
await page.locator('.plot > svg [data-series="Left out"]').waitFor();
await page.mouse.move(...(await pointAt(page, "Measured", 6)));
await page.locator(".status").waitFor({ state: "detached" });
await page.screenshot({ path: join(ROOT, "docs/page.png"), clip: { x: 0, y: 0, width: 1280, height: 740 } });
await browser.close();
