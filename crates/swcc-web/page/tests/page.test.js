// The page as its users drive it. The command is the reference for every number.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { downloaded, drop, launch, open, pointAt, press, sample, settled, swcc } from "./browser.js";
import { tests } from "./soils.js";
import { garbledWorkbook, workbook } from "./workbook.js";

const SILT = { "silt.csv": sample("silt.csv") };
const CLAY = { "clay.csv": sample("clay.csv"), "volumes.csv": sample("clay-shrinkage.csv") };

let browser;
before(async () => {
  browser = await launch();
});
after(() => browser.close());

function onPage(name, use, width) {
  test(name, async () => {
    const { page, faults } = await open(browser, width);
    await use(page);
    assert.deepEqual(faults, []);
    await page.context().close();
  });
}

const recommended = (json) => JSON.parse(json).results.find((row) => row.recommended);
const fitted = (files, ...flags) => recommended(swcc(files, "fit", Object.keys(files)[0], "--format=json", ...flags));
const headline = (page, kpa) => page.locator(".headline", { hasText: `${Number(kpa.toPrecision(4))} kPa` }).waitFor();
const go = (page, step) => page.locator(`#step-${step}`).click();

/** Texts whose numbers agree to five digits. The two builds have different logarithms. */
function assertSame(ours, theirs) {
  const NUMBER = /-?\d+\.?\d*(?:e[+-]?\d+)?/g;
  assert.equal(ours.replace(NUMBER, "#"), theirs.replace(NUMBER, "#"));
  const expected = theirs.match(NUMBER).map(Number);
  for (const [i, number] of ours.match(NUMBER).entries()) {
    assert.ok(Math.abs(number - expected[i]) <= 1e-5 * Math.abs(expected[i]), `${number} for ${expected[i]}`);
  }
}

async function assertFit(page, expected) {
  await headline(page, expected.aev_kpa);
  await settled(page);
  const ours = recommended((await downloaded(page, "Saved result")).text);
  const gist = (row) => `${row.curve} ${row.aev_kpa} ${row.aev_lower_kpa} ${row.aev_upper_kpa} ${row.rmse}`;
  assertSame(gist(ours), gist(expected));
}

