//! The numbers and e-mail addresses of a book, sorted so that equal ones are adjacent.

use super::dialling::readings;
use super::evidence::Evidence;
use super::region::Region;
use crate::VCard;
use crate::property::AnyProperty;
use crate::sync::content;
use crate::sync::digest::Digest;
use crate::vendor::apple;

/// Words before the `@` of an address that belongs to a role or a household.
const ROLES: &str = "accounts admin and billing booking bookings buero bureau care contact contacto contato customer \
    desk email empfang enquiries familia familie famille family frontdesk hello help helpdesk hr info inquiries jobs \
    kanzlei kontakt marketing no noemail none noreply office orders postmaster praxis press reception sales \
    secretariat sekretariat service shop support team und unknown webmaster";
/// A shorter number is a service or an extension.
const SHORTEST_MOBILE: usize = 7;

/// How much it means that two cards share a number or an address. The strongest is first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Line {
    Mobile,
    PersonalEmail,
    /// A household or a firm may have it.
    Shared,
}

/// One e-mail address or number of one card.
#[derive(Clone, Copy)]
pub(super) struct Reach<'a> {
    pub(super) key: Digest,
    pub(super) name: Option<Digest>,
    pub(super) card: usize,
    pub(super) line: Line,
    property: &'a AnyProperty,
}

impl Reach<'_> {
    /// The order of the book.
    pub(super) fn place(&self) -> (usize, *const AnyProperty) {
        (self.card, std::ptr::from_ref(self.property))
    }

    /// As evidence beside compatible names, or by itself.
    pub(super) fn evidence(&self, with_name: bool) -> Evidence {
        let address = || self.property.value().as_str().unwrap_or_default().to_owned();
        match self.property {
            AnyProperty::Telephone(telephone) if with_name => Evidence::Telephone(telephone.number().to_owned()),
            AnyProperty::Telephone(telephone) => Evidence::TelephoneAlone(telephone.number().to_owned()),
            _ if with_name => Evidence::Email(address()),
            _ => Evidence::EmailAlone(address()),
        }
    }
}

struct Number<'a> {
    reach: Reach<'a>,
    country: Option<u16>,
    is_guess: bool,
    is_mobile_by_plan: bool,
    is_mobile_by_card: Option<bool>,
}

/// All of them, sorted by key, name and place. `names` has the key of each card's name.
pub(super) fn all<'a>(cards: &[&'a VCard], names: &[Option<Digest>], region: Option<Region>) -> Vec<Reach<'a>> {
    let (mut reaches, mut numbers) = (Vec::new(), Vec::new());
    for (card, &found) in cards.iter().enumerate() {
        for property in found {
            let reach = |key, line| Reach { key, name: names[card], card, line, property };
            match property {
                AnyProperty::Email(email) if email.value().contains('@') => {
                    let address = content::email_address(email.value());
                    let line = if is_role(&address) { Line::Shared } else { Line::PersonalEmail };
                    reaches.push(reach(Digest::of(address), line));
                }
                AnyProperty::Telephone(telephone) => {
                    for reading in readings(telephone.value().as_str(), region) {
                        let national = &reading.phone.national;
                        let may_be_mobile = national.len() >= SHORTEST_MOBILE && !national.contains('x');
                        numbers.push(Number {
                            reach: reach(Digest::of(national), Line::Shared),
                            country: reading.phone.country,
                            is_guess: reading.is_guess,
                            is_mobile_by_plan: may_be_mobile && reading.is_mobile,
                            is_mobile_by_card: says_mobile(property, found).filter(|_| may_be_mobile),
                        });
                    }
                }
                _ => {}
            }
        }
    }
    numbers.sort_unstable_by_key(|number| (number.reach.key, number.country));
    for alike in numbers.chunk_by(|one, other| one.reach.key == other.reach.key) {
        add_numbers(alike, &mut reaches);
    }
    reaches.sort_unstable_by_key(|reach| (reach.key, reach.name, reach.place()));
    reaches
}

/// Adds numbers with the same national digits. One without a country goes with those that have one,
/// unless they have several.
fn add_numbers<'a>(alike: &[Number<'a>], reaches: &mut Vec<Reach<'a>>) {
    let mut countries = alike.iter().filter(|number| !number.is_guess).filter_map(|number| number.country);
    let country = countries.next();
    let key = alike[0].reach.key;
    if countries.all(|other| Some(other) == country) {
        let fits = |number: &&Number<'a>| number.country.zip(country).is_none_or(|(own, other)| own == other);
        return add_line(alike.iter().filter(fits), key, reaches);
    }
    for line in alike.chunk_by(|one, other| one.country == other.country) {
        add_line(line.iter(), Digest::of((key, line[0].country)), reaches);
    }
}

fn add_line<'a: 'n, 'n>(
    numbers: impl Iterator<Item = &'n Number<'a>> + Clone,
    key: Digest,
    reaches: &mut Vec<Reach<'a>>,
) {
    if numbers.clone().all(|number| number.is_guess) {
        return;
    }
    // Phones mark every new number as mobile, so one card that says otherwise is believed.
    let is_said = |answer| numbers.clone().any(|number| number.is_mobile_by_card == Some(answer));
    let is_mobile = numbers.clone().any(|number| number.is_mobile_by_plan) || (is_said(true) && !is_said(false));
    let line = if is_mobile { Line::Mobile } else { Line::Shared };
    reaches.extend(numbers.map(|number| Reach { key, line, ..number.reach }));
}

/// Whether the card calls a number mobile, calls it something else, or does not say.
fn says_mobile(number: &AnyProperty, card: &VCard) -> Option<bool> {
    /// Apple writes a label right after its property, so a large card need not be searched.
    const SEARCHED: usize = 64;
    let has_any = |types: &[&str]| types.iter().any(|value| number.parameters().has_type(value));
    let is_own_label = |any: &&AnyProperty| any.is::<apple::Label>() && any.group() == number.group();
    let label = number.group().and_then(|_| card.properties().iter().take(SEARCHED).find(is_own_label));
    let is_labelled = label.is_some_and(|label| label.value().printed().to_lowercase().contains("mobil"));
    if is_labelled || has_any(&["cell", "iphone", "mobile", "pcs"]) {
        return Some(true);
    }
    has_any(&["home", "work", "fax", "main"]).then_some(false)
}

fn is_role(address: &str) -> bool {
    let local = address.split('@').next().unwrap_or_default();
    let mut words = local.split(|c: char| !c.is_alphabetic());
    local.contains("family") || words.any(|word| ROLES.split(' ').any(|role| role == word))
}
