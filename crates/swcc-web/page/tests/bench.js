// How long a user waits, beside the command in the same run. It asserts nothing about time.

import { launch, open, pointAt, settled, swcc } from "./browser.js";
import { tests } from "./soils.js";

const RUNS = 5;
const files = { "test.csv": tests(1) };
const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

/** In the page: the time of the first frame after the main result has changed. */
function watch() {
  const shown = () => document.querySelector(".headline")?.parentElement.textContent;
  const before = shown();
  window.changed = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (shown() === before) return;
      observer.disconnect();
      requestAnimationFrame(() => resolve(performance.now()));
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  addEventListener("click", (event) => Object.assign(window, { clicked: event.timeStamp }), {
    once: true,
    capture: true,
  });
}

const [firsts, refits, commands] = [[], [], []];
for (let run = 0; run < RUNS; run++) {
  // A new browser has compiled and cached nothing.
  const browser = await launch();
  const { page } = await open(browser);
  await page.evaluate(watch);
  const file = { name: "test.csv", mimeType: "text/csv", buffer: Buffer.from(files["test.csv"]) };
  await page.locator("input[type=file]").setInputFiles(file);
  firsts.push(await page.evaluate(() => window.changed));
  for (let point = 0; point < 4; point++) {
    const place = await pointAt(page, "Measured", 3 + 4 * point);
    // Out, and back in: the second is a fit of all twenty points.
    for (const _ of ["out", "in"]) {
      await page.evaluate(watch);
      await page.mouse.click(...place);
      refits.push(await page.evaluate(async () => (await window.changed) - window.clicked));
      await settled(page);
    }
  }
  await browser.close();
  const start = performance.now();
  swcc(files, "fit", "test.csv", "--format=json");
  commands.push(performance.now() - start);
}

const line = (what, times, aim) =>
  `${what}: median ${median(times).toFixed(0)} ms, slowest ${Math.max(...times).toFixed(0)} ms of ${times.length}${aim}`;
console.log(line("first result after opening the page", firsts, "; the aim is 2000 ms"));
console.log(line("refit of 20 points, from the click", refits, "; the aim is 100 ms"));
console.log(line("the command on the same file", commands, ""));
console.log(`a refit takes ${(median(refits) / median(commands)).toFixed(1)} times as long as the command`);
