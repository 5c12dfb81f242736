//! The reference page: each fact against each program.

use super::table::{Evidence, Fact, Limit, Spelling, Subject, Table};

const INTRODUCTION: &str = "\
# Programs

This page shows how each program spells each fact. It is generated from the tables in `spec/dialects/`, and
[Programs](../programs.md) explains their use. Each entry says how it is known:

| Word | Means |
| --- | --- |
| run | The program, or its importing library, was run on this spelling |
| source | Source code was read: the program's own, or that of a program which exchanges cards with it |
| documentation | A specification or the vendor's documentation says so |
| export | The program writes this spelling. That it also reads it is likely, but was not tried |
| report | Users have reported it |
| unconfirmed | Nothing is known, and the table makes the cautious choice |
";

/// The page as Markdown. The first of `tables` is the standard.
pub fn page(tables: &[Table]) -> String {
    let Some((standard, programs)) = tables.split_first() else { return String::new() };
    let mut lines = vec![INTRODUCTION.to_owned(), "## Facts\n".to_owned()];
    let titles = programs.iter().map(|table| format!("`{}`", table.name));
    lines.push(row(["Fact".to_owned(), "`standard`".to_owned()].into_iter().chain(titles)));
    lines.push(row((0..tables.len() + 1).map(|_| "---".to_owned())));
    let mut across = |title: &str, cell: fn(&Table) -> String| {
        lines.push(row([title.to_owned()].into_iter().chain(tables.iter().map(cell))));
    };
    across("Version", |table| table.version.clone());
    across("Custom labels", labels);
    across("Extension of a number", |table| match table.extension.as_str() {
        "" => "`;ext=42`".to_owned(),
        mark => format!("`0100{mark}42`"),
    });
    across("Date without a year", |table| match table.date_without_year.as_str() {
        "" if table.version == "4.0" => "`--MMDD`".to_owned(),
        "" => "the year 1604, with `X-APPLE-OMIT-YEAR`".to_owned(),
        pattern => format!("`{pattern}`"),
    });
    across("Preference", |table| if table.version == "4.0" { "`PREF=1`" } else { "the type `PREF`" }.to_owned());
    for fact in &standard.fact {
        let cells = programs.iter().map(|table| summary(table, &fact.name));
        lines.push(row([fact.doc.clone(), format!("`{}`", fact.name)].into_iter().chain(cells)));
    }
    for table in tables {
        section(table, standard, &mut lines);
    }
    lines.join("\n") + "\n"
}

fn row(cells: impl IntoIterator<Item = String>) -> String {
    format!("| {} |", cells.into_iter().collect::<Vec<_>>().join(" | "))
}

fn known(evidence: Option<Evidence>) -> String {
    format!("{:?}", evidence.unwrap_or_default()).to_lowercase()
}

fn codes<'a>(words: impl IntoIterator<Item = &'a String>) -> String {
    let mut distinct: Vec<String> = Vec::new();
    for word in words.into_iter().map(|word| format!("`{word}`")) {
        if !distinct.contains(&word) {
            distinct.push(word);
        }
    }
    distinct.join(", ")
}

fn labels(table: &Table) -> String {
    if table.shows_labels {
        return "`X-ABLabel`".to_owned();
    }
    if table.fact.iter().any(|fact| fact.label_type) { "an `X-` type, or a row" } else { "not shown" }.to_owned()
}

fn summary(table: &Table, name: &String) -> String {
    match table.find(name) {
        Some(fact) if fact.hidden => format!("not shown ({})", known(fact.evidence)),
        Some(fact) if fact.writes.is_empty() => format!("`{name}` ({})", known(fact.evidence)),
        Some(fact) => format!("{} ({})", codes(fact.writes.iter().map(|it| &it.property)), known(fact.evidence)),
        None if table.shows.contains(name) => format!("`{name}` ({})", known(table.evidence)),
        None if table.hides_unlisted => "not shown".to_owned(),
        None => "not known".to_owned(),
    }
}

