//! A rule, with a wrong and a right example.

use vcard_types::Rule;

use super::words::{link, wrapped};

fn examples(rule: Rule) -> impl Iterator<Item = (&'static str, &'static str)> {
    let both = [("Wrong", rule.wrong_example()), ("Right", rule.right_example())];
    both.into_iter().filter(|(_, example)| !example.is_empty())
}

pub fn text(rule: Rule) -> String {
    let (summary, help) = (wrapped(rule.summary(), 0), wrapped(rule.help(), 0));
    let mut text = format!("{rule} ({}, {})\n\n{summary}\n{help}\n", rule.severity(), rule.reference());
    for (label, example) in examples(rule) {
        text += &format!("\n{label}:\n");
        text.extend(example.lines().map(|line| format!("    {line}\n")));
    }
    text
}

pub fn markdown(rule: Rule) -> String {
    let (summary, help) = (as_markdown(rule.summary()), as_markdown(rule.help()));
    let mut text = format!("## {rule}\n\n**{}**, {}. {summary} {help}\n", rule.severity(), link(rule.reference()));
    for (label, example) in examples(rule) {
        text += &format!("\n{label}:\n\n```text\n{}\n```\n", example.trim_end_matches('\n'));
    }
    text
}

/// Escapes what Markdown would take for markup, outside backticks.
pub fn as_markdown(prose: &str) -> String {
    let escaped = |(index, part): (usize, &str)| match index % 2 {
        0 => part.replace('\\', "\\\\").replace('<', "\\<").replace('*', "\\*"),
        _ => part.to_owned(),
    };
    prose.split('`').enumerate().map(escaped).collect::<Vec<_>>().join("`")
}
