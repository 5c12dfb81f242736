use vcard_types::parameter::{GeneralType, Group, Language, Pid, TelephoneType};
use vcard_types::value::{Text, Uri};
use vcard_types::{Parameter, Property};

struct Colour;

#[derive(Property)]
struct XUnsupported(Colour); // error

#[derive(Property)]
struct XNested {
    first: String,
    second: Option<Vec<u8>>, // error
}

#[derive(Property)]
struct XEmpty; // error

#[derive(Property)]
struct XOptional(Option<u8>); // error

#[derive(Property)]
struct XUnnamed(u8, u8); // error

#[derive(Property)]
struct XGeneric<T>(T); // error

#[derive(Property)]
union XUnion { // error
    number: u8,
}

#[derive(Property)]
struct XLinks(Vec<Uri>); // error

#[derive(Property)]
struct XSameComponent {
    floor: u8,
    #[vcard(name = "FLOOR")] // error
    level: u8,
}

#[derive(Property)]
struct XReservedComponent {
    floor: u8,
    parameters: String, // error
}

#[derive(Property)]
struct XDigitComponent {
    #[vcard(name = "1st")] // error
    first: u8,
}

#[derive(Property)]
enum XNever {} // error

#[derive(Property)]
enum XMixed {
    Low,
    Exactly(u8), // error
}

#[derive(Property)]
enum XSameToken {
    Low,
    #[vcard(name = "LOW")] // error
    Lower,
}

#[derive(Property)]
enum XForgetful {
    Low,
    #[vcard(other)]
    Other, // error
}

#[derive(Property)]
enum XNumberAsToken {
    Low,
    #[vcard(other)]
    Other(u8), // error
}

#[derive(Property)]
enum XTwoOthers {
    Low,
    #[vcard(other)]
    Other(String),
    #[vcard(other)]
    Another(String), // error
}

#[derive(Property)]
enum XSameValueType {
    Long(String),
    Short(Text), // error
}

#[derive(Property)]
#[vcard(vendor = 32473, cardinality = "*1")]
struct Badge {
    number: u32,
    #[vcard(parameter)]
    pids: Vec<Pid>, // error
}

#[derive(Property)]
struct XNoParameter(u8, #[vcard(parameter)] Option<String>); // error

#[derive(Property)]
struct XLanguages(u8, #[vcard(parameter)] Vec<Language>); // error

#[derive(Property)]
struct XSameType(u8, #[vcard(parameter)] Language, #[vcard(parameter)] Option<Language>); // error

#[derive(Property)]
struct XSameName(u8, #[vcard(parameter)] Vec<GeneralType>, #[vcard(parameter)] Vec<TelephoneType>); // error

#[derive(Property)]
struct XGroup(u8, #[vcard(group)] String); // error

#[derive(Property)]
struct XTwoGroups(u8, #[vcard(group)] Option<Group>, #[vcard(group)] Option<Group>); // error

#[derive(Property)]
struct XRest(u8, #[vcard(rest)] Vec<String>); // error

#[derive(Parameter)]
struct XSeveral(Vec<u8>); // error

fn main() {}
