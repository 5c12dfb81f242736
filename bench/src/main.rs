//! Times us and the peers in turn, on one thread and the system allocator. The argument `scaling`,
//! `sync` or `jscontact` picks those tables, and any other the jobs whose names contain it.

mod fields;
mod jscontact;
mod profile;
mod real;
mod scaling;
mod speed;
mod sync_scaling;

fn main() {
    let filter = std::env::args().nth(1).unwrap_or_default();
    match filter.as_str() {
        "profile" => profile::run(),
        "jscontact" => jscontact::run(),
        "scaling" => scaling::run(),
        "sync" => sync_scaling::run(),
        _ => speed::run(&filter),
    }
}
