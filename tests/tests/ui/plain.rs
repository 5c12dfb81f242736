use vcard_types::Contact;
use vcard_types::contact::Alternatives;
use vcard_types::property::*;

struct Odd;

#[derive(Contact)]
#[vcard(read_only)]
struct Components {
    #[vcard(property = Name, component = "familly")] // error
    family: Option<String>,
    #[vcard(property = Email, component = "domain")] // error
    domain: Option<String>,
    #[vcard(property = Address)] // error
    address: Option<String>,
    #[vcard(property = Name, component = "given")]
    given: Option<String>,
    #[vcard(property = Name, component = "given")]
    first: Option<String>, // error
    #[vcard(property = Organization, component = "units")]
    units: Vec<String>,
    #[vcard(property = Organization, component = "unit")]
    unit: Option<String>, // error
    #[vcard(property = ClientPidMap, component = "uri", preferred)] // error
    clients: Vec<String>,
}

#[derive(Contact)]
#[vcard(read_only)]
struct Types {
    #[vcard(property = Email)]
    email: Option<u32>, // error
    #[vcard(property = Kind)]
    kind: Option<Sex>, // error
    #[vcard(property = Note)]
    note: Vec<u8>, // error
    #[vcard(property = Birthday)]
    birthdays: Vec<String>, // error
    #[vcard(property = Gender, component = "identity")]
    identities: Vec<String>, // error
    #[vcard(property = Telephone, not = "boat")] // error
    phone: Option<String>,
}

#[derive(Contact)]
struct Unsupported {
    #[vcard(property = FormattedName)]
    name: Odd, // error
    #[vcard(property = Odd)] // error
    odd: String,
}

#[derive(Contact)]
struct WholeAndPart {
    name: FormattedName,
    parts: Option<Name>,
    #[vcard(property = Name, component = "family")]
    family: Option<String>, // error
}

#[derive(Contact)]
struct NoProperty {
    #[vcard(component = "family")] // error
    family: String,
}

#[derive(Contact)]
struct Quoted {
    #[vcard(property = "FN")] // error
    name: String,
}

#[derive(Contact)]
struct PlainAlternatives {
    #[vcard(property = Birthday)]
    birthday: Alternatives<String>, // error
}

#[derive(Contact)]
struct Contradiction {
    #[vcard(type = "work", not = "work")] // error
    email: Email,
}

#[derive(Contact)]
struct NoCaption {
    #[vcard(label = "")] // error
    email: Email,
}

fn main() {}
