"use strict";

const CARDS_ON_A_PAGE = 50;
const FINDINGS_AT_A_TIME = 25;

const byId = (id) => document.getElementById(id);
const number = (count) => count.toLocaleString("en");
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

/** The only way in which anything gets into the page: strings become text nodes. */
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child || child === 0));
  return node;
}

/** A rule's own words, with code between backticks. It is not for anything that quotes a card. */
function prose(text) {
  return text.split("`").map((part, index) => (index % 2 ? element("code", {}, part) : part));
}

function takeData(id) {
  const data = JSON.parse(byId(id).textContent);
  byId(id).remove();
  return data;
}

function readFinding([rule, severity, property, line, column, message, source, repair, reference]) {
  return { rule, severity, property, line, column, message, source, repair, reference };
}

const overview = takeData("overview-data");
const summary = overview.summary;
const rules = new Map(overview.rules.map((rule) => [rule.name, rule]));
const cards = takeData("card-data").map(([file, index, line, name, format, findings]) => (
  { file: overview.files[file], index, line, name, format, findings: findings.map(readFinding) }
));
const filter = byId("filter").elements;
let matches = [];

function bar(share) {
  const node = element("span", { className: "bar" });
  node.style.setProperty("--share", `${100 * share}%`);
  return node;
}

function filterButton(choice, properties, ...children) {
  const onclick = () => {
    setFilter(choice);
    byId("by-card").scrollIntoView();
  };
  return element("button", { type: "button", onclick, ...properties }, ...children);
}

function verdict() {
  const { cards: total, cards_with_errors: broken } = summary;
  if (broken > 0 && total === 1) return ["error", "The card does not conform"];
  if (broken > 0) return ["error", `${number(broken)} of ${number(total)} cards ${broken === 1 ? "does" : "do"} not conform`];
  if (summary.errors > 0) return ["error", "There are errors outside the cards"];
  if (summary.failures > 0) return ["error", "The check is incomplete"];
  if (total === 0) return ["note", "There are no cards"];
  const all = total === 1 ? "The card conforms" : `All ${number(total)} cards conform`;
  return summary.warnings > 0 ? ["warning", `${all}, with warnings`] : ["good", all];
}

function showVerdict() {
  [byId("verdict").className, byId("title").textContent] = verdict();
  if (overview.files.length === 1) byId("subject").append("on ", element("code", {}, overview.files[0]));
  byId("failures").hidden = overview.failures.length === 0;
  byId("failures").append(...overview.failures.map((failure) => element("li", {}, failure)));
  const tiles = [
    ["Cards", summary.cards, "plain"],
    ["Errors", summary.errors, "error"],
    ["Warnings", summary.warnings, "warning"],
    ["Notes", summary.notes, "note"],
    ["Fixable", summary.fixable, "good"],
  ];
  for (const [label, count, tone] of tiles) {
    byId("tiles").append(element("div", { className: count > 0 ? tone : "zero" }, element("dt", {}, label), element("dd", {}, number(count))));
  }
}

function showRules() {
  const most = Math.max(0, ...overview.rules.map((rule) => rule.count));
  byId("by-rule").hidden = rules.size === 0;
  byId("rules").style.setProperty("--digits", `${number(most).length}ch`);
  for (const rule of rules.values()) {
    const name = element("span", {}, element("code", {}, rule.name), element("span", { className: "badge" }, rule.severity));
    byId("rules").append(element("li", { className: rule.severity }, filterButton(
      { rule: rule.name }, { value: rule.name },
      name, bar(rule.count / most), element("b", {}, number(rule.count)), element("span", { className: "quiet" }, ...prose(rule.summary)),
    )));
    filter.rule.append(element("option", { value: rule.name }, rule.name));
  }
}