fn section(table: &Table, standard: &Table, lines: &mut Vec<String>) {
    lines.push(format!("\n## `{}`\n\n{}\n", table.name, table.doc));
    if table.name == standard.name {
        lines.push("It also reads these spellings of programs that are no target.".to_owned());
    } else if table.tested.is_empty() {
        lines.push("The program was not run.".to_owned());
    } else {
        lines.push(table.tested.clone());
    }
    lines.push("\n| Fact | Meaning | Spelling | Use |\n| --- | --- | --- | --- |".to_owned());
    for fact in &table.fact {
        let title = standard.find(&fact.name).map_or_else(|| format!("`{}`", fact.name), |found| found.doc.clone());
        let mut add = |meaning: String, spelling: String, usage: &str| {
            lines.push(row([title.clone(), meaning, spelling, usage.to_owned()]));
        };
        fact.writes.iter().for_each(|spelling| add(meaning(spelling), written(spelling), "written"));
        fact.reads.iter().for_each(|spelling| add(meaning(spelling), written(spelling), "read"));
        for row in &fact.parameters {
            add(format!("`{}`", row.name), format!("`{}{}`", row.parameter, row.property), "written");
        }
        let notes = notes(fact);
        if !notes.is_empty() {
            add(String::new(), notes, "");
        }
    }
    if !table.limit.is_empty() {
        lines.push("\n| On | It | `check --for` gives | Known by |\n| --- | --- | --- | --- |".to_owned());
    }
    for limit in &table.limit {
        let severity = if limit.refuses { "an error" } else { "a warning" };
        lines.push(row([cause(limit), limit.says.clone(), severity.to_owned(), known(limit.evidence)]));
    }
}

fn meaning(spelling: &Spelling) -> String {
    codes(spelling.is.iter().chain([&spelling.service, &spelling.means]).filter(|word| !word.is_empty()))
}

fn written(spelling: &Spelling) -> String {
    let mut text = format!("`{}", spelling.property);
    if !spelling.types.is_empty() {
        text += &format!(";TYPE={}", spelling.types.join(","));
    }
    if !(spelling.columns.is_empty() && spelling.value.is_empty()) {
        text += &format!(":{}{}", spelling.columns, spelling.value);
    }
    text.push('`');
    if !spelling.label.is_empty() {
        text += &format!(" with the label `{}`", spelling.label);
    }
    if spelling.most > 0 {
        text += &format!(", at most {}", spelling.most);
    }
    text
}

fn notes(fact: &Fact) -> String {
    let notes = [
        (!fact.kinds.is_empty(), format!("It shows the kinds {}.", codes(&fact.kinds))),
        (fact.most > 0, format!("It shows at most {}.", fact.most)),
        (fact.split, "Each item has a line of its own.".to_owned()),
        (fact.join, "All items share one line.".to_owned()),
        (fact.no_links, "It does not follow a link.".to_owned()),
        (!fact.media_types.is_empty(), format!("It shows {}.", codes(&fact.media_types))),
        (!fact.note.is_empty(), fact.note.clone()),
    ];
    notes.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note).collect::<Vec<_>>().join(" ")
}

fn cause(limit: &Limit) -> String {
    let (names, most) = (codes(&limit.names), limit.most);
    let cause = match limit.on {
        Subject::Invalid => "An invalid card".to_owned(),
        Subject::Version => format!("Version {names}"),
        Subject::MixedVersions => "Several versions in one file".to_owned(),
        Subject::Missing => format!("A missing or empty {names}"),
        Subject::Repeated => format!("A second {names}"),
        Subject::RepeatedUid => "A UID that another card has".to_owned(),
        Subject::Property | Subject::Misread => names,
        Subject::Parameter => format!("A parameter other than {names} and `X-` names"),
        Subject::Language => "A LANGUAGE that is not two runs of letters".to_owned(),
        Subject::Encoding if names.is_empty() => "Any ENCODING".to_owned(),
        Subject::Encoding => format!("An ENCODING other than {names}"),
        Subject::BareEncoding => "An encoding without `ENCODING=`".to_owned(),
        Subject::LowerCaseName => "A name that is not in upper case".to_owned(),
        Subject::LowerCasePref => format!("`pref` in lower case on {names}"),
        Subject::ByteOrderMark => "A byte-order mark".to_owned(),
        Subject::StrayText => "Text between cards, or a card within a card".to_owned(),
        Subject::UndeclaredCharset => "Text beyond ASCII without CHARSET".to_owned(),
        Subject::NotUtf8 => "Text that is not UTF-8".to_owned(),
        Subject::Cards => format!("More cards in a file than {most}"),
        Subject::CardBytes => format!("A card of more than {most} bytes"),
        Subject::PhotoBytes => format!("A photo of more than {most} bytes"),
        Subject::Characters => format!("More than {most} characters in {names}"),
    };
    if limit.version.is_empty() { cause } else { format!("{cause}, in {}", limit.version) }
}
