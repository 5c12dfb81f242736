//! Tells a typing error from another name.

/// The one slip that turns a word into another.
enum Slip {
    Swapped,
    Doubled,
    Added(char),
    Replaced(char, char),
}

const VOWELS: &str = "aeiouyаеиоуыэюя";
/// The letters that make one given name of another, as in Paula, Julian and Andreas.
const ENDINGS: &str = "aeinosyая";

/// Whether two words differ by one slip of the finger.
///
/// The people of one household share a family name, and often have given names as close as Mario and
/// Maria. So the slips that could make one given name of another do not count there.
pub(super) fn is_typo(one: &str, other: &str, is_given_name: bool) -> bool {
    let [one, other] = [one, other].map(|word| word.chars().collect::<Vec<_>>());
    let (short, long) = if one.len() <= other.len() { (one, other) } else { (other, one) };
    if short.len() < 3 || !short.iter().chain(&long).all(|c| c.is_alphabetic()) {
        return false;
    }
    let place = short.iter().zip(&long).take_while(|(one, other)| one == other).count();
    let slip = match (&short[place..], &long[place..]) {
        (rest, [added, after @ ..]) if rest == after && long[..place].last() == Some(added) => Slip::Doubled,
        (rest, [added, after @ ..]) if rest == after => Slip::Added(*added),
        ([one, rest @ ..], [other, after @ ..]) if rest == after => Slip::Replaced(*one, *other),
        ([a, b, rest @ ..], [c, d, after @ ..]) if (a, b) == (d, c) && rest == after => Slip::Swapped,
        _ => return false,
    };
    let (is_first, is_last) = (place == 0, place + 1 == long.len());
    match slip {
        Slip::Doubled => !(is_given_name && is_last && long[place] == 'e'),
        Slip::Swapped => !is_given_name || !is_first || long.len() > 4,
        _ if !is_given_name => long.len() > 3,
        _ if is_first || long.len() < 5 => false,
        // As in Émilie and Marina.
        Slip::Added('i' | 'n') if place + 2 == long.len() => false,
        Slip::Added(letter) => !is_last || !ENDINGS.contains(letter),
        Slip::Replaced(one, other) => {
            let are_both_in = |letters: &str| letters.contains(one) && letters.contains(other);
            !(are_both_in(VOWELS) || (is_last && are_both_in(ENDINGS)))
        }
    }
}
