//! One card as a heading and lines with captions.

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};
use std::path::PathBuf;

use annotate_snippets::renderer::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;
use vcard_types::parameter::{AltId, Pid, Pref};
use vcard_types::property::{AnyProperty, FormattedName};
use vcard_types::vendor::apple;
use vcard_types::{Parameter, VCard};

use crate::captions;
use crate::outcome::printable;
use crate::readable;
use crate::select::describes_group;

/// A longer caption pushes only its own value aside.
const WIDEST_CAPTION: usize = 24;

pub struct Sheet {
    captions: HashMap<String, String>,
    heading: Style,
    caption: Style,
    aside: Style,
    has_cards: bool,
}

struct Line {
    caption: String,
    value: String,
    /// Its label, its types and its other parameters.
    asides: Vec<String>,
}

impl Sheet {
    pub fn new(has_colour: bool) -> Self {
        let styles = [Style::new().bold(), AnsiColor::Cyan.on_default(), Style::new().dimmed()];
        let [heading, caption, aside] = if has_colour { styles } else { [Style::new(); 3] };
        Self { captions: captions::all(), heading, caption, aside, has_cards: false }
    }

    /// `saved` is empty, or tells for each property where its picture now is.
    pub fn write(&mut self, out: &mut impl Write, card: &VCard, saved: &[Option<PathBuf>]) -> io::Result<()> {
        if std::mem::replace(&mut self.has_cards, true) {
            writeln!(out)?;
        }
        let Self { heading, caption: caption_style, aside, .. } = &*self;
        let name = readable::line(card.formatted_name().value());
        writeln!(out, "{heading}{}{heading:#}", if name.is_empty() { "(no name)" } else { &name })?;
        let lines = self.lines(card, saved);
        let width = lines.iter().map(|line| line.caption.width()).max().unwrap_or(0).min(WIDEST_CAPTION);
        for Line { caption, value, asides } in lines {
            let padding = " ".repeat(width.saturating_sub(caption.width()));
            write!(out, "  {caption_style}{caption}{caption_style:#}{padding}")?;
            for (index, text) in value.trim().lines().enumerate() {
                let text = printable(&text.replace('\t', " "));
                match index {
                    0 => write!(out, "  {text}")?,
                    _ if text.is_empty() => writeln!(out)?,
                    _ => write!(out, "\n  {:width$}  {text}", "")?,
                }
            }
            if !asides.is_empty() {
                write!(out, "  {aside}({}){aside:#}", readable::line(&asides.join(", ")))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    fn lines(&self, card: &VCard, saved: &[Option<PathBuf>]) -> Vec<Line> {
        let group = |property: &AnyProperty| property.group().map(str::to_ascii_lowercase);
        let described: HashSet<String> =
            card.properties().iter().filter(|property| !describes_group(property)).filter_map(group).collect();
        let mut labels: HashMap<String, Vec<String>> = HashMap::new();
        for label in card.all::<apple::Label>().flatten() {
            if let Some(group) = label.parameters().group() {
                labels.entry(group.to_ascii_lowercase()).or_default().push(label.caption().to_owned());
            }
        }
        let mut lines = Vec::new();
        for (index, property) in card.properties().iter().enumerate() {
            let (value, group) = (readable::value(property), group(property));
            let is_heading = property.is::<FormattedName>() && value == card.formatted_name().value();
            let is_label = property.is::<apple::Label>() && group.as_ref().is_some_and(|it| described.contains(it));
            if is_heading || is_label || value.trim().is_empty() {
                continue;
            }
            let label = group.filter(|_| !describes_group(property)).and_then(|group| labels.get(&group)?.first());
            let mut asides: Vec<String> = label.into_iter().cloned().chain(parameters(property)).collect();
            asides.extend(saved.get(index).and_then(Option::as_ref).map(|path| format!("saved as {}", path.display())));
            let caption =
                self.captions.get(property.name()).cloned().unwrap_or_else(|| readable::line(property.name()));
            lines.push(Line { caption, value, asides });
        }
        lines
    }
}

/// The parameters that say something to a person.
fn parameters(property: &AnyProperty) -> Vec<String> {
    let parameters = property.parameters();
    let without_x = |it: &str| it.strip_prefix("X-").or_else(|| it.strip_prefix("x-")).unwrap_or(it).to_owned();
    let mut shown: Vec<String> = parameters.types().map(without_x).collect();
    shown.extend(parameters.pref().map(|pref| match pref.get() {
        1 => "preferred".to_owned(),
        rank => format!("choice {rank}"),
    }));
    let hidden = ["TYPE", Pref::DESCRIPTOR.name(), AltId::DESCRIPTOR.name(), Pid::DESCRIPTOR.name()];
    let others = parameters.iter().filter(|(name, _)| !hidden.contains(name));
    shown.extend(others.map(|(name, value)| format!("{}: {value}", name.to_ascii_lowercase())));
    shown
}
