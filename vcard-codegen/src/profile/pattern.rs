//! Compiles a regular expression to a table, so that matching is one look-up for each character
//! and generated code needs no library for it.
//!
//! The automaton is built over classes of characters that the expression cannot tell apart. Over
//! UTF-8, each `\p{L}` would cost hundreds of states.

use std::collections::{BTreeSet, HashMap};

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition};

use super::model::Pattern;

/// These bound the time and the memory that any expression can take.
const MOST_SOURCE_BYTES: usize = 16 << 10;
const MOST_AUTOMATON_BYTES: usize = 4 << 20;
const MOST_TRANSITIONS: usize = 1 << 18;
const MOST_CLASSES: usize = 4096;

const TOO_LARGE: &str = "its automaton is too large; use smaller counts in `{…}`, or `values` for a long list";

pub(super) fn compile(source: &str) -> Result<Pattern, String> {
    if source.len() > MOST_SOURCE_BYTES {
        return Err(TOO_LARGE.to_owned());
    }
    let hir = regex_syntax::ParserBuilder::new().nest_limit(50).build().parse(source).map_err(|error| match error {
        regex_syntax::Error::Parse(error) => error.kind().to_string(),
        regex_syntax::Error::Translate(error) => error.kind().to_string(),
        other => other.to_string(),
    })?;
    if hir.properties().look_set().iter().any(|look| !matches!(look, Look::Start | Look::End)) {
        return Err("the only assertions are `^` and `$` for the whole value".to_owned());
    }
    let alphabet = Alphabet::of(&hir)?;
    let (next, accepts) = transitions(&alphabet.translate(&hir), alphabet.classes).ok_or(TOO_LARGE)?;
    Ok(Pattern {
        source: source.to_owned(),
        for_schema: for_schema(&hir, true, true),
        ascii: (0..128).map(|code| alphabet.ranges[alphabet.range_of(code)].1).collect(),
        classes: alphabet.classes,
        ranges: alphabet.ranges,
        next,
        accepts,
    })
}

/// The sets of characters that a literal or a class matches in turn, each as inclusive ranges.
fn sets(hir: &Hir) -> Vec<Vec<(u32, u32)>> {
    match hir.kind() {
        HirKind::Literal(literal) => {
            String::from_utf8_lossy(&literal.0).chars().map(|c| vec![(c.into(), c.into())]).collect()
        }
        HirKind::Class(Class::Unicode(class)) => {
            vec![class.iter().map(|it| (it.start().into(), it.end().into())).collect()]
        }
        HirKind::Class(Class::Bytes(class)) => {
            vec![class.iter().map(|it| (it.start().into(), it.end().into())).collect()]
        }
        _ => Vec::new(),
    }
}

/// All characters, divided into classes.
struct Alphabet {
    ranges: Vec<(u32, u16)>,
    classes: usize,
}

impl Alphabet {
    fn of(hir: &Hir) -> Result<Self, &'static str> {
        let (mut all, mut waiting) = (BTreeSet::new(), vec![hir]);
        while let Some(hir) = waiting.pop() {
            all.extend(sets(hir));
            waiting.extend(hir.kind().subs());
        }
        let bounds: BTreeSet<u32> =
            all.iter().flatten().flat_map(|&(first, last)| [first, last + 1]).chain([0]).collect();
        let mut alphabet = Self { ranges: bounds.into_iter().map(|first| (first, 0)).collect(), classes: 0 };
        // Two ranges are of one class if the same sets hold them.
        let mut holders = vec![Vec::new(); alphabet.ranges.len()];
        for (number, set) in all.iter().enumerate() {
            alphabet.ranges_in(set).for_each(|range| holders[range].push(number));
        }
        let mut classes = HashMap::new();
        for (range, holders) in alphabet.ranges.iter_mut().zip(holders) {
            let count = classes.len();
            if count == MOST_CLASSES {
                return Err(TOO_LARGE);
            }
            range.1 = *classes.entry(holders).or_insert(count as u16);
        }
        alphabet.classes = classes.len();
        Ok(alphabet)
    }

    fn range_of(&self, code: u32) -> usize {
        self.ranges.partition_point(|&(first, _)| first <= code) - 1
    }

    fn ranges_in(&self, set: &[(u32, u32)]) -> impl Iterator<Item = usize> {
        set.iter().flat_map(|&(first, last)| self.range_of(first)..=self.range_of(last))
    }

    /// The same expression, with the character of each class's number in place of its members.
    fn translate(&self, hir: &Hir) -> Hir {
        let class = |set: &Vec<(u32, u32)>| {
            let symbols = self.ranges_in(set).map(|range| symbol(self.ranges[range].1.into()));
            Hir::class(Class::Unicode(ClassUnicode::new(symbols.map(|c| ClassUnicodeRange::new(c, c)))))
        };
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => hir.clone(),
            HirKind::Literal(_) | HirKind::Class(_) => Hir::concat(sets(hir).iter().map(class).collect()),
            HirKind::Repetition(repetition) => Hir::repetition(repetition.with(self.translate(&repetition.sub))),
            HirKind::Capture(capture) => self.translate(&capture.sub),
            HirKind::Concat(parts) => Hir::concat(parts.iter().map(|part| self.translate(part)).collect()),
            HirKind::Alternation(parts) => Hir::alternation(parts.iter().map(|part| self.translate(part)).collect()),
        }
    }
}

