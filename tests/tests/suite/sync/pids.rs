//! PIDs and CLIENTPIDMAPs.

use vcard_types::sync;

use super::support::{card, check, lines};

const A: &str = "CLIENTPIDMAP:1;https://a.example/";
const B: &str = "CLIENTPIDMAP:1;https://b.example/";
const BOTH: &str = "CLIENTPIDMAP:1;https://a.example/|CLIENTPIDMAP:2;https://b.example/";

#[test]
fn sources_of_one_number_are_renumbered() {
    check(
        None,
        &format!("NOTE;PID=1.1:a|{A}"),
        &format!("NOTE;PID=1.1:b|{B}"),
        &format!("NOTE;PID=1.1:a|NOTE;PID=1.2:b|{BOTH}"),
        &[],
    );
}

#[test]
fn clients_are_the_same_under_uri_equivalence() {
    let second = "NOTE;PID=1.7:b|CLIENTPIDMAP:7;HTTPS://A.example:443/x/..";
    check(
        None,
        &format!("NOTE;PID=1.1:a|{A}"),
        second,
        "NOTE;PID=1.1:b|CLIENTPIDMAP:1;HTTPS://A.example:443/x/..",
        &["NOTE"],
    );
}

#[test]
fn pids_never_match_across_names_or_without_a_client() {
    check(
        None,
        &format!("NOTE;PID=1.1:a|{A}"),
        &format!("ROLE;PID=1.1:b|{A}"),
        &format!("ROLE;PID=1.1:b|NOTE;PID=1.1:a|{A}"),
        &[],
    );
    check(None, "NOTE;PID=1:a", "NOTE;PID=1:b", "NOTE;PID=1:a|NOTE;PID=1:b", &[]);
    let expected = "NOTE;PID=1.1:a|NOTE;PID=1.2:b|CLIENTPIDMAP:2;https://b.example/";
    check(None, "NOTE;PID=1.1:a", &format!("NOTE;PID=1.1:b|{B}"), expected, &[]);
}

#[test]
fn a_property_of_two_pids_matches_two() {
    let joined = format!("NOTE;PID=1.1,1.2:a|{BOTH}");
    check(None, &joined, &format!("NOTE;PID=1.1:a|NOTE;PID=1.2:a|{BOTH}"), &joined, &[]);
    let split = format!("NOTE;PID=1.1:a|NOTE;PID=1.2:b|{BOTH}");
    check(None, &joined, &split, &split, &["NOTE"]);
}

#[test]
fn a_pid_follows_an_edit_and_tells_it_from_a_replacement() {
    let note = |pid, text| format!("NOTE;PID={pid}.1:{text}|{A}");
    check(Some(&note(1, "a")), &note(1, "b"), &note(1, "c"), &note(1, "c"), &["NOTE"]);
    check(Some(&note(1, "a")), &note(2, "b"), &note(3, "c"), &format!("NOTE;PID=2.1:b|{}", note(3, "c")), &[]);
    check(Some(&note(1, "a")), &note(1, "a"), "NOTE:b", &note(1, "b"), &[]);
}

#[test]
fn stamping_numbers_only_what_is_new_and_allows_it() {
    let client = "https://b.example/".parse().unwrap();
    let mut edited = card(&format!("FN;PID=1.1:Bo|NOTE;PID=1.1:a|NOTE:c|BDAY:1990|HOBBY:d|{A}"));
    let synced = card(&format!("NOTE;PID=1.1:a|NOTE;PID=2.1:b|{A}"));
    assert_eq!(sync::stamp(&mut edited, &client, Some(&synced)), 1);
    let expected = format!("FN;PID=1.1:Bo|NOTE;PID=1.1:a|NOTE;PID=3.2:c|BDAY:1990|HOBBY:d|{BOTH}");
    assert_eq!(lines(&edited), expected);
    assert_eq!(sync::stamp(&mut edited, &"https://c.example/".parse().unwrap(), None), 0);
    assert_eq!(lines(&edited), expected);
}

#[test]
fn simplifying_leaves_one_client() {
    let mut card = card(&format!("NOTE;PID=1.2:a|NOTE;PID=4.2,1.1:b|ROLE;PID=7,3.2:c|{BOTH}"));
    sync::simplify(&mut card);
    assert_eq!(lines(&card), format!("NOTE;PID=2.1:a|NOTE;PID=1.1:b|ROLE;PID=1.1,7:c|{A}"));
}
