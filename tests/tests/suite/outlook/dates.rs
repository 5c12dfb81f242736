//! No birthday or anniversary slips by a day.

use serde_json::json;

use super::support::{export, import, import_as};

#[test]
fn local_midnight_gives_its_day_in_every_zone() {
    // From Hawaii to New Zealand's summer, by quarters of an hour; then the Chatham Islands' summer.
    for offset in (-10 * 60..=13 * 60_i32).step_by(15).chain([13 * 60 + 45]) {
        let sign = if offset < 0 { '-' } else { '+' };
        let midnight = format!("2000-01-01T00:00:00{sign}{:02}:{:02}", offset.abs() / 60, offset.abs() % 60);
        export(json!({ "PidTagBirthday": midnight, "PidTagWeddingAnniversary": midnight }))
            .has("BDAY", &[":2000-01-01"])
            .has("X-MS-ANNIVERSARY", &[":2000-01-01"]);
    }
}

#[test]
fn the_wall_clock_property_settles_the_zones_at_the_date_line() {
    for zone in ["-12:00", "-11:00", "+09:00", "+14:00"] {
        export(json!({
            "PidTagBirthday": format!("2000-01-01T00:00:00{zone}"),
            "PidLidBirthdayLocal": "2000-01-01T00:00:00Z",
        }))
        .has("BDAY", &[":2000-01-01"]);
    }
}

#[test]
fn other_ways_to_store_a_day() {
    for contact in [
        json!({ "PidTagBirthday": "2000-01-01T11:59:00Z" }),
        json!({ "PidLidBirthdayLocal": "2000-01-01T00:00:00Z" }),
        json!({ "PidTagBirthday": "2000-01-01T11:59:00Z", "PidLidBirthdayLocal": "1999-12-31T15:00:00Z" }),
        json!({ "PidTagBirthday": "2000-01-01T00:00:00Z", "PidLidBirthdayLocal": "1980-05-05T00:00:00Z" }),
    ] {
        export(contact).has("BDAY", &[":2000-01-01"]);
    }
}

#[test]
fn outlooks_none_is_no_date() {
    export(json!({ "PidTagBirthday": "4500-12-31T23:00:00Z" })).has("BDAY", &[]).loses(&[]);
}

#[test]
fn a_birthday_with_a_time_keeps_the_day_as_written() {
    for value in ["1985-12-10T23:30:00-08:00", "1985-12-10T00:30:00+09:00"] {
        import(&format!("BDAY:{value}"))
            .has(json!({ "PidTagBirthday": "1985-12-10T00:00:00Z" }))
            .loses(&["time of day"]);
    }
}

#[test]
fn a_day_without_a_year_goes_through_1604() {
    let contact = import_as("4.0", "BDAY:--0229");
    contact.has(json!({ "PidTagBirthday": "1604-02-29T00:00:00Z" })).loses(&[]);
    assert!(export(contact.json).card.to_string().contains("\r\nBDAY:--0229\r\n"));
}

#[test]
fn a_date_that_outlook_cannot_hold_is_reported() {
    for line in ["BDAY:1985", "BDAY:---12", "BDAY:15641015", "BDAY:16040101", "BDAY;VALUE=text:in spring"] {
        import_as("4.0", line).has(json!({ "PidTagBirthday": null })).loses(&["BDAY"]);
    }
}
