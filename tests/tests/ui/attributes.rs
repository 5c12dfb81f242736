use vcard_types::property::FormattedName;
use vcard_types::{Contact, Parameter, Property, PropertyValue, VCard};

#[derive(Property, Clone)]
#[vcard(name = "X-SHOE SIZE")] // error
struct MalformedName(u8);

#[derive(Property)]
#[vcard(vendor = 32473)]
struct Größe(u8); // error

#[derive(Property)]
struct NoPrefix(u8); // error

#[derive(Property)]
#[vcard(name = "VND-BADGE")] // error
struct NoNumber(u8);

#[derive(Property)]
#[vcard(vendor = 32473, name = "X-BADGE")] // error
struct TwoPrefixes(u8);

#[derive(Property)]
#[vcard(name = "bday")] // error
struct Registered(String);

#[derive(Property)]
#[vcard(name = "VERSION")] // error
struct Structural(String);

#[derive(Property)]
#[vcard(name = "X-ANNIVERSARY")] // error
struct Alias(String);

#[derive(Parameter)]
#[vcard(name = "LANGUAGE")] // error
struct RegisteredParameter(String);

#[derive(Parameter)]
#[vcard(name = "TYPE")] // error
struct TypeWithoutTokens(String);

#[derive(Property)]
#[vcard(vendor = 0)] // error
struct VendorZero(u8);

#[derive(Property)]
#[vcard(vendor = "acme")] // error
struct VendorByName(u8);

#[derive(Property)]
#[vcard(vendor = 32473, cardinality = "0..1")] // error
struct BadCardinality(u8);

#[derive(Property)]
#[vcard(vendor = 32473, cardinal = "*1")] // error
struct UnknownAttribute(u8);

#[derive(Property)]
#[vcard(vendor = 32473)]
#[vcard(vendor = 32473)] // error
struct RepeatedAttribute(u8);

#[derive(Property)]
#[vcard(name = BADGE)] // error
struct Unquoted(u8);

#[derive(Property)]
#[vcard = "X-BADGE"] // error
struct NoList(u8);

#[derive(Property)]
#[vcard(vendor = 32473, crate = "not a path")] // error
struct BadCrate(u8);

#[derive(Parameter)]
#[vcard(vendor = 32473, list = true)] // error
struct FlagWithValue(u8);

#[derive(PropertyValue)]
#[vcard(name = "X-A")] // error
struct NamedValue(u8);

#[derive(Contact)]
#[vcard(read_only, part)] // error
struct TwoModes {
    name: FormattedName,
}

// The uses of a type with a mistake add no errors.
#[derive(Property)]
struct XUser(NamedValue, #[vcard(parameter)] Vec<FlagWithValue>);

#[derive(Contact)]
struct User {
    name: FormattedName,
    #[vcard(type = "work")]
    sizes: Vec<MalformedName>,
}

fn main() {
    let mut card = VCard::new(FormattedName::new("Ada Quill").with_parameter(FlagWithValue(1)));
    card.push(MalformedName(1));
    card.set(NoPrefix(1));
    let _ = TwoModes::from_vcard(&card).map(|contact| contact.to_vcard());
}