async function type(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

onPage("a dropped workbook gives the command's numbers", async (page) => {
  const files = { "silt.xlsx": workbook(sample("silt.csv")) };
  await drop(page, files);
  const expected = fitted(files);
  await assertFit(page, expected);
  await page.getByText(`95 % interval ${expected.aev_lower_kpa.toPrecision(4)} to`).waitFor();
  await page.locator(".cells th", { hasText: "volumetric water content, percent" }).waitFor();
  assert.match((await downloaded(page, "Plot")).text, /^<svg .*Air-entry value/s);
  assert.match((await downloaded(page, "Table")).text, /^sample,model,status/);
});

onPage("a question about a unit is answered in the table", async (page) => {
  const files = { "heads.csv": "Head,Theta\n10,0.42\n30,0.41\n100,0.36\n330,0.25\n1000,0.17\n15000,0.08\n" };
  await drop(page, files);
  await page.getByText("'Head' has no unit").waitFor();
  assert.doesNotMatch(await page.locator("main").innerText(), /--|`|suction_unit/);
  assert.equal(await page.locator(".asked label").innerText(), "Suction unit");
  await page.locator(".asked select").selectOption("cm");
  await assertFit(page, fitted(files, "--suction-unit=cm"));
  await page.getByLabel("Suction unit").selectOption("m");
  await assertFit(page, fitted(files, "--suction-unit=m"));
});

onPage("a point that is left out stays in sight, and the report lists it", async (page) => {
  await drop(page, SILT);
  await settled(page);
  const place = await pointAt(page, "Measured", 5);
  await page.mouse.move(...place);
  assert.match(await page.locator(".readout").innerText(), /Row 8.*15\.0.*0\.378/s);
  await page.mouse.click(...place);
  await assertFit(page, fitted(SILT, "--leave-out=8"));
  await page.locator('.plot > svg [data-series="Left out"]').waitFor();
  await go(page, "report");
  await page.getByLabel("Client").fill("A water board");
  const { text } = await downloaded(page, "Download the report");
  assert.match(text, /Points left out.*>8<.*>15\.00<.*>0\.3780<.*by choice/s);
  assert.match(text, /A water board/);
  await page.frameLocator("iframe").getByText("A water board").waitFor();
  await page.frameLocator("iframe").getByRole("link", { name: "silt" }).click();
  await page.frameLocator("iframe").locator(".sample:target").waitFor();
  await page.locator("iframe").evaluate((frame) => {
    frame.contentWindow.print = () => document.body.append("sent to print");
  });
  await press(page, "Print");
  await page.getByText("sent to print").waitFor();
  await go(page, "fit");
  await settled(page);
  await page.mouse.click(...(await pointAt(page, "Left out", 0)));
  await assertFit(page, fitted(SILT));
});

onPage("a model is switched and a parameter held, and an impossible value is taken back", async (page) => {
  await drop(page, SILT);
  await page.getByLabel("Model").selectOption("vg-mualem");
  await assertFit(page, fitted(SILT, "--model=vg-mualem"));
  await type(page, "Value of n", "2");
  const held = fitted(SILT, "--model=vg-mualem", "--fix=n=2");
  await assertFit(page, held);
  await type(page, "Value of n", "0.5");
  await page.getByText("That change was not made").waitFor();
  await assertFit(page, held);
  assert.equal(await page.getByLabel("Value of n").inputValue(), "2");
});

onPage("a shrinkage test asks for the specific gravity, and then moves the air entry", async (page) => {
  await drop(page, { "clay.csv": CLAY["clay.csv"] });
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, /^Add a shrinkage test/)]);
  await chooser.setFiles({ name: "volumes.csv", mimeType: "text/csv", buffer: Buffer.from(CLAY["volumes.csv"]) });
  await page.getByText("may be far too low").waitFor();
  await type(page, "Value of theta_s", "0.5");
  await headline(page, fitted(CLAY, "--fix=theta_s=0.5").aev_kpa);
  await type(page, "Specific gravity", "2.7");
  await page.getByText("values that were held are not used").waitFor();
  await assertFit(page, fitted(CLAY, "--shrinkage=volumes.csv", "--specific-gravity=2.7"));
});

onPage("each task feeds the next, down to the solver's file", async (page) => {
  await press(page, "Type in a soil");
  await type(page, "Sand, 0.05 to 2 mm", "40");
  await type(page, "Clay, below 0.002 mm", "20");
  await type(page, "Dry density", "1.45");
  const saved = swcc({}, "ptf", "--sand=40%", "--clay=20%", "--dry-density=1.45g/cm3", "--format=json");
  await headline(page, recommended(saved).aev_kpa);
  await press(page, "Permeability →");
  await page.getByLabel("Unit of saturated permeability").selectOption("cm/s");
  await type(page, "Saturated permeability", "2e-4");
  await page.getByText("2e-6 m/s, as given").waitFor();
  await press(page, "Input for my seepage program →");
  await page.getByLabel("Program", { exact: true }).selectOption("hydrus");
  const ours = await downloaded(page, "Download Mater.in");
  assert.equal(ours.name, "Mater.in");
  assertSame(ours.text, swcc({ "soil.json": saved }, "export", "soil.json", "--to=hydrus", "--ksat=2e-6m/s"));
});

onPage("a density brings its own sample to volume, and no other", async (page) => {
  const files = { "clay.csv": CLAY["clay.csv"], "other.csv": CLAY["clay.csv"] };
  await drop(page, files);
  await go(page, "export");
  await page.getByText("flow needs it by volume").waitFor();
  await page.getByLabel("Unit of dry density").selectOption("pcf");
  await type(page, "Dry density", "115");
  await page.getByText("pores; check both").waitFor();
  await type(page, "Dry density", "70");
  await type(page, "Saturated permeability", "1e-9");
  await settled(page);
  const { text } = await downloaded(page, "Download clay");
  const saved = { "clay.json": swcc(files, "fit", "clay.csv", "--format=json") };
  assertSame(text, swcc(saved, "export", "clay.json", "--to=seep-w", "--ksat=1e-9m/s", "--dry-density=70pcf"));
  await press(page, /^other$/);
  await page.getByText("other: the water content is by mass").waitFor();
});

onPage("a later file, or another unit, undoes nothing", async (page) => {
  await drop(page, { ...SILT, "k.csv": sample("silt-permeability.csv") });
  await settled(page);
  await page.mouse.click(...(await pointAt(page, "Measured", 5)));
  await page.getByLabel("Suction unit").selectOption("hPa");
  await assertFit(page, fitted(SILT, "--leave-out=8", "--suction-unit=hPa"));
  await drop(page, { "clay.csv": CLAY["clay.csv"] });
  await press(page, /^silt$/);
  await go(page, "permeability");
  await page.getByText("Against the measurements").waitFor();
});

onPage("choices stay with their test, whatever it comes to be called", async (page) => {
  await drop(page, { ...SILT, "clay.csv": CLAY["clay.csv"] });
  await press(page, /^clay$/);
  await page.getByLabel("Model").selectOption("kosugi");
  await press(page, /^silt$/);
  await page.getByLabel("Model").selectOption("vg-mualem");
  for (const [given, shown] of [
    ["clay", "clay"],
    ["", "silt"],
  ]) {
    await type(page, "Belongs to sample", given);
    await page.getByRole("heading", { name: shown, exact: true }).waitFor();
    await assertFit(page, fitted(SILT, "--model=vg-mualem"));
  }
  await press(page, /^clay$/);
  await assertFit(page, fitted(CLAY, "--model=kosugi"));
});

onPage("the page opens the command's JSON, and the command the page's", async (page) => {
  const saved = swcc(SILT, "fit", "silt.csv", "--model=kosugi", "--ksat=1e-6m/s", "--format=json");
  await drop(page, { "earlier.json": saved });
  await headline(page, recommended(saved).aev_kpa);
  await pointAt(page, "Measured", 15);
  await go(page, "permeability");
  await page.getByText("1e-6 m/s, as given").waitFor();
  const ours = (await downloaded(page, "Saved result")).text;
  await go(page, "report");
  const all = (await downloaded(page, "All curves")).text;
  const exported = (json) => swcc({ "a.json": json }, "export", "a.json", "--to=seep-w");
  assertSame(exported(ours), exported(saved));
  assertSame(exported(all), exported(saved));
});

onPage("a sample's name stays text", async (page) => {
  const name = "<img src=x onerror=alert(1)>";
  await drop(page, { [`${name}.csv`]: tests(2).replaceAll("S1,", `${name},`).replaceAll("S2,", "__proto__,") });
  for (const step of ["fit", "estimate", "permeability", "export"]) {
    await go(page, step);
    await settled(page);
    assert.equal(await page.locator("main h2").innerText(), name);
    assert.equal(await page.locator("img").count(), 0);
  }
  await go(page, "report");
  const report = page.frameLocator("iframe");
  await report.getByRole("link", { name }).waitFor();
  assert.equal(await report.locator(".sample").count(), 2);
  assert.doesNotMatch((await downloaded(page, "Download the report")).text, /<img/);
});

onPage("a bad file gives a message, and loses nothing", async (page) => {
  await drop(page, SILT);
  await page.getByLabel("Model").selectOption("kosugi");
  const cut = workbook(sample("silt.csv")).subarray(0, 400);
  await drop(page, { "cut.xlsx": cut, "empty.csv": "", "other.json": '{"a": 1}' });
  await page.locator(".alert li").nth(2).waitFor();
  assert.match(await page.locator(".alert").innerText(), /cut\.xlsx.*empty\.csv.*other\.json/s);
  await assertFit(page, fitted(SILT, "--model=kosugi"));
});

onPage("a file that ends the worker costs only itself", async (page) => {
  await drop(page, SILT);
  await settled(page);
  await drop(page, { "garbled.xlsb": garbledWorkbook(), "clay.csv": CLAY["clay.csv"] });
  await page.getByText("garbled.xlsb: the work broke off").waitFor();
  await assertFit(page, fitted({ "clay.csv": CLAY["clay.csv"] }));
  await press(page, /^silt$/);
  await assertFit(page, fitted(SILT));
});

onPage("many samples give a list that sorts, and the work can be stopped", async (page) => {
  const names = () => page.locator(".samples tbody th").allInnerTexts();
  await drop(page, { "many.csv": tests(400) });
  await page.locator("progress[max]").waitFor();
  await press(page, "Stop");
  await page.getByText("Stopped").waitFor();
  assert.ok((await page.locator(".samples td", { hasText: "…" }).count()) > 0);
  await drop(page, { "few.csv": tests(4).replaceAll("\nS", "\nT") });
  await page.getByRole("button", { name: "T4", exact: true }).waitFor();
  await press(page, /^Remove many\.csv/);
  await page.locator(".samples tbody tr:nth-child(4):last-child", { hasNotText: "…" }).waitFor();
  await press(page, "Air entry");
  await press(page, "Air entry");
  assert.deepEqual(await names(), ["T4", "T3", "T2", "T1"]);
});

onPage("pasted cells are fitted, and a point is left out by the keyboard alone", async (page) => {
  const tabTo = async (selector) => {
    for (let i = 0; i < 60 && (await page.locator(`${selector}:focus`).count()) === 0; i++)
      await page.keyboard.press("Tab");
  };
  await tabTo("textarea");
  await page.keyboard.insertText(sample("silt.csv").replaceAll(",", "\t"));
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await settled(page);
  await tabTo(".plot > svg");
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await assertFit(page, fitted(SILT, "--leave-out=5"));
});

for (const width of [400, 1280]) {
  const check = async (page) => {
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    assert.ok((await overflow()) <= 0);
    await press(page, "A small project");
    for (const step of ["fit", "estimate", "permeability", "export", "report"]) {
      await go(page, step);
      await settled(page);
      assert.ok((await overflow()) <= 0, step);
    }
  };
  onPage(`every view fits ${width} pixels`, check, width);
}

onPage("no figure or table of a report is larger than a printed page", async (page) => {
  const files = { "tests.csv": tests(20), ...CLAY, "clay-oedometer.csv": sample("clay-oedometer.csv") };
  const html = swcc(files, "report", ...Object.keys(files), "--predicted", "--output=-");
  const pixels = (mm) => Math.floor((mm * 96) / 25.4);
  // A4 is the narrower paper and Letter the shorter, less their margins.
  const [width, height] = [pixels(210 - 32), pixels(279 - 34)];
  const printed = await page.context().newPage();
  await printed.setViewportSize({ width, height });
  await printed.emulateMedia({ media: "print" });
  await printed.setContent(html);
  const measure = (all) => all.map((own) => [own.getBoundingClientRect(), getComputedStyle(own).breakInside]);
  const figures = await printed.locator("figure").evaluateAll(measure);
  assert.ok(figures.length > 40 && figures.every(([box, rule]) => box.height < height && rule === "avoid"));
  assert.equal(await printed.evaluate(() => document.documentElement.scrollWidth), width);
});
