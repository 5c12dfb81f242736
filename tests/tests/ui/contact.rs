use vcard_types::contact::{Alternatives, Rest};
use vcard_types::property::{Birthday, Email, FormattedName, Uid};
use vcard_types::{Contact, Property};

#[derive(Contact)]
struct ManyBirthdays {
    name: FormattedName,
    birthdays: Vec<Birthday>, // error
}

#[derive(Contact)]
struct Nameless { // error
    name: Option<FormattedName>,
}

#[derive(Contact)]
struct TwoBirthdays {
    name: FormattedName,
    birthday: Birthday,
    born: Option<Birthday>, // error
}

#[derive(Contact)]
#[vcard(part)]
struct Personal {
    birthday: Option<Birthday>,
}

#[derive(Contact)]
struct BirthdayInPart {
    name: FormattedName,
    birthday: Option<Birthday>,
    #[vcard(flatten)]
    personal: Personal, // error
}

#[derive(Contact)]
#[vcard(read_only)]
struct Fields {
    emails: Vec<Email>,
    more_emails: Vec<Email>, // error
    #[vcard(type = "fax")] // error
    fax: Option<Email>,
    #[vcard(type = "work")] // error
    birthday: Option<Birthday>,
    names: Alternatives<FormattedName>, // error
    ids: Alternatives<Uid>, // error
    #[vcard(preferred)] // error
    size: Option<XSize>,
    #[vcard(rest)]
    rest: Rest,
    #[vcard(rest)]
    more: Rest, // error
}

#[derive(Contact)]
struct Types {
    name: String, // error
    notes: Vec<u8>, // error
    #[vcard(rest)]
    rest: Vec<String>, // error
    #[vcard(flatten)]
    viewed: Viewed, // error
}

#[derive(Property)]
struct XSize(u8);

#[derive(Contact)]
struct NotClone {
    name: FormattedName,
    size: XSize, // error
}

#[derive(Contact)]
struct PreferredList {
    #[vcard(preferred)] // error
    emails: Vec<Email>,
}

#[derive(Contact)]
struct MalformedType {
    #[vcard(type = "work cell")] // error
    email: Email,
}

#[derive(Contact)]
enum NoStruct {} // error

#[derive(Contact)]
#[vcard(read_only)]
struct Viewed {
    email: Email,
}

fn write(viewed: Viewed) {
    viewed.to_vcard(); // error
}

fn main() {}