fn symbol(class: usize) -> char {
    char::from_u32(class as u32).unwrap_or_default()
}

/// The rows of the automaton, and which states accept. `None` if it is too large.
fn transitions(hir: &Hir, classes: usize) -> Option<(Vec<u16>, Vec<bool>)> {
    let limit = Some(MOST_AUTOMATON_BYTES);
    let config = thompson::Config::new().which_captures(WhichCaptures::None).nfa_size_limit(limit);
    let nfa = thompson::Compiler::new().configure(config).build_from_hir(hir).ok()?;
    let config = dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored).accelerate(false);
    let config = config.dfa_size_limit(limit).determinize_size_limit(limit);
    let dfa = dense::Builder::new().configure(config).build_from_nfa(&nfa).ok()?;
    let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).ok()?;
    let (mut states, mut numbers) = (vec![start], HashMap::from([(start, 1)]));
    let (mut next, mut accepts) = (vec![0; classes], vec![false]);
    while let Some(&state) = states.get(accepts.len() - 1) {
        accepts.push(dfa.is_match_state(dfa.next_eoi_state(state)));
        for class in 0..classes {
            let after =
                symbol(class).encode_utf8(&mut [0; 4]).bytes().fold(state, |state, byte| dfa.next_state(state, byte));
            if !dfa.is_dead_state(after) && !numbers.contains_key(&after) {
                states.push(after);
                numbers.insert(after, u16::try_from(states.len()).ok()?);
            }
            next.push(numbers.get(&after).copied().unwrap_or(0));
        }
        if next.len() > MOST_TRANSITIONS {
            return None;
        }
    }
    Some((next, accepts))
}

/// The expression in the syntax of XML Schema. That has no anchors, so they must be at the edges.
fn for_schema(hir: &Hir, is_first: bool, is_last: bool) -> Option<String> {
    Some(match hir.kind() {
        HirKind::Empty => String::new(),
        HirKind::Look(Look::Start) if is_first => String::new(),
        HirKind::Look(Look::End) if is_last => String::new(),
        HirKind::Look(_) => return None,
        HirKind::Literal(_) | HirKind::Class(_) => {
            sets(hir).iter().map(|set| schema_set(set)).collect::<Option<_>>()?
        }
        HirKind::Capture(capture) => for_schema(&capture.sub, is_first, is_last)?,
        HirKind::Repetition(Repetition { min, max, sub, .. }) => {
            let count = match (min, max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (_, None) => format!("{{{min},}}"),
                (_, Some(max)) => format!("{{{min},{max}}}"),
            };
            let inner = for_schema(sub, false, false)?;
            if sets(sub).len() == 1 { inner + &count } else { format!("({inner}){count}") }
        }
        HirKind::Concat(parts) => {
            let part = |(index, part)| for_schema(part, is_first && index == 0, is_last && index + 1 == parts.len());
            parts.iter().enumerate().map(part).collect::<Option<_>>()?
        }
        HirKind::Alternation(parts) => {
            let parts: Option<Vec<String>> = parts.iter().map(|part| for_schema(part, is_first, is_last)).collect();
            format!("({})", parts?.join("|"))
        }
    })
}

fn schema_set(set: &[(u32, u32)]) -> Option<String> {
    let named = [(".", r"[^\n]"), ("(?s).", r"[\s\S]"), (r"\d", r"\d"), (r"\p{L}", r"\p{L}")];
    let is_same = |source: &str| regex_syntax::parse(source).is_ok_and(|hir| sets(&hir) == [set]);
    if let Some((_, name)) =
        named.iter().find(|(source, _)| set.first().is_some_and(|it| it.0 < it.1) && is_same(source))
    {
        return Some((*name).to_owned());
    }
    // The characters that XML allows.
    let allowed = [(0x9, 0xa), (0xd, 0xd), (0x20, 0xd7ff), (0xe000, 0xfffd), (0x1_0000, 0x10_ffff)];
    let clipped = set.iter().flat_map(|&(first, last)| allowed.map(|(low, high)| (first.max(low), last.min(high))));
    let ranges: Vec<(u32, u32)> = clipped.filter(|(first, last)| first <= last).collect();
    let written = |&(first, last): &(u32, u32)| match first == last {
        true => schema_character(first),
        false => format!("{}-{}", schema_character(first), schema_character(last)),
    };
    match ranges[..] {
        [] => None,
        [(first, last)] if first == last => Some(schema_character(first)),
        _ => Some(format!("[{}]", ranges.iter().map(written).collect::<String>())),
    }
}

fn schema_character(code: u32) -> String {
    match char::from_u32(code).unwrap_or_default() {
        '\t' => r"\t".to_owned(),
        '\n' => r"\n".to_owned(),
        '\r' => r"\r".to_owned(),
        c if r"\|.-^?*+{}()[]".contains(c) => format!("\\{c}"),
        c => c.to_string(),
    }
}
