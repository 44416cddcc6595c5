// The built page in Chromium, from a file and with the network off, and the command to compare it with.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = resolve(import.meta.dirname, "../../../..");
const PAGE = pathToFileURL(join(ROOT, "target/web/swcc.html")).href;
const SWCC = resolve(process.env.SWCC ?? join(ROOT, "target/release/swcc"));

export const sample = (name) => readFileSync(join(ROOT, "crates/swcc-cli/samples", name), "utf8");

export function launch() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? found.find(existsSync);
  assert.ok(executablePath, "install Chromium, or name it in CHROMIUM");
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  return chromium.launch({ executablePath, args });
}

/** Runs the command among some files, and gives what it prints. */
export function swcc(files, ...args) {
  const cwd = mkdtempSync(join(tmpdir(), "swcc-page-"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return execFileSync(SWCC, args, { cwd, encoding: "utf8", stdio: "pipe" });
}

/** `faults` gathers what must never happen: a request, a dialog or an error. */
export async function open(browser, width = 1280) {
  const context = await browser.newContext({ offline: true, viewport: { width, height: 900 } });
  const page = await context.newPage();
  page.setDefaultTimeout(30_000);
  const faults = [];
  context.on("request", (request) => {
    if (request.url() !== PAGE && !/^(blob|data):/.test(request.url())) faults.push(`request ${request.url()}`);
  });
  page.on("pageerror", (error) => faults.push(`error ${error}`));
  page.on("console", (message) => message.type() === "error" && faults.push(`console ${message.text()}`));
  page.on("dialog", (dialog) => {
    faults.push(`dialog ${dialog.message()}`);
    return dialog.dismiss();
  });
  await page.goto(PAGE);
  return { page, faults };
}

export async function drop(page, files) {
  const encoded = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]);
  await page.evaluate((encoded) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of encoded) {
      dataTransfer.items.add(new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], name));
    }
    const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
    document.querySelector(".drop").dispatchEvent(event);
  }, encoded);
}

/** Waits until the view shows the answer to the last change. */
export const settled = (page) => page.locator('.frame[aria-busy="false"]').waitFor();

export async function press(page, name) {
  await page.getByRole("button", { name }).first().click();
}

export async function downloaded(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

/** Where on the screen the n-th point of a series is drawn. */
export async function pointAt(page, series, n) {
  const marks = page.locator(`.plot > svg [data-series^="${series}"]`).first();
  await marks.scrollIntoViewIfNeeded();
  return marks.evaluate((path, n) => {
    const [, left, top, radius] = [...path.getAttribute("d").matchAll(/M([^,]+),([^a]+)a([^,]+)/g)][n].map(Number);
    const corner = path.ownerSVGElement.getBoundingClientRect();
    return [corner.left + left + radius, corner.top + top];
  }, n);
}