function matrixRow({ name, cards: users, findings, total }, most) {
  const cells = overview.rules.map((rule) => {
    const count = findings[rule.name];
    if (!count) return element("td");
    const title = `${name}: ${counted(count, "finding")} of ${rule.name}`;
    const button = filterButton({ rule: rule.name, property: name }, { title }, number(count));
    button.style.setProperty("--heat", Math.log(count) / Math.log(most + 1));
    return element("td", { className: rule.severity }, button);
  });
  const label = total > 0 ? filterButton({ property: name }, { title: name }, name) : element("span", { title: name }, name);
  const usage = users > 0 && element("span", { className: "usage" }, number(users), bar(users / summary.cards));
  return element("tr", { className: total > 0 ? "" : "good" }, element("th", { scope: "row" }, label), element("td", {}, usage), ...cells);
}

function showMatrix() {
  const rows = Object.entries(overview.matrix).map(([name, row]) => (
    { name, ...row, total: Object.values(row.findings).reduce((sum, count) => sum + count, 0) }
  ));
  for (const { name } of rows.filter((row) => row.total > 0)) filter.property.append(element("option", { value: name }, name));
  rows.sort((a, b) => b.total - a.total || b.cards - a.cards);
  const most = Math.max(0, ...rows.flatMap((row) => Object.values(row.findings)));
  const heading = (content, properties) => element("th", { scope: "col", ...properties }, content);
  const columns = overview.rules.map((rule) => heading(element("code", {}, rule.name), { className: rule.severity, title: rule.summary }));
  byId("by-property").hidden = rows.length === 0;
  byId("matrix").append(
    element("thead", {}, element("tr", {}, heading("Property"), heading("Cards", { title: "How many cards use the property" }), ...columns)),
    element("tbody", {}, ...rows.map((row) => matrixRow(row, most))),
  );
}

function reference(section) {
  const href = overview.links[section];
  return href ? element("a", { href, target: "_blank" }, section) : element("span", {}, section);
}

function requirementRow({ requirement, severity, doc, reference: section, cards: total, met }) {
  // Rounding must not hide a single card on either side.
  const percent = met === total ? 100 : Math.max(met > 0 ? 0.1 : 0, Math.floor(1000 * met / total) / 10);
  const share = total === 0
    ? [element("span", { className: "quiet" }, "Holds for no card")]
    : [element("b", {}, `${percent}%`), element("span", { className: "quiet" }, ` ${number(met)} of ${number(total)}`), bar(met / total)];
  return element("tr", {},
    element("th", { scope: "row" }, ...prose(requirement), element("p", { className: "quiet" }, ...prose(doc && `${doc} `), reference(section))),
    element("td", { className: severity }, element("span", { className: "badge" }, severity)),
    element("td", { className: met === total ? "good" : severity }, ...share));
}

function showRequirements() {
  const requirements = summary.requirements ?? [];
  if (requirements.length === 0) return;
  const headings = ["Requirement", "Severity", "Cards that meet it"].map((text) => element("th", { scope: "col" }, text));
  byId("by-requirement").hidden = false;
  byId("requirements").append(element("thead", {}, element("tr", {}, ...headings)), element("tbody", {}, ...requirements.map(requirementRow)));
}

function findingView(finding) {
  const rule = rules.get(finding.rule);
  const [before, culprit, after] = finding.source;
  return element("div", { className: `finding ${finding.severity}` },
    element("span", { className: "badge" }, finding.severity),
    element("p", {}, finding.message),
    element("pre", {},
      element("span", { title: "Line and column" }, `${finding.line}:${finding.column}`),
      element("code", {}, before, element("mark", {}, culprit), after)),
    element("p", { className: "quiet" },
      filterButton({ rule: rule.name }, {}, rule.name),
      reference(finding.reference ?? rule.reference),
      finding.repair ? element("span", { className: "repair" }, ...prose(`vcard fix: ${finding.repair}`)) : element("span", {}, ...prose(rule.help))));
}

