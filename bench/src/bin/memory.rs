//! Counts allocations. It is a program of its own, so that the timed one keeps the plain allocator.

use std::alloc::System;

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};
use vcard_bench::{book, calcard_cards, our_cards};
use vcard_types::raw;

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

/// Prints what `job` keeps and how often it allocates. It returns its count of cards and what it keeps.
fn row<T>(name: &str, input: &str, job: impl FnOnce() -> (usize, T)) {
    let region = Region::new(ALLOCATOR);
    let (cards, _kept) = job();
    let change = region.change();
    let heap = (change.bytes_allocated - change.bytes_deallocated) as f64 / input.len() as f64;
    println!("| {name} | {heap:.2} | {:.2} |", (change.allocations + change.reallocations) as f64 / cards as f64);
}

fn kept<T>(cards: impl Iterator<Item = T>) -> (usize, Vec<T>) {
    let cards: Vec<T> = cards.collect();
    (cards.len(), cards)
}

fn main() {
    let text = book("v4");
    println!("| Reading `v4` | Heap kept, times the input | Allocations per card |\n| --- | ---: | ---: |");
    row("Ours, typed", &text, || kept(our_cards(text.as_bytes())));
    row("calcard", &text, || kept(calcard_cards(&text)));
    row("Ours, raw", &text, || {
        let mut reader = raw::Reader::new(text.as_bytes());
        (std::iter::from_fn(|| reader.next_card().map(drop)).count(), reader)
    });
}
