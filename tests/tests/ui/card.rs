use vcard_types::parameter::{Pid, Pref, TelephoneType};
use vcard_types::property::{Birthday, Email, FormattedName};
use vcard_types::{Property, VCard, pref};

#[derive(Property)]
#[vcard(vendor = 32473, cardinality = "*1")]
struct Badge(u32);

fn edit(card: &mut VCard, birthday: Birthday) {
    card.push(birthday.clone()); // error
    card.push(Badge(7)); // error
    card.remove::<FormattedName>(); // error
    card.set(birthday.with_parameter(Pid::new(1, None))); // error
    card.push(Email::new("ada@example.com").with_type(TelephoneType::Fax)); // error
}

fn too_low() -> Pref {
    pref!(0) // error
}

fn too_high() -> Pref {
    pref!(101) // error
}

fn main() {}
