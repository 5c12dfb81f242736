//! The limits of a program that the model of profiles can express.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use super::rule;
use crate::Version;
use crate::descriptor::PropertyDescriptor;
use crate::descriptor::profile::{Field, Profile, Requirement, Test};
use crate::dialect::Dialect;
use crate::dialect::table::{Limit, Subject};

/// A profile is `'static`, so each dialect's is made once.
pub(super) fn profile(dialect: Dialect) -> &'static Profile {
    static MADE: LazyLock<Mutex<HashMap<Dialect, &'static Profile>>> = LazyLock::new(Mutex::default);
    let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
    made.entry(dialect).or_insert_with(|| {
        let requirements: Vec<_> = dialect.table.limit.iter().flat_map(|limit| requirements(limit, dialect)).collect();
        Box::leak(Box::new(Profile { name: dialect.name(), requirements: requirements.leak(), ..Profile::EMPTY }))
    })
}

fn requirements(limit: &'static Limit, dialect: Dialect) -> Vec<Requirement> {
    let each = |test: fn(&'static PropertyDescriptor) -> Test, verb: &str| -> Vec<(Test, String)> {
        limit.names.iter().map(|name| (test(descriptor(name)), format!("The card {verb} {name}"))).collect()
    };
    let tests = match limit.on {
        Subject::Version => {
            let all = [Version::V2_1, Version::V3, Version::V4].into_iter();
            let allowed: Vec<Version> = all.filter(|version| !limit.names.contains(&version.as_str())).collect();
            vec![(Test::Versions(allowed.leak()), format!("The version is not {}", limit.names.join(" or ")))]
        }
        Subject::Missing => each(|property| Test::Field(Field { property, min: 1, ..Field::EMPTY }), "has"),
        Subject::Property | Subject::Misread => each(Test::Forbidden, "has no"),
        Subject::Cards => vec![(Test::Cards(limit.most), format!("A file has no more cards than {}", limit.most))],
        _ => return Vec::new(),
    };
    let mut doc = format!("{} {}", dialect.title(), limit.says());
    doc.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    doc += match limit.on {
        Subject::Cards => "; `vcard convert --split` writes a file for each",
        _ => "",
    };
    let (rule, doc): (_, &'static str) = (rule(limit), doc.leak());
    let requirement = |(test, summary): (Test, String)| Requirement {
        test,
        severity: rule.severity(),
        rule: Some(rule),
        summary: summary.leak(),
        doc,
        reference: dialect.name(),
        ..Requirement::EMPTY
    };
    tests.into_iter().map(requirement).collect()
}

fn descriptor(name: &'static str) -> &'static PropertyDescriptor {
    PropertyDescriptor::named(name)
        .unwrap_or_else(|| Box::leak(Box::new(PropertyDescriptor { name, ..PropertyDescriptor::EMPTY })))
}
