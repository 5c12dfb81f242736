//! Writes a tree as JSON.

use super::node::Node;
use super::parse::plain_length;
use super::tree::Kind;

impl Node<'_> {
    /// Appends the value without any white space.
    fn write(self, out: &mut Vec<u8>) {
        match self.kind() {
            Kind::String => string(self.text(), out),
            Kind::Object => self.write_members(b"", out),
            Kind::Array => {
                out.push(b'[');
                for (index, child) in self.children().enumerate() {
                    if index > 0 {
                        out.push(b',');
                    }
                    child.write(out);
                }
                out.push(b']');
            }
            _ => out.extend_from_slice(self.text().as_bytes()),
        }
    }

    /// Appends an object with one member on each line.
    pub(crate) fn write_lines(self, out: &mut Vec<u8>) {
        self.write_members(b"\n  ", out);
        out.insert(out.len() - 1, b'\n');
    }

    #[inline]
    fn write_members(self, before_each: &[u8], out: &mut Vec<u8>) {
        out.push(b'{');
        for (index, child) in self.children().enumerate() {
            if index > 0 {
                out.push(b',');
            }
            out.extend_from_slice(before_each);
            string(child.key(), out);
            out.push(b':');
            child.write(out);
        }
        out.push(b'}');
    }

    pub(crate) fn to_json(self) -> String {
        let mut out = Vec::new();
        self.write(&mut out);
        String::from_utf8(out).unwrap_or_default()
    }
}

#[inline]
fn string(text: &str, out: &mut Vec<u8>) {
    let mut rest = text.as_bytes();
    out.push(b'"');
    loop {
        let (plain, tail) = rest.split_at(plain_length(rest));
        out.extend_from_slice(plain);
        let Some((&byte, tail)) = tail.split_first() else { break };
        match byte {
            b'"' | b'\\' => out.extend_from_slice(&[b'\\', byte]),
            b'\n' => out.extend_from_slice(b"\\n"),
            b'\t' => out.extend_from_slice(b"\\t"),
            _ => out.extend_from_slice(format!("\\u{byte:04x}").as_bytes()),
        }
        rest = tail;
    }
    out.push(b'"');
}
