//! Profiles: as types, as checks and as schemas.

mod agreement;
mod built_in;
mod findings;
mod patterns;
mod rdap;
mod tables;
mod types;

use vcard_types::check::{Checker, Diagnostic};

#[deny(warnings)]
mod staff {
    include!(concat!(env!("OUT_DIR"), "/staff.rs"));
}

const STAFF: &str = include_str!("staff.toml");

/// A checker with the profile that has these lines.
fn checker(profile: &str) -> Checker {
    Checker::new().profile_table("own.toml", &format!("[profile]\n{profile}")).unwrap()
}

fn diagnostics(checker: &Checker, input: impl AsRef<[u8]>) -> Vec<Diagnostic> {
    checker.check(input.as_ref()).flat_map(|report| report.unwrap().into_diagnostics()).collect()
}

/// The breaches of the profile, such as `4:7 error value`, with `; ` between them.
fn breaches(checker: &Checker, input: impl AsRef<[u8]>) -> String {
    let all = diagnostics(checker, input);
    let each = all.iter().map(Diagnostic::finding).filter_map(|finding| {
        let (rule, position) = (finding.rule().name().strip_prefix("profile-")?, finding.position().unwrap());
        Some(format!("{}:{} {} {rule}", position.line(), position.column(), finding.severity()))
    });
    each.collect::<Vec<_>>().join("; ")
}

/// A 4.0 card whose fourth line is the first of `lines`.
fn card(lines: &str) -> String {
    vcard_tests::vcf("4.0", format!("FN:Ada Quill\n{lines}").trim_end())
}
