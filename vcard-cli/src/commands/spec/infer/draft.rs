//! Writes what a survey has found as a table.

use std::collections::HashSet;

use heck::{ToSnakeCase, ToUpperCamelCase};
use vcard_codegen::__private::model::{Cardinality, Model};
use vcard_codegen::__private::{names, registry_tables};

use super::survey::{Survey, Usage};
use super::value::Shape;
use crate::outcome::{Failure, printable};
use crate::report::words::{counted, number};

const CONTACT_TYPE: &str = "Card";

/// The names that a reader gives to what it cannot place, and that therefore no card is written with.
const READERS_OWN: [&str; 4] = ["X-INVALID-LINE", "X-NESTED-VCARD", "X-VALUE", "X-XCARD-ELEMENTS"];

struct Draft<'a> {
    survey: &'a Survey,
    registry: Model,
    /// The Rust names in use.
    taken: HashSet<String>,
    rows: String,
    fields: Vec<String>,
    left_out: Vec<String>,
}

pub fn table(survey: &Survey) -> Result<String, Failure> {
    let taken = names::PRELUDE.into_iter().chain([CONTACT_TYPE, "rest", "formatted_name"]).map(str::to_owned).collect();
    let registry = registry_tables().map_err(Failure::new)?;
    let mut draft = Draft { survey, registry, taken, rows: String::new(), fields: Vec::new(), left_out: Vec::new() };
    for property in draft.registry.properties.clone() {
        match survey.properties.get(&property.name) {
            Some(usage) if usage.is_malformed => draft.leave_out(&property.name, "some of its values are malformed"),
            // The struct has a field for the name anyway.
            Some(_) if property.is_formatted_name() && survey.may_lack_name => {}
            Some(usage) => draft.add_field(&property.name, &property.rust, usage, property.cardinality.repeats()),
            None => {}
        }
    }
    for (name, usage) in &survey.properties {
        if draft.registry.property(name).is_none() {
            draft.add_property(name, usage);
        }
    }
    survey.parameters.iter().for_each(|(name, &is_list)| draft.add_parameter(name, is_list));
    Ok(draft.finish())
}

fn quoted<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    format!("[{}]", words.into_iter().map(|word| format!("\"{word}\"")).collect::<Vec<_>>().join(", "))
}

