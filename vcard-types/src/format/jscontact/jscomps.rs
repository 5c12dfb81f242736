//! The value of JSCOMPS: RFC 9555 section 3.3.1.

#[derive(Debug, Default)]
pub(super) struct Order {
    pub(super) default_separator: Option<String>,
    pub(super) entries: Vec<Entry>,
}

#[derive(Debug)]
pub(super) enum Entry {
    /// The place of a component, and of an item within it.
    Item(usize, usize),
    Separator(String),
}

impl Order {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let mut fields = vec![String::new()];
        let mut characters = text.chars();
        while let Some(character) = characters.next() {
            match character {
                ';' => fields.push(String::new()),
                '\\' => {
                    fields.last_mut()?.push(characters.next().map(|c| if c == 'n' || c == 'N' { '\n' } else { c })?)
                }
                _ => fields.last_mut()?.push(character),
            }
        }
        let separator = |field: &str| field.strip_prefix("s,").map(str::to_owned);
        let entry = |field: &String| {
            let (place, item) = field.split_once(',').unwrap_or((field, "0"));
            separator(field)
                .map(Entry::Separator)
                .or_else(|| Some(Entry::Item(place.parse().ok()?, item.parse().ok()?)))
        };
        let (first, rest) = fields.split_first()?;
        let default_separator = if first.is_empty() { None } else { Some(separator(first)?) };
        Some(Self { default_separator, entries: rest.iter().map(entry).collect::<Option<_>>()? })
    }

    /// Adds a separator. One that follows another becomes part of it.
    pub(super) fn separate(&mut self, text: &str) {
        match self.entries.last_mut() {
            Some(Entry::Separator(last)) => last.push_str(text),
            _ => self.entries.push(Entry::Separator(text.to_owned())),
        }
    }

    pub(super) fn print(&self) -> String {
        let separator =
            |text: &str| format!("s,{}", text.replace('\\', "\\\\").replace(',', "\\,").replace(';', "\\;"));
        let mut text = self.default_separator.as_deref().map(separator).unwrap_or_default();
        for entry in &self.entries {
            text.push(';');
            text.push_str(&match entry {
                Entry::Item(place, 0) => place.to_string(),
                Entry::Item(place, item) => format!("{place},{item}"),
                Entry::Separator(between) => separator(between),
            });
        }
        text
    }
}
