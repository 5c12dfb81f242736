//! XML Schema's regular expressions, translated for the `regex` crate.
//!
//! The dialects look alike but differ: here a match is always whole, `^` and `$` are plain
//! characters, `\w`, `\s` and `.` cover other sets, and classes can be subtracted.

use regex::{Regex, RegexBuilder};

use super::blocks::BLOCKS;
use crate::relaxng::error::quoted;
use crate::relaxng::name::{NAME_REST, NAME_START};

const MAX_NESTING: usize = 50;

const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po \
    Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";

pub(super) fn compile(pattern: &str, max_bytes: usize) -> Result<Regex, String> {
    let translated = Translator { rest: pattern }.expression()?;
    let built = RegexBuilder::new(&format!(r"\A(?:{translated})\z")).size_limit(max_bytes).build();
    built.map_err(|_| format!("the compiled form is over the limit of {max_bytes} bytes"))
}

enum Atom {
    Character(char),
    /// A class in the syntax of `regex`.
    Set(String),
}

impl Atom {
    fn translated(self) -> String {
        match self {
            Self::Character(character) => code(character),
            Self::Set(set) => set,
        }
    }
}

fn code(character: char) -> String {
    format!(r"\x{{{:X}}}", u32::from(character))
}

fn ranges<'a>(ranges: impl IntoIterator<Item = &'a (char, char)>) -> String {
    let range = |&(low, high): &(char, char)| format!("{}-{}", code(low), code(high));
    ranges.into_iter().map(range).collect()
}

struct Translator<'a> {
    rest: &'a str,
}

impl<'a> Translator<'a> {
    fn next(&mut self) -> Option<char> {
        let mut characters = self.rest.chars();
        let next = characters.next();
        self.rest = characters.as_str();
        next
    }

    fn eat(&mut self, text: &str) -> bool {
        let rest = self.rest.strip_prefix(text);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn until_brace(&mut self) -> Result<&'a str, String> {
        let inside;
        (inside, self.rest) = self.rest.split_once('}').ok_or("`{` is not closed")?;
        Ok(inside)
    }

    fn expression(&mut self) -> Result<String, String> {
        let (mut output, mut depth, mut can_repeat) = (String::new(), 0, false);
        while let Some(character) = self.next() {
            output += &match character {
                '?' | '*' | '+' | '{' if !can_repeat => {
                    return Err(format!("`{character}` has nothing to repeat"));
                }
                '(' if depth == MAX_NESTING => return Err(too_deep()),
                ')' | ']' | '}' if character != ')' || depth == 0 => {
                    return Err(format!("`{character}` closes nothing"));
                }
                '(' => {
                    depth += 1;
                    "(?:".to_owned()
                }
                ')' => {
                    depth -= 1;
                    ")".to_owned()
                }
                '?' | '*' | '+' | '|' => character.to_string(),
                '{' => self.count()?,
                '[' => self.class(depth)?,
                '\\' => self.escape()?.translated(),
                '.' => r"[^\n\r]".to_owned(),
                _ => code(character),
            };
            can_repeat = !"(|?*+{".contains(character);
        }
        match depth {
            0 => Ok(output),
            _ => Err("`(` is not closed".to_owned()),
        }
    }

    fn count(&mut self) -> Result<String, String> {
        let inside = self.until_brace()?;
        let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
        match (least.parse::<u32>(), most.parse::<u32>()) {
            (Ok(least), _) if most.is_empty() && !inside.contains('+') => Ok(format!("{{{least},}}")),
            (Ok(least), Ok(most)) if least <= most && !inside.contains('+') => Ok(format!("{{{least},{most}}}")),
            _ => Err(format!("{} is not a count or a range of counts", quoted(inside))),
        }
    }

    /// What follows `[`.
    fn class(&mut self, depth: usize) -> Result<String, String> {
        if depth == MAX_NESTING {
            return Err(too_deep());
        }
        let negation = if self.eat("^") { "^" } else { "" };
        let mut members = self.member(true)?;
        loop {
            if self.eat("]") {
                return Ok(format!("[{negation}{members}]"));
            }
            if self.eat("-[") {
                let removed = self.class(depth + 1)?;
                return match self.eat("]") {
                    true => Ok(format!("[[{negation}{members}]--{removed}]")),
                    false => Err("a subtraction must end its class".to_owned()),
                };
            }
            members += &self.member(false)?;
        }
    }

    fn member(&mut self, is_first: bool) -> Result<String, String> {
        if (is_first || self.rest.starts_with("-]") || self.rest.starts_with("--[")) && self.eat("-") {
            return Ok(code('-'));
        }
        let first = self.class_atom()?;
        let hyphen_is_no_range = ["-]", "-[", "--["].iter().any(|it| self.rest.starts_with(it));
        if hyphen_is_no_range || !self.eat("-") {
            return Ok(first.translated());
        }
        match (first, self.class_atom()?) {
            (Atom::Character(low), Atom::Character(high)) if low <= high => Ok(ranges(&[(low, high)])),
            _ => Err("a range must go from one character up to another".to_owned()),
        }
    }

    fn class_atom(&mut self) -> Result<Atom, String> {
        match self.next().ok_or("`[` is not closed")? {
            '\\' => self.escape(),
            special @ ('[' | ']' | '-') => Err(format!("this `{special}` needs a backslash")),
            character => Ok(Atom::Character(character)),
        }
    }

    /// What follows a backslash.
    fn escape(&mut self) -> Result<Atom, String> {
        let letter = self.next().ok_or("nothing follows the last backslash")?;
        let (members, is_negated) = match letter {
            'n' => return Ok(Atom::Character('\n')),
            'r' => return Ok(Atom::Character('\r')),
            't' => return Ok(Atom::Character('\t')),
            _ if r"\|.?*+(){}-[]^".contains(letter) => return Ok(Atom::Character(letter)),
            's' | 'S' => (r"\x20\t\n\r".to_owned(), letter == 'S'),
            'd' | 'D' => (r"\p{Nd}".to_owned(), letter == 'D'),
            'w' | 'W' => (r"\p{P}\p{Z}\p{C}".to_owned(), letter == 'w'),
            'i' | 'I' => (ranges(NAME_START) + ":", letter == 'I'),
            'c' | 'C' => (ranges(NAME_START.iter().chain(NAME_REST)) + ":", letter == 'C'),
            'p' | 'P' if self.eat("{") => (property(self.until_brace()?)?, letter == 'P'),
            _ => {
                return Err(format!("{} is not an escape", quoted(&format!("\\{letter}"))));
            }
        };
        let negation = if is_negated { "^" } else { "" };
        Ok(Atom::Set(format!("[{negation}{members}]")))
    }
}

/// The members of a Unicode category or block.
fn property(name: &str) -> Result<String, String> {
    if CATEGORIES.split(' ').any(|category| category == name) {
        return Ok(format!(r"\p{{{name}}}"));
    }
    let blocks = BLOCKS.iter().filter(|(block, _)| name.strip_prefix("Is") == Some(block));
    Some(ranges(blocks.map(|(_, range)| range)))
        .filter(|members| !members.is_empty())
        .ok_or_else(|| format!("{} is not a category or a block", quoted(name)))
}

fn too_deep() -> String {
    format!("brackets nest deeper than the limit of {MAX_NESTING}")
}
