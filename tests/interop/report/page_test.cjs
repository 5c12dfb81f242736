// Usage: node page_test.cjs FOLDER MARKUP
// vcard-cli/tests/suite/check/page.rs writes the reports into FOLDER, and MARKUP into one of them.
const assert = require("node:assert/strict");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { launch } = require("./browser.cjs");

const [folder, markup] = process.argv.slice(2);
let browser;
before(async () => { browser = await launch(); });
after(() => browser.close());

/** Runs `steps` on a report, which must raise no error or dialog and load nothing else. */
function onPage(title, name, options, steps) {
  test(title, async () => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, offline: true, ...options });
    const url = pathToFileURL(path.join(folder, `${name}.html`)).href;
    const incidents = [];
    for (const event of ["pageerror", "console", "dialog"]) page.on(event, (it) => incidents.push(`${event}: ${it.text?.() ?? it}`));
    page.on("request", (request) => request.url() === url || incidents.push(request.url()));
    await page.goto(url);
    await steps(page, (selector) => page.locator(selector).allTextContents());
    assert.deepEqual(incidents, []);
    await page.close();
  });
}

onPage("the verdict, the counts and the matrix", "small", {}, async (page, texts) => {
  assert.deepEqual(await texts("h1"), ["2 of 3 cards do not conform"]);
  assert.deepEqual(await texts("#rules span:first-child > code, #rules b"), ["invalid-value", "3", "malformed-line", "1"]);
  assert.deepEqual(await texts("#matrix thead th"), ["Property", "Cards", "invalid-value", "malformed-line"]);
  assert.deepEqual(await texts("#matrix tbody tr:has-text('BDAY') > *"), ["BDAY", "2", "2", ""]);
  assert.deepEqual(await texts("#matrix tbody tr:has-text('FN') > *"), ["FN", "3", "", ""]);
  assert.deepEqual((await texts("article:first-child pre > span, article:first-child mark")).slice(0, 2), ["4:6", "someday"]);
});

onPage("the filter", "small", {}, async (page, texts) => {
  await page.fill("[name=text]", "BRAM rev");
  assert.deepEqual(await texts("h3, pre > code"), ["Bram", "REV:x"]);
  await page.click("#rules button:has-text('malformed-line')");
  assert.deepEqual(await texts("h3, pre > code"), ["Ada", "no colon"]);
  await page.click("#matrix tr:has-text('BDAY') td button");
  assert.deepEqual(await texts("pre > code"), ["BDAY:someday", "BDAY:y"]);
  await page.selectOption("[name=severity]", "note");
  assert.deepEqual(await texts("#matches, h3"), ["No finding matches the filter."]);
  await page.click("#clear");
  assert.deepEqual(await texts("#matches"), ["4 findings in 2 cards."]);
});

onPage("a conforming book", "clean", {}, async (page, texts) => {
  assert.deepEqual(await texts("h1, h2:visible"), ["The card conforms", "Properties against findings"]);
});

onPage("the requirements of a profile", "profile", { viewport: { width: 340, height: 700 } }, async (page, texts) => {
  assert.deepEqual(await texts("#requirements td:last-child"), ["33.3% 1 of 3", "0% 0 of 3", "66.6% 2 of 3"]);
  assert.match((await texts("#requirements tbody th"))[0], /^Exactly one UID/);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
});

onPage("an input that could not be checked", "foreign", {}, async (page, texts) => {
  assert.deepEqual(await texts("h1"), ["The check is incomplete"]);
  assert.match((await texts("#failures li:visible"))[0], /^<stdin>: /);
});

onPage("card text stays text", "hostile", {}, async (page, texts) => {
  assert.equal((await texts("h3"))[0], markup);
  assert.ok((await texts("pre > code")).includes(`BDAY:${markup}`));
  assert.equal(await page.locator("img").count(), 0);
});

onPage("a card's findings come a few at a time", "hostile", {}, async (page, texts) => {
  for (const count of [25, 50]) {
    assert.equal((await texts("article:last-child .finding")).length, count);
    await page.click(".more");
  }
  assert.equal((await texts("article:last-child .finding, .more")).length, 60);
});

onPage("nothing overflows a phone's screen", "hostile", { viewport: { width: 340, height: 700 } }, async (page) => {
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
});

for (const [colorScheme, isLight] of [["light", true], ["dark", false]]) {
  onPage(`the ${colorScheme} scheme`, "small", { colorScheme }, async (page) => {
    const red = (property) => page.evaluate((name) => parseInt(getComputedStyle(document.body)[name].slice(4)), property);
    assert.deepEqual([(await red("backgroundColor")) > 128, (await red("color")) > 128], [isLight, !isLight]);
  });
}

onPage("50,000 cards", "large", {}, async (page, texts) => {
  assert.deepEqual(await texts("#matches, #pages"), ["50,000 findings in 50,000 cards.", "1,000"]);
  assert.ok((await page.locator("*").count()) < 2000);
  await page.click("#next");
  assert.equal((await texts("h3"))[0], "Person 51");
  await page.fill("#page", "5000");
  await page.press("#page", "Enter");
  assert.equal((await texts("h3")).at(-1), "Person 50000");
  await page.selectOption("[name=rule]", "malformed-line");
  assert.deepEqual(await texts("#matches"), ["5,000 findings in 5,000 cards."]);
  await page.fill("[name=text]", "49990");
  assert.deepEqual(await texts("h3"), ["Person 49990"]);
});
