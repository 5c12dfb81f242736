//! The names of the months.

/// In English first, and then in German, French, Spanish, Italian, Dutch and Portuguese.
const NAMES: [&str; 12] = [
    "January januar jänner janner janvier enero gennaio januari janeiro",
    "February februar février fevrier febrero febbraio februari fevereiro",
    "March märz maerz mrz mars marzo maart março mrt",
    "April avril abril aprile",
    "May mai mayo maggio mei maio",
    "June juni juin junio giugno junho",
    "July juli juillet julio luglio julho",
    "August août aout agosto augustus",
    "September septembre septiembre settembre setembro",
    "October oktober octobre octubre ottobre outubro",
    "November novembre noviembre novembro",
    "December dezember décembre decembre diciembre dicembre dezembro",
];

fn names(month: u8) -> impl Iterator<Item = &'static str> {
    NAMES[usize::from(month) - 1].split(' ')
}

/// The English name of a month from 1 to 12.
pub(super) fn english(month: u8) -> &'static str {
    names(month).next().unwrap_or_default()
}

/// The number of the only month whose name begins with `word`, which is in lower case and has three letters or more.
pub(crate) fn named(word: &str) -> Option<u8> {
    let fits = |name: &str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    let mut months = (1..=12).filter(|&month| names(month).any(fits));
    let first = months.next()?;
    (word.chars().count() >= 3 && months.next().is_none()).then_some(first)
}
