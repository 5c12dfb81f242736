//! Types that a build script generates from a vendor's table.

use vcard_types::parameter::{GeneralType, Pid};
use vcard_types::property::{Email, Sex};
use vcard_types::value::{Date, Uri, ValueError};
use vcard_types::{Contact, pref};

use super::support::{card, check, decoded, travels};

/// Private, and mostly unused, as a table's module often is in an application.
#[deny(warnings)]
pub mod every {
    include!(concat!(env!("OUT_DIR"), "/every.rs"));
}

pub fn parts() -> Result<every::Parts, ValueError> {
    Ok(every::Parts::new("a;b", 3)
        .with_words(["x", "y"])
        .with_days(["2024".parse()?, "--0229".parse()?])
        .with_shade(every::Shade::VeryDark)
        .with_moods([every::Mood::Always, "grim".parse()?])
        .with_a_text("t")
        .with_a_uri("geo:1,2;u=3".parse()?)
        .with_a_date("20240229".parse()?)
        .with_a_time("0930".parse()?)
        .with_a_date_time("20240229T09".parse()?)
        .with_a_date_and_or_time("T09".parse()?)
        .with_a_timestamp("20240229T093000Z".parse()?)
        .with_a_boolean(true)
        .with_a_integer(-1)
        .with_a_float(1.5)
        .with_a_utc_offset("+0100".parse()?)
        .with_a_language_tag("en".parse()?)
        .with_later("l"))
}

pub fn dock() -> Result<every::Dock, ValueError> {
    Ok(every::Dock::new("North")
        .with_type(every::DockType::XDry)
        .with_type(GeneralType::Work)
        .with_pref(pref!(1))
        .with_pid(Pid::new(1, None))
        .with_level(every::Skill::XMaster)
        .with_with_text("a \u{e9}")
        .with_with_uri("https://example.com/".parse()?)
        .with_with_date("20240229".parse()?)
        .with_with_time("0930".parse()?)
        .with_with_date_and_or_time("T09".parse()?)
        .with_with_boolean(true)
        .with_with_float(1.5)
        .with_word("v")
        .with_word("w")
        .with_number(1)
        .with_number(2)
        .with_rank(every::Rank::new(2)?)
        .with_land(every::Land::new("NZ")?)
        .with_parameter(every::Anywhere::new("here"))
        .with_grade(every::Grade::B)
        .with_trait(every::Trait::Kind))
}

/// Checks properties whose value is parsed from the text that they are written as.
macro_rules! parsed {
    ($($type:ident $name:literal $text:literal),*) => {$(
        check(every::$type::new($text.parse().unwrap()), concat!("VND-32473-ONE-", $name, ":", $text));
    )*};
}

#[test]
fn every_value_type() {
    check(every::OneText::new("a,b"), r"VND-32473-ONE-TEXT:a\,b");
    check(every::OneBoolean::new(false), "VND-32473-ONE-BOOLEAN:FALSE");
    parsed!(
        OneUri "URI" "geo:1,2", OneDate "DATE" "--0229", OneTime "TIME" "0930", OneDateTime "DATE-TIME" "20240229T09",
        OneDateAndOrTime "DATE-AND-OR-TIME" "T0930", OneTimestamp "TIMESTAMP" "20240229T093000Z",
        OneInteger "INTEGER" "-7", OneFloat "FLOAT" "1.5", OneUtcOffset "UTC-OFFSET" "-0330",
        OneLanguageTag "LANGUAGE-TAG" "en-NZ"
    );
}

#[test]
fn every_shape() -> Result<(), ValueError> {
    check(every::ManyText::new(["a", "b;c"]), r"VND-32473-MANY-TEXT:a,b\;c");
    check(every::ManyFloat::new(vec![1.5, -2.0]), "VND-32473-MANY-FLOAT:1.5,-2");
    check(every::ManyTime::new(vec!["09".parse()?, "1030Z".parse()?]), "VND-32473-MANY-TIME:09,1030Z");
    check(every::Path::new(["a,b", "c"]), r"VND-32473-PATH:a\,b;c");
    check(every::Paint::new(every::Shade::VeryDark), "X-PAINT:very-dark");
    check(every::Temper::new("grim".parse()?), "VND-32473-TEMPER:grim");
    check(every::PetSex::new(Sex::Female), "VND-32473-PET-SEX:F");
    assert!(decoded::<every::Paint>("X-PAINT:grey").is_err());
    Ok(())
}

#[test]
fn every_choice() -> Result<(), ValueError> {
    use every::Anything;
    check(Anything::new(7), "VND-32473-ANYTHING:7");
    check(Anything::from_text("7"), "VND-32473-ANYTHING;VALUE=text:7");
    travels(&Anything::from_uri("https://example.com/".parse::<Uri>()?));
    travels(&Anything::from_date("2024".parse()?));
    travels(&Anything::from_time("2024".parse()?));
    travels(&Anything::from_date_time("20240229T09".parse()?));
    travels(&Anything::from_timestamp("20240229T093000Z".parse()?));
    travels(&Anything::from_boolean(true));
    travels(&Anything::from_float(7.0));
    travels(&Anything::from_utc_offset("+0100".parse()?));
    travels(&Anything::from_language_tag("en".parse()?));
    Ok(())
}

#[test]
fn every_kind_of_component() -> Result<(), ValueError> {
    let parts = parts()?;
    assert_eq!(parts.days().collect::<Vec<_>>(), ["2024".parse::<Date>()?, "--0229".parse()?]);
    assert_eq!((parts.count(), parts.kind(), parts.a_boolean()), (Some(3), None, Some(true)));
    travels(&parts);
    check(every::Parts::new("a", 1), "VND-32473-PARTS:a;1;;;;;;;;;;;;;;;;");
    assert!(decoded::<every::Parts>("VND-32473-PARTS:a").is_err());
    Ok(())
}

#[test]
fn every_kind_of_parameter() -> Result<(), ValueError> {
    let dock = dock()?;
    assert_eq!(dock.numbers().collect::<Vec<_>>(), [1, 2]);
    assert_eq!((dock.grade(), dock.rank(), dock.land()), (Some(every::Grade::B), Some(2), Some("NZ")));
    assert!(every::Rank::new(0).is_err());
    travels(&dock);
    let email = Email::new("ada@example.com").with_parameter(every::Grade::A);
    assert_eq!(email.parameter(), Some(Ok(every::Grade::A)));
    Ok(())
}

#[test]
fn a_contact_holds_a_tables_types() {
    #[derive(Contact)]
    #[vcard(read_only)]
    struct Ship {
        #[vcard(type = "x-dry", preferred)]
        dock: every::Dock,
    }
    let card = card("VND-32473-DOCK;PREF=1:A\nVND-32473-DOCK;TYPE=x-dry:B\nVND-32473-DOCK;TYPE=x-dry;PREF=2:C");
    assert_eq!(Ship::from_vcard(&card).unwrap().dock.value().as_str(), "C");
}

#[test]
fn a_table_is_refused_where_its_types_could_not_work() {
    let refusal = |row: &str| {
        let table = format!("vendor = 32473\nproperty = [{{ doc = '', {row} }}]");
        vcard_codegen::VendorTable::parse("staff.toml", &table).unwrap_err().to_string()
    };
    assert!(refusal("name = 'OPTION', values = ['text']").starts_with("staff.toml:2: `Option` would hide Rust's own"));
    assert!(refusal("name = 'X-GENDER', values = ['text']").contains("stands for the registered GENDER"));
    assert!(refusal("name = 'FLAGS', values = ['boolean'], shape = 'list'").contains("for a list"));
}
