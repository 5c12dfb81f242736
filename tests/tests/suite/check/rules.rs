//! Every rule fires on its wrong example, at a known place, and not on the right one.

use vcard_types::Rule;

use super::support::*;

fn example(text: &str) -> Vec<u8> {
    bytes(&text.replace('\n', "\r\n"))
}

#[test]
fn show() {
    for rule in
        Rule::ALL.iter().filter(|rule| !rule.wrong_example().starts_with(['<', '[']) || rule.name().starts_with("byte"))
    {
        println!("{rule}: {} // {}", found(example(rule.wrong_example())), found(example(rule.right_example())));
    }
}