function appendFindings(article, findings, from) {
  const end = from + FINDINGS_AT_A_TIME;
  article.append(...findings.slice(from, end).map(findingView));
  if (end >= findings.length) return;
  const onclick = (event) => {
    event.target.remove();
    appendFindings(article, findings, end);
  };
  article.append(element("button", { type: "button", className: "more", onclick }, `Show more (${number(findings.length - end)} left)`));
}

function cardView({ card, findings }) {
  const name = card.index === null ? "Outside any card" : card.name || "A card without a name";
  const place = [`${card.file}:${card.line}`];
  if (card.index !== null) place.push(`card ${number(card.index)}`, /^\d/.test(card.format) ? `vCard ${card.format}` : card.format);
  const header = element("header", {}, element("h3", {}, element("bdi", {}, name)), element("span", { className: "quiet" }, place.join(" · ")));
  const article = element("article", {}, header);
  appendFindings(article, findings, 0);
  return article;
}

function showPage(wanted) {
  const pages = Math.max(1, Math.ceil(matches.length / CARDS_ON_A_PAGE));
  const page = Math.min(pages, Math.max(1, Math.floor(wanted) || 1));
  byId("cards").replaceChildren(...matches.slice((page - 1) * CARDS_ON_A_PAGE, page * CARDS_ON_A_PAGE).map(cardView));
  Object.assign(byId("page"), { value: page, max: pages });
  byId("pages").textContent = number(pages);
  byId("pager").hidden = pages === 1;
  byId("previous").disabled = page === 1;
  byId("next").disabled = page === pages;
}

function turnTo(page) {
  showPage(page);
  byId("by-card").scrollIntoView();
}

function showAdvice(rule) {
  byId("advice").hidden = !rule;
  if (rule) {
    byId("advice").className = rule.severity;
    byId("advice").replaceChildren(element("b", {}, ...prose(rule.summary)), ...prose(` ${rule.help} `), reference(rule.reference));
  }
  for (const button of byId("rules").querySelectorAll("button")) button.ariaPressed = button.value === rule?.name;
}

function applyFilter() {
  const [severity, rule, property] = [filter.severity.value, filter.rule.value, filter.property.value];
  const words = filter.text.value.toLowerCase().split(/\s+/).filter(Boolean);
  const hasWords = (card, finding) => {
    finding.text ??= [card.name, card.file, finding.rule, finding.message, finding.source.join("")].join("\n").toLowerCase();
    return words.every((word) => finding.text.includes(word));
  };
  const fits = (card) => (finding) => (!severity || finding.severity === severity)
    && (!rule || finding.rule === rule)
    && (!property || finding.property === property)
    && (words.length === 0 || hasWords(card, finding));
  matches = cards.map((card) => ({ card, findings: card.findings.filter(fits(card)) })).filter((match) => match.findings.length > 0);

  const found = matches.reduce((sum, match) => sum + match.findings.length, 0);
  const inCards = matches.filter((match) => match.card.index !== null).length;
  const unlisted = overview.unlisted > 0 ? ` The last ${counted(overview.unlisted, "finding")} are counted above but not listed; the JSON report has them all.` : "";
  byId("matches").textContent = (found > 0 ? `${counted(found, "finding")} in ${counted(inCards, "card")}.` : "No finding matches the filter.") + unlisted;
  byId("clear").disabled = !(severity || rule || property || filter.text.value);
  showAdvice(rules.get(rule));
  showPage(1);
}

function setFilter(choice) {
  for (const name of ["text", "severity", "rule", "property"]) filter[name].value = choice[name] ?? "";
  applyFilter();
}

showVerdict();
showRequirements();
showRules();
showMatrix();
byId("by-card").hidden = cards.length === 0;
byId("filter").oninput = applyFilter;
byId("filter").onsubmit = (event) => event.preventDefault();
byId("clear").onclick = () => setFilter({});
byId("previous").onclick = () => turnTo(byId("page").valueAsNumber - 1);
byId("next").onclick = () => turnTo(byId("page").valueAsNumber + 1);
byId("page").onchange = () => turnTo(byId("page").valueAsNumber);
applyFilter();
