//! The examples of RFC 6350 section 7, read from the RFC.

use vcard_tests::shared;
use vcard_types::VCard;
use vcard_types::parameter::Pid;
use vcard_types::property::{Email, FormattedName, Telephone};
use vcard_types::sync::{self, Keep, Merger};

use super::support::content;

fn examples(section: &str) -> Vec<VCard> {
    let text = shared::text("specs/rfc6350.txt");
    let body = text.lines().skip_while(|line| !line.starts_with(&format!("{section}.  "))).skip(1);
    let lines = body.take_while(|line| !line.starts_with(|c: char| c.is_ascii_digit()));
    let cards: String = lines.filter_map(|line| line.strip_prefix("     ")).flat_map(|line| [line, "\r\n"]).collect();
    vcard_tests::read(cards).0
}

/// The RFC drops the PID of FN from its results, and gives no reason.
fn without_pid_of_name(mut card: VCard) -> VCard {
    card.get_mut::<FormattedName>().unwrap().parameters_mut().remove::<Pid>();
    card
}

#[test]
#[ignore = "needs ../shared"]
fn pids_match_by_their_global_value() {
    let [first, second] = &examples("7.1.3")[..] else { panic!("expected two cards") };
    let merged = Merger::new().keep(Keep::Second).merge_cards(None, first, second);
    let emails: Vec<&Email> = merged.result().emails().collect();
    assert_eq!(emails.len(), 1);
    assert_eq!(emails[0].value(), second.emails().next().unwrap().value());
    let mut pids: Vec<&str> = emails[0].parameters().values("PID").collect();
    pids.sort_unstable();
    assert_eq!(pids, ["4.2", "5.1", "5.3"]);
    assert_eq!(merged.result().named("CLIENTPIDMAP").count(), 3);
    assert!(merged.conflicts().iter().any(|conflict| conflict.property() == Some("EMAIL")));
}

#[test]
#[ignore = "needs ../shared"]
fn an_added_property_is_copied() {
    let (stored, received) = (examples("7.2.1"), examples("7.2.3"));
    for (first, second) in [(&stored, &received), (&received, &stored)] {
        let merged = Merger::new().merge_books(None, first, second);
        assert_eq!(*merged.result(), received);
        assert_eq!(merged.conflicts(), []);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn simultaneous_edits_are_united_and_simplified() {
    let [first, second, expected] = &examples("7.2.4")[..] else { panic!("expected three cards") };
    for base in [None, Some(&examples("7.2.3")[0])] {
        let merged = Merger::new().merge_cards(base, first, second);
        assert_eq!(merged.conflicts(), []);
        assert_eq!(without_pid_of_name(merged.into_result()), *expected);
        let reversed = Merger::new().merge_cards(base, second, first).into_result();
        assert_eq!(content(&without_pid_of_name(reversed)), content(expected));

        let simplified = Merger::new().simplify(true).merge_cards(base, first, second).into_result();
        assert_eq!(without_pid_of_name(simplified), examples("7.2.5")[0]);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn stamping_gives_the_pids_of_the_second_device() {
    let (mut card, expected) = (examples("7.2.3").remove(0), examples("7.2.4").remove(1));
    card.push(Email::new(expected.emails().last().unwrap().value()));
    let number = expected.all::<Telephone>().last().unwrap().value().as_str();
    card.push(Telephone::from_uri(number.parse().unwrap()));
    let client = expected.all::<vcard_types::property::ClientPidMap>().last().unwrap().uri().unwrap();
    assert_eq!(sync::stamp(&mut card, &client, None), 2);
    assert_eq!(content(&card), content(&expected));
}