impl Draft<'_> {
    fn leave_out(&mut self, name: &str, reason: &str) {
        self.left_out.push(format!("# Left out: {}, because {reason}.\n", printable(name)));
    }

    /// A free identifier like `wanted`. A type's name is taken with that of the enum over its values.
    fn identifier(&mut self, wanted: &str, prefix: &str) -> String {
        let stem = if names::is_identifier(wanted) { wanted.to_owned() } else { format!("{prefix}{wanted}") };
        let is_free = |name: &String| !self.taken.contains(name) && !self.taken.contains(&format!("{name}Value"));
        let name = [stem.clone()]
            .into_iter()
            .chain((2..).map(|number| format!("{stem}{number}")))
            .find(is_free)
            .unwrap_or(stem);
        self.taken.extend([name.clone(), format!("{name}Value")]);
        name
    }

    /// Tells whether a table can describe an extension of this name.
    fn is_describable(&mut self, name: &str) -> bool {
        if !names::is_extension(name) {
            self.leave_out(name, "the name of an extension begins with X- or VND-");
        }
        names::is_extension(name) && !READERS_OWN.contains(&name)
    }

    fn share(&self, usage: &Usage) -> String {
        format!("On {} of {}.", number(usage.cards), counted(self.survey.cards, "card"))
    }

    fn add_field(&mut self, property: &str, rust: &str, usage: &Usage, may_repeat: bool) {
        let cardinality = match (usage.cards == self.survey.cards, may_repeat && usage.most > 1) {
            (true, false) => Cardinality::ExactlyOne,
            (false, false) => Cardinality::AtMostOne,
            (true, true) => Cardinality::AtLeastOne,
            (false, true) => Cardinality::Any,
        };
        let noun = rust.to_snake_case();
        let name = match self.registry.property(property) {
            Some(registered) if cardinality.repeats() => self.identifier(&registered.accessor.clone(), "x_"),
            Some(registered) if registered.is_formatted_name() => noun,
            _ => self.identifier(&noun, "x_"),
        };
        let (cardinality, share) = (cardinality.as_str(), self.share(usage));
        self.fields.push(format!(
            "  {{ name = \"{name}\", property = \"{property}\", cardinality = \"{cardinality}\" }}, # {share}\n"
        ));
    }

    fn add_property(&mut self, name: &str, usage: &Usage) {
        if !self.is_describable(name) {
            return;
        }
        if let Some(registered) = self.registry.behind_alias(name) {
            let reason = format!("it stands for the registered {}", registered.name);
            return self.leave_out(name, &reason);
        }
        let Some((types, shape)) = usage.values.guess() else {
            return self.leave_out(name, "its values have no one shape");
        };
        let rust = self.identifier(&names::unprefixed(name).to_upper_camel_case(), "X");
        // Reading may have joined further instances with the others of their groups.
        let repeats = usage.most > 1 || usage.is_grouped || usage.parameters.contains("PID");
        self.rows += &format!(
            "\n[[property]]\nname = \"{name}\"\nrust = \"{rust}\"\ndoc = \"{}\"\ncardinality = \"{}\"\nvalues = {}\n",
            self.share(usage),
            if repeats { "*" } else { "*1" },
            quoted(types),
        );
        self.rows += &match shape {
            Shape::Single => String::new(),
            Shape::List => "shape = \"list\"\n".to_owned(),
            Shape::Sequence => "shape = \"sequence\"\n".to_owned(),
            Shape::Components(count) => {
                let row = |n| {
                    format!(
                        "  {{ element = \"part{n}\", doc = \"Component {n}.\", list = true, presence = \"optional\" }},\n"
                    )
                };
                format!("components = [\n{}]\n", (1..=count).map(row).collect::<String>())
            }
        };
        // A parameter whose tokens differ from property to property needs a set that only the vendor knows.
        let is_plain =
            |name: &&str| self.registry.parameter(name).is_some_and(|it| !it.enumerated || it.enumeration.is_some());
        let parameters: Vec<&str> = usage.parameters.iter().copied().filter(is_plain).collect();
        if !parameters.is_empty() {
            self.rows += &format!("parameters = {}\n", quoted(parameters));
        }
        self.add_field(name, &rust, usage, true);
    }

    fn add_parameter(&mut self, name: &str, is_list: bool) {
        if self.is_describable(name) {
            let rust = self.identifier(&names::unprefixed(name).to_upper_camel_case(), "X");
            self.rows += &format!(
                "\n[[parameter]]\nname = \"{name}\"\nrust = \"{rust}\"\ndoc = \"A parameter of the cards.\"\n"
            );
            self.rows += if is_list { "list = true\n" } else { "" };
        }
    }

    fn finish(self) -> String {
        let Self { survey, rows, fields, left_out, .. } = self;
        let cards = counted(survey.cards, "card");
        let more = if survey.has_more_names {
            "# Left out: further extensions, because they are too many or their names too long.\n"
        } else {
            ""
        };
        let versions = match survey.has_versionless_card {
            true => String::new(),
            false => format!("versions = {}\n", quoted(survey.versions.iter().copied())),
        };
        format!(
            "# A draft from {cards}, by `vcard spec infer`. Its types and counts are those that these cards show,\n\
             # so widen what is so only by chance, and say in each `doc` what the property means.\n{}{more}{rows}\n\
             [profile]\nrust = \"{CONTACT_TYPE}\"\ndoc = \"A card like the {cards} of the draft.\"\n{versions}fields = [\n{}]\n",
            left_out.concat(),
            fields.concat(),
        )
    }
}
