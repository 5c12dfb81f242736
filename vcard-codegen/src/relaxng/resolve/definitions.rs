//! A grammar's definitions: includes read and overridden, and namesakes combined.

use std::collections::{HashMap, HashSet};

use super::files::Files;
use crate::relaxng::error::{Error, quoted};
use crate::relaxng::syntax::{Component, Definition, Expression, Kind, Operator};

/// The name of a definition, for a message.
pub(super) fn title(name: Option<&str>) -> String {
    quoted(name.unwrap_or("start"))
}

/// One body for each name, in the order of first mention. `None` names `start`.
pub(super) fn collect(
    files: &mut Files,
    components: Vec<Component>,
) -> Result<Vec<(Option<String>, Expression)>, Error> {
    let mut positions = HashMap::new();
    let mut namesakes: Vec<Vec<Definition>> = Vec::new();
    for definition in flatten(files, components)? {
        let next = namesakes.len();
        let position = *positions.entry(definition.name.clone()).or_insert(next);
        if position == next {
            namesakes.push(Vec::new());
        }
        namesakes[position].push(definition);
    }
    namesakes.into_iter().map(|it| combine(files, it)).collect()
}

fn flatten(files: &mut Files, components: Vec<Component>) -> Result<Vec<Definition>, Error> {
    let mut found = Vec::new();
    for component in components {
        let (link, overrides) = match component {
            Component::Include(link, overrides) => (link, overrides),
            Component::Definition(definition) => {
                found.push(definition);
                continue;
            }
        };
        let uri = quoted(&link.uri);
        let Kind::Grammar(inner) = files.follow(&link)?.kind else {
            let message = format!("{uri} holds a pattern, but `include` needs a grammar");
            return Err(files.error(link.location, message));
        };
        let mut included = flatten(files, inner)?;
        let offered = names(&included);
        if let Some(stray) = overrides.iter().find(|it| !offered.contains(&it.name)) {
            let message = format!("{uri} has no {} to override", title(stray.name.as_deref()));
            return Err(files.error(stray.location, message));
        }
        let replaced = names(&overrides);
        included.retain(|definition| !replaced.contains(&definition.name));
        found.extend(included.into_iter().chain(overrides));
    }
    Ok(found)
}

fn names(definitions: &[Definition]) -> HashSet<&Option<String>> {
    definitions.iter().map(|it| &it.name).collect()
}

fn combine(files: &Files, namesakes: Vec<Definition>) -> Result<(Option<String>, Expression), Error> {
    let (name, location) = (namesakes[0].name.clone(), namesakes[0].location);
    let (mut operator, mut has_plain) = (None, false);
    for definition in &namesakes {
        let problem = match definition.combine {
            None if std::mem::replace(&mut has_plain, true) => "is defined twice; use `|=` or `&=` to add to it",
            Some(this) if *operator.get_or_insert(this) != this => "is combined with both `|=` and `&=`",
            _ => continue,
        };
        let message = format!("{} {problem}", title(name.as_deref()));
        return Err(files.error(definition.location, message));
    }
    let bodies = namesakes.into_iter().map(|it| it.body).collect();
    let kind = Kind::Joined(operator.unwrap_or(Operator::Choice), bodies);
    Ok((name, Expression { kind, location }))
}
