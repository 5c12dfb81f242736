//! An application's own contact type: read a book, edit it, and write it without loss.
//!
//! `cargo run -p vcard-types --example contact_type`

use vcard_types::contact::Rest;
use vcard_types::property::{Birthday, Email, FormattedName, Telephone};
use vcard_types::{Contact, Error, Reader};

#[derive(Contact)]
struct Colleague {
    name: FormattedName,
    #[vcard(preferred)]
    email: Email,
    #[vcard(type = "work")]
    work_phone: Option<Telephone>,
    birthday: Option<Birthday>,
    #[vcard(rest)]
    rest: Rest,
}

const BOOK: &str = "\
BEGIN:VCARD
VERSION:3.0
FN:Ada Quill
N:Quill;Ada;;;
EMAIL:ada@example.org
EMAIL;TYPE=pref:quill@example.com
TEL;TYPE=work:+1 202 555 0100
X-DESK:12
END:VCARD
BEGIN:VCARD
VERSION:4.0
FN:Bram Quill
END:VCARD
";

fn main() -> Result<(), Error> {
    let mut colleagues = Reader::new(BOOK.as_bytes()).contacts::<Colleague>();

    let mut ada = colleagues.next().expect("the book has two cards")?;
    assert_eq!(ada.email.value(), "quill@example.com");
    ada.work_phone = Some(Telephone::new("+1 202 555 0199"));
    let written = ada.to_vcard().to_string();
    assert!(written.contains("TEL;TYPE=work:+1 202 555 0199\r\nX-DESK:12\r\n"));
    print!("{written}");

    // Bram has no address, which this type needs. The error tells where.
    let error = colleagues.find_map(Result::err).expect("the second card is refused");
    assert_eq!((error.card(), error.property()), (Some(2), Some("EMAIL")));
    println!("{error}");
    Ok(())
}

#[test]
fn runs() -> Result<(), Error> {
    main()
}
