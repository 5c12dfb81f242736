//! Small pieces of English that several reports share.

const LINE_WIDTH: usize = 100;

/// `12,345`.
pub fn number(count: u64) -> String {
    indicatif::HumanCount(count).to_string()
}

/// `1 card` or `12,345 cards`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", number(count), if count == 1 { "" } else { "s" })
}

/// `; did you mean NAME?`, if one of `names` is close to `wrong`.
pub fn suggestion<'a>(wrong: &str, names: impl Iterator<Item = &'a str>) -> String {
    let scored = names.map(|name| (strsim::jaro(&wrong.to_lowercase(), &name.to_lowercase()), name));
    let best = scored.filter(|&(score, _)| score > 0.8).max_by(|a, b| a.0.total_cmp(&b.0));
    best.map(|(_, name)| format!("; did you mean {name}?")).unwrap_or_default()
}

/// Breaks a text that starts at the column `indent`, and indents its other lines as far.
pub fn wrapped(text: &str, indent: usize) -> String {
    let (mut lines, mut column) = (String::new(), indent);
    for word in text.split(' ') {
        if column > indent && column + 1 + word.len() > LINE_WIDTH {
            lines += &format!("\n{:indent$}", "");
            column = indent;
        } else if column > indent {
            lines.push(' ');
            column += 1;
        }
        lines += word;
        column += word.len();
    }
    lines
}

/// Where to read a reference such as `RFC 6350 section 5.4`.
pub fn url(reference: &str) -> Option<String> {
    let mut words = reference.strip_prefix("RFC ")?.split([' ', ',']);
    let rfc: u32 = words.next()?.parse().ok()?;
    let fragment = match (words.next(), words.next()) {
        (Some(part @ ("section" | "appendix")), Some(number)) => format!("#{part}-{number}"),
        _ => String::new(),
    };
    Some(format!("https://www.rfc-editor.org/rfc/rfc{rfc}{fragment}"))
}

/// A reference in Markdown.
pub fn link(reference: &str) -> String {
    url(reference).map_or_else(|| reference.to_owned(), |url| format!("[{reference}]({url})"))
}
