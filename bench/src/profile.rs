//! What a profile adds to the time of a check.

use vcard_bench::{book, timed};
use vcard_types::check::Checker;

/// Each side runs this often, in turn with the other, and its best time counts.
const ROUNDS: usize = 7;

/// The books meet it, so that the time is that of judging and not of writing findings.
const PROFILE: &str = r#"
[profile]
forbidden = ["PHOTO"]
max_bytes = 10000
fields = [
  { name = "name", property = "FN", cardinality = "1" },
  { name = "full_name", property = "N", cardinality = "1", required_components = ["surname"] },
  { name = "work_email", property = "EMAIL", type = "work", cardinality = "*1", pattern = '.*@work\.example\.com' },
  { name = "phones", property = "TEL", cardinality = "1*" },
]
"#;

/// The seconds that a check takes, with its cards and its findings.
fn check(checker: &Checker, text: &str) -> (f64, (usize, usize)) {
    timed(|| {
        let reports = checker.check(text.as_bytes()).map(|report| report.expect("a checkable card"));
        reports.fold((0, 0), |(cards, findings), report| (cards + 1, findings + report.diagnostics().len()))
    })
}

pub fn run() {
    let (plain, with_profile) =
        (Checker::new(), Checker::new().profile_table("bench.toml", PROFILE).expect("a profile"));
    println!("| Book | Check, MB/s | With a profile, MB/s | Added time |\n| --- | ---: | ---: | ---: |");
    for kind in ["v4", "v3", "v21"] {
        let (text, mut without, mut with) = (book(kind), f64::MAX, f64::MAX);
        for _ in 0..ROUNDS {
            let ((plain_time, plain_seen), (time, seen)) = (check(&plain, &text), check(&with_profile, &text));
            assert!(seen == plain_seen && seen.0 > 0, "{kind}: {seen:?} with the profile, and {plain_seen:?} without");
            (without, with) = (without.min(plain_time), with.min(time));
        }
        let rate = |seconds: f64| text.len() as f64 / 1e6 / seconds;
        println!("| `{kind}` | {:.0} | {:.0} | {:.0}% |", rate(without), rate(with), 100.0 * (with / without - 1.0));
    }
}
