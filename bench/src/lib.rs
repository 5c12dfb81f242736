//! The books and the clock that the benchmarks share.

use std::fs::{self, File};
use std::hint::black_box;
use std::path::Path;
use std::process::Command;

use cpu_time::ThreadTime;

/// A book of invented people, which is generated the first time that it is asked for.
pub fn book(kind: &str) -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let path = root.join(format!("target/{kind}.vcf"));
    if !path.exists() {
        let draft = path.with_extension("part");
        fs::create_dir_all(root.join("target")).expect("a writable folder");
        let mut command = Command::new("python3");
        command.arg(root.join("make-corpus.py")).args([kind, if kind == "photos" { "2000" } else { "50000" }]);
        let status = command.stdout(File::create(&draft).expect("a writable folder")).status().expect("python3 runs");
        assert!(status.success(), "the generator failed");
        fs::rename(draft, &path).expect("a writable folder");
    }
    fs::read_to_string(path).expect("a readable book")
}

/// The processor time of one call, in seconds, and its result. Dropping the result is not timed.
pub fn timed<T>(job: impl FnOnce() -> T) -> (f64, T) {
    let start = ThreadTime::now();
    let result = black_box(job());
    (start.elapsed().as_secs_f64(), result)
}

/// The seconds that a small job and one ten times its size take, and their ratio, from the median of
/// three rounds. A round runs the large job between ten of the small, so that both sides take about
/// as long and meet the same drift in the machine's speed.
pub fn growth(small: impl Fn() -> f64, large: impl Fn() -> f64) -> (f64, f64, f64) {
    let five = || (0..5).map(|_| small()).sum::<f64>();
    let mut rounds: [(f64, f64, f64); 3] = std::array::from_fn(|_| {
        let (before, large, after) = (five(), large(), five());
        let small = (before + after) / 10.0;
        (small, large, large / small)
    });
    rounds.sort_by(|one, other| one.2.total_cmp(&other.2));
    rounds[1]
}

/// The cards that calcard reads, one at a time.
pub fn calcard_cards(text: &str) -> impl Iterator<Item = calcard::vcard::VCard> {
    let mut parser = calcard::Parser::new(text);
    std::iter::from_fn(move || match parser.entry() {
        calcard::Entry::VCard(card) => Some(card),
        calcard::Entry::Eof => None,
        other => panic!("calcard found {other:?}"),
    })
}

/// The cards that we read, one at a time.
pub fn our_cards(bytes: &[u8]) -> impl Iterator<Item = vcard_types::VCard> {
    vcard_types::Reader::new(bytes).map(|card| card.expect("a readable card"))
}
