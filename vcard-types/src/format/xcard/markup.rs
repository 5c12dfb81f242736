//! Text and tags that are well-formed whatever they are given.

#[derive(Debug, Default)]
pub(super) struct Markup {
    pub(super) text: String,
    /// The first character that XML cannot hold, since this was last taken.
    pub(super) lost: Option<char>,
}

impl Markup {
    pub(super) fn open(&mut self, name: &str) {
        self.text.push('<');
        self.text.push_str(name);
        self.text.push('>');
    }

    pub(super) fn close(&mut self, name: &str) {
        self.text.push_str("</");
        self.text.push_str(name);
        self.text.push('>');
    }

    pub(super) fn element(&mut self, name: &str, content: &str) {
        if content.is_empty() {
            return self.text.extend(["<", name, "/>"]);
        }
        self.open(name);
        self.content(content);
        self.close(name);
    }

    /// Appends ` name="value"`.
    pub(super) fn attribute(&mut self, name: &str, value: &str) {
        self.text.extend([" ", name, "=\""]);
        for c in value.chars() {
            match c {
                '"' | '\t' | '\n' => self.text.push_str(&format!("&#{};", u32::from(c))),
                _ => self.character(c),
            }
        }
        self.text.push('"');
    }

    pub(super) fn content(&mut self, content: &str) {
        // 0xef leads U+FFFE and U+FFFF. There is no branch here, so it vectorises.
        let is_special = |byte: u8| (byte < b' ') | (byte == b'<') | (byte == b'>') | (byte == b'&') | (byte == 0xef);
        if content.bytes().fold(false, |any, byte| any | is_special(byte)) {
            content.chars().for_each(|c| self.character(c));
        } else {
            self.text.push_str(content);
        }
    }

    fn character(&mut self, c: char) {
        match c {
            '<' => self.text.push_str("&lt;"),
            '>' => self.text.push_str("&gt;"),
            '&' => self.text.push_str("&amp;"),
            '\r' => self.text.push_str("&#13;"),
            '\t' | '\n' => self.text.push(c),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => {
                self.lost.get_or_insert(c);
                self.text.push(char::REPLACEMENT_CHARACTER);
            }
            _ => self.text.push(c),
        }
    }
}
