//! What the compiler says about each mistake. `TRYBUILD=overwrite` renews the snapshots.

use std::fs;
use std::path::Path;

#[test]
fn messages_are_as_pinned() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

/// In each case, a line with a mistake ends in `// error`.
#[test]
fn each_mistake_gives_one_error_at_its_line_and_quotes_no_other_source() {
    let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/ui")).unwrap();
    let cases: Vec<_> =
        folder.map(|entry| entry.unwrap().path()).filter(|path| path.extension().unwrap() == "rs").collect();
    assert!(!cases.is_empty());
    for case in cases {
        let (source, output) =
            (fs::read_to_string(&case).unwrap(), fs::read_to_string(case.with_extension("stderr")).unwrap());
        let marked: Vec<usize> = (1..)
            .zip(source.lines())
            .filter(|(_, line)| line.ends_with("// error"))
            .map(|(number, _)| number)
            .collect();
        let lines: Vec<&str> = output.lines().collect();
        let places = lines.windows(2).filter(|pair| pair[0].starts_with("error") || pair[0].starts_with("warning"));
        let mut reported: Vec<usize> =
            places.map(|pair| pair[1].rsplit(':').nth(1).unwrap().parse().unwrap()).collect();
        reported.sort_unstable();
        assert_eq!(reported, marked, "{}", case.display());
        assert!(!output.contains("$RUST"), "{} quotes the standard library", case.display());
    }
}
