// Usage: node screenshot.cjs REPORT.html PICTURE.png [WIDTH HEIGHT light|dark]
// With the report on examples/faulty.vcf and no further arguments, it makes docs/report.png.
const { pathToFileURL } = require("node:url");
const { launch } = require("./browser.cjs");

async function main(report, picture, width = 1180, height = 960, colorScheme = "light") {
  const browser = await launch();
  const page = await browser.newPage({ viewport: { width: Number(width), height: Number(height) }, colorScheme, offline: true });
  await page.goto(pathToFileURL(report).href);
  await page.screenshot({ path: picture });
  await browser.close();
}

main(...process.argv.slice(2));
