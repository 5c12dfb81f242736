//! xCard names components, so they may come in any order.

use vcard_types::{Property, VCard};

#[derive(Property, Debug, PartialEq)]
#[vcard(name = "X-DESK", cardinality = "*1")]
struct Desk {
    building: String,
    room: String,
}

#[test]
fn an_edit_keeps_components_that_came_in_another_order_in_their_fields() {
    let mut card: VCard = "<vcard xmlns='urn:ietf:params:xml:ns:vcard-4.0'><fn><text>A</text></fn>\
        <x-desk><room>14</room><building>Mill</building></x-desk></vcard>"
        .parse()
        .unwrap();
    card.edit(|desk: &mut Desk| desk.room = "15".into()).unwrap();
    assert_eq!(card.get::<Desk>().unwrap().unwrap(), Desk { building: "Mill".into(), room: "15".into() });
    assert_eq!(card.properties()[1].to_string(), "X-DESK:Mill;15");
}
