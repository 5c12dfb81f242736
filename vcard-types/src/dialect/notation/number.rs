//! Telephone numbers with their pauses and extensions.

use percent_encoding::percent_decode_str;

use crate::dialect::table::Table;
use crate::scan::ascii;
use crate::value::{Uri, Value, ValueRef};

/// What stands before an extension in text. A longer mark comes before one that ends like it.
const MARKS: [&str; 9] = [";ext=", "extension", "ext.", "ext", "x", ",", ";", "p", "w"];

/// After a pause, more digits than these are a code or another number.
const LONGEST_EXTENSION: usize = 6;

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Number {
    /// As it was written, with `,` for a pause and `;` for a wait.
    pub(crate) dialled: String,
    pub(crate) extension: Option<String>,
    /// Whether the phone was to wait for its user before the extension.
    waits: bool,
    /// Whether it has nothing but keys, separators and pauses.
    pub(crate) is_dialable: bool,
    /// The parameters of a URI that text cannot say.
    pub(crate) unsaid: String,
}

impl Number {
    /// `None` for a URI of another scheme than `tel`.
    pub(crate) fn read(value: ValueRef<'_>) -> Option<Self> {
        let text = value.as_str()?;
        match (ascii::strip_prefix(text, "tel:"), value) {
            (Some(rest), _) => Some(Self::of_uri(rest)),
            (None, ValueRef::Uri(uri)) if uri.scheme().is_some() => None,
            (None, _) if ["sip:", "sips:"].iter().any(|scheme| ascii::starts_with(text.as_bytes(), scheme)) => None,
            (None, _) => Some(Self::of_text(text)),
        }
    }

    fn of_uri(rest: &str) -> Self {
        let mut parts = rest.split(';');
        let mut number = Self::of_text(&percent_decode_str(parts.next().unwrap_or_default()).decode_utf8_lossy());
        for part in parts {
            let prefix = ascii::strip_prefix(part, "phone-context=").filter(|context| context.starts_with('+'));
            match (ascii::strip_prefix(part, "ext="), prefix) {
                (Some(extension), _) if number.extension.is_none() => number.extension = Some(extension.to_owned()),
                (_, Some(prefix)) if !number.dialled.starts_with('+') => {
                    number.dialled = format!("{prefix}-{}", number.dialled)
                }
                _ => number.unsaid.extend([";", part]),
            }
        }
        number
    }

    fn of_text(text: &str) -> Self {
        let front = text.trim_end().trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = &text.trim_end()[front.len()..];
        let lower = front.trim_end().to_ascii_lowercase();
        let mark = MARKS.iter().find(|mark| lower.ends_with(*mark)).filter(|_| !digits.is_empty());
        if let Some(mark) = mark {
            let is_pause = mark.len() == 1 && *mark != "x";
            let main = front[..lower.len() - mark.len()].trim_end();
            let main = if is_pause { main } else { main.trim_end_matches([',', ' ']) };
            let is_number = main.chars().all(is_key) && main.bytes().filter(u8::is_ascii_digit).count() >= 3;
            if is_number && !(is_pause && digits.len() > LONGEST_EXTENSION) {
                let (extension, waits) = (Some(digits.to_owned()), [";", "w"].contains(mark));
                return Self { dialled: main.to_owned(), extension, waits, is_dialable: true, ..Self::default() };
            }
        }
        let is_dialable = text.chars().all(|c| is_key(c) || ",;pPwW".contains(c));
        if is_dialable && text.contains(|c: char| c.is_ascii_digit()) {
            let dialled = text.replace(['p', 'P'], ",").replace(['w', 'W'], ";");
            return Self { dialled, is_dialable, ..Self::default() };
        }
        Self { dialled: text.to_owned(), is_dialable: text.is_empty(), ..Self::default() }
    }

    /// The number in a program's notation.
    pub(crate) fn text(&self, table: &Table) -> String {
        self.spelt(table.extension, table.pause, table.wait)
    }

    /// The number as a phone's database has it.
    pub(crate) fn stored(&self) -> String {
        self.spelt(",", ",", ";")
    }

    fn spelt(&self, before_extension: &str, pause: &str, wait: &str) -> String {
        let mut text = String::new();
        for c in self.dialled.chars() {
            match c {
                ',' if self.is_dialable => text.push_str(pause),
                ';' if self.is_dialable => text.push_str(wait),
                _ => text.push(c),
            }
        }
        if let Some(extension) = &self.extension {
            text.extend([if self.waits && before_extension == pause { wait } else { before_extension }, extension]);
        }
        text
    }

    /// The standard's form of a number that was text. Only a global number can be a URI by itself.
    pub(crate) fn standard(&self) -> Value {
        let extension = self.extension.as_ref().filter(|_| self.dialled.starts_with('+'));
        let uri = extension.and_then(|extension| Uri::tel(&format!("{};ext={extension}", self.dialled)).ok());
        uri.map_or_else(|| self.spelt(" x", ",", ";").into(), Value::Uri)
    }

    /// What two spellings of one number share.
    pub(crate) fn identity(&self) -> String {
        let keys = self.dialled.chars().filter(|&c| !" -.()/".contains(c));
        keys.chain([',']).chain(self.extension.iter().flat_map(|digits| digits.chars())).collect::<String>()
            + &self.unsaid
    }
}

fn is_key(c: char) -> bool {
    c.is_ascii_digit() || c.is_whitespace() || "+*#-.()/".contains(c)
}
