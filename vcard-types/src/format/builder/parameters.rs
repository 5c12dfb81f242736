//! Collects the parameters of one property, in the spelling of any version.

use super::spelling::{Encoding, Spelling, ValueWord, bare_parameter, charset_named};
use crate::base::finding::quoted;
use crate::base::quoted_printable;
use crate::descriptor::registry::{self, parameters};
use crate::descriptor::{ParameterDescriptor, PropertyDescriptor};
use crate::parameter::Parameters;
use crate::parameter::builder::{Builder, GROUP, Key, PREF, TYPE, VALUE};
use crate::property::extension::portable_name;
use crate::scan::ascii;
use crate::value::ValueType;
use crate::{Charset, Error, Rule, Version};

/// The values of one parameter as a format has them. Which parameter it is decides how they are
/// split and which escapes they have, so the builder asks for the form that it needs.
pub(crate) trait Values<'a>: Copy {
    fn as_written(self) -> &'a str;

    /// All of it as one value, which still has its escapes.
    fn whole(self) -> &'a str {
        self.as_written()
    }

    /// Each value, still with its escapes.
    fn items(self) -> impl Iterator<Item = &'a str> {
        std::iter::once(self.as_written())
    }

    fn unescape<'s>(self, item: &'s str, _has_backslashes: bool, _scratch: &'s mut String) -> &'s str {
        item
    }
}

/// One value without escapes, and without any CR.
impl<'a> Values<'a> for &'a str {
    fn as_written(self) -> &'a str {
        self
    }
}

/// The property that the parameters are on.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Context {
    pub(super) version: Version,
    pub(super) property: Option<&'static PropertyDescriptor>,
    /// The property stands under its `X-` alias.
    pub(super) is_aliased: bool,
    pub(super) limit: usize,
}

/// Something wrong with a parameter, which becomes a finding at the property's position.
#[derive(Debug)]
pub(super) struct Remark {
    pub(super) rule: Rule,
    pub(super) message: String,
    pub(super) is_repaired: bool,
}

#[derive(Debug, Default)]
pub(super) struct ParameterBuilder {
    pub(super) remarks: Vec<Remark>,
    pub(super) context: Context,
    pub(super) spelling: Spelling,
    /// Whether a value was pushed that has a grammar to be held against.
    pub(super) needs_check: bool,
    /// It is never reset, because a format may use a head again on a later card.
    pub(super) has_met_pid: bool,
    builder: Builder,
    scratch: String,
    name: String,
    count: usize,
    has_pref_type: bool,
    has_pref: bool,
}

impl ParameterBuilder {
    #[inline]
    pub(super) fn begin(&mut self, group: Option<&str>, context: Context) {
        self.context = context;
        self.spelling = Spelling::default();
        self.remarks.clear();
        self.count = 0;
        self.needs_check = false;
        self.has_pref_type = false;
        self.has_pref = false;
        if let Some(group) = group {
            self.builder.push(GROUP, group);
        }
    }

    #[inline]
    pub(super) fn push<'v>(&mut self, name: Option<&str>, values: impl Values<'v>) -> Result<(), Error> {
        match name.map(|name| (name, registry::parameter(name.as_bytes()))) {
            None => self.bare(values),
            Some((_, Some(known))) if known.is(&parameters::TYPE) => self.types(values),
            Some((_, Some(known))) if known.structural => self.structural(known, values.whole().trim_ascii()),
            Some((name, known)) => self.ordinary(name, known, values),
        }
        self.count += 1;
        if self.count > self.context.limit {
            self.builder.take();
            return Err(Error::limit("a property has more parameter values", self.context.limit, "parameter_values"));
        }
        Ok(())
    }

    #[inline]
    pub(super) fn finish(&mut self) -> Parameters {
        if self.has_pref_type && !self.has_pref {
            self.builder.push(PREF, "1");
        }
        Parameters::from(&mut self.builder)
    }

    #[cold]
    fn repaired(&mut self, rule: Rule, message: String) {
        self.remarks.push(Remark { rule, message, is_repaired: true });
    }

    /// Fast path for one registered TYPE value. The general path gives the same result.
    #[inline]
    fn push_listed_type(&mut self, word: &str) -> bool {
        stays_type(word, self.context) && self.builder.push_listed_type(word.as_bytes())
    }

    #[inline]
    fn bare<'v>(&mut self, values: impl Values<'v>) {
        let word = values.as_written();
        if self.push_listed_type(word) {
            return;
        }
        match bare_parameter(word, self.context.property) {
            meant if meant.structural => self.structural(meant, word),
            _ if !word.eq_ignore_ascii_case("pref") && registry::parameter(word.as_bytes()).is_some() => self
                .repaired(Rule::BARE_PARAMETER, format!("the parameter {} has no value; it is dropped", quoted(word))),
            _ => self.types(values),
        }
    }

    #[inline]
    fn types<'v>(&mut self, values: impl Values<'v>) {
        let context = self.context;
        if self.push_listed_type(values.as_written()) {
            return;
        }
        // In 4.0 this could be a list of TYPE values that was written here.
        if context.version != Version::V4
            && let Some(label) = android_label(values.as_written())
        {
            // 2.1 allows any characters in such a word.
            if context.version == Version::V3 {
                let message = format!("found Android's encoded label; it is read as the TYPE {}", quoted(&label));
                self.repaired(Rule::INVALID_PARAMETER_VALUE, message);
            }
            return self.builder.push_text(TYPE, &label);
        }
        let items = values.items().flat_map(|item| item.split(',')).take(context.limit.saturating_add(1));
        for (index, item) in items.enumerate() {
            self.count += usize::from(index > 0);
            if self.push_listed_type(item) {
                continue;
            }
            let item = self.without_debris(item);
            let key = if stays_type(item.trim_ascii(), context) { TYPE } else { Key::Extension("X-TYPE") };
            match item.trim_ascii() {
                "" => {}
                item if key == TYPE && item.eq_ignore_ascii_case("pref") => self.has_pref_type = true,
                item if key == TYPE && self.builder.push_listed_type(item.as_bytes()) => {}
                item => self.builder.push(key, values.unescape(item, false, &mut self.scratch)),
            }
        }
    }

    /// A registered TYPE value without what careless writers leave on it: the backslash of an escaped
    /// comma, a stray quotation mark, or a second `TYPE=`.
    fn without_debris<'t>(&mut self, item: &'t str) -> &'t str {
        let trimmed = item.trim_ascii();
        let word = ascii::strip_prefix(trimmed, "TYPE=").unwrap_or(trimmed).trim_matches(['\\', '"', '\'']);
        let is_known = || registry::type_bit(word.as_bytes()).is_some() || word.eq_ignore_ascii_case("pref");
        if word.len() == trimmed.len() || !is_known() {
            return item;
        }
        self.repaired(Rule::INVALID_PARAMETER_VALUE, format!("TYPE: found {}; it is read as {word}", quoted(item)));
        word
    }

    /// Takes a parameter that says how the value is written, and is no part of the property.
    pub(super) fn structural(&mut self, known: &'static ParameterDescriptor, value: &str) {
        if known.is(&parameters::VALUE) {
            match ValueWord::named(value) {
                Some(word) => self.spelling.declare(word),
                None if self.context.property.is_none() && ascii::is_token(value) => {
                    self.builder.push(VALUE, &value.to_ascii_lowercase())
                }
                None => self.set_aside(known, value),
            }
        } else if known.is(&parameters::ENCODING)
            && let Some(encoding) = Encoding::named(value)
        {
            // 7BIT and 8BIT say nothing, so they do not take back what VALUE=binary said before them.
            if encoding != Encoding::Plain {
                self.spelling.encoding = encoding;
            }
        } else if known.is(&parameters::ENCODING)
            && let Some(encoding) = Encoding::misnamed(value)
        {
            self.spelling.encoding = encoding;
            let meant = if encoding == Encoding::Base64 { "base64" } else { "quoted-printable" };
            self.repaired(
                Rule::ENCODING_NOT_ALLOWED,
                format!("found the ENCODING {}; it is read as {meant}", quoted(value)),
            );
        } else if known.is(&parameters::CHARSET)
            && let Some(charset) = charset_named(value)
        {
            self.spelling.charset = charset;
        } else {
            if !known.is(&parameters::GROUP) {
                let message =
                    format!("cannot decode the {} {}; the value is kept as written", known.name, quoted(value));
                self.remarks.push(Remark { rule: Rule::INVALID_ENCODING, message, is_repaired: false });
            }
            self.set_aside(known, value);
        }
    }

    /// Keeps a parameter that cannot stand under its own name.
    #[cold]
    fn set_aside(&mut self, known: &ParameterDescriptor, value: &str) {
        self.builder.push(Key::Extension(&format!("X-{}", known.name)), value);
    }

    fn ordinary<'v>(&mut self, name: &str, known: Option<&'static ParameterDescriptor>, values: impl Values<'v>) {
        let context = self.context;
        let is_allowed = |known: &&ParameterDescriptor| context.property.is_none_or(|property| property.allows(known));
        let described = match context.version {
            Version::V4 => known,
            // What 4.0 has and the older versions lack travels as an `X-` parameter.
            _ if known.is_none() => ascii::strip_prefix(name, "X-")
                .and_then(ParameterDescriptor::named)
                .filter(|known| known.versions == [Version::V4] && !known.structural)
                .filter(is_allowed)
                .filter(|known| {
                    let mut is_valid = |item| known.validate(values.unescape(item, false, &mut self.scratch)).is_ok();
                    match known.list {
                        true => values.items().flat_map(|item| known.split(item)).all(is_valid),
                        false => is_valid(values.whole()),
                    }
                }),
            // And what they allow where 4.0 does not becomes one.
            _ => known.filter(|known| is_allowed(known) && known.versions.contains(&Version::V4)),
        };
        let key = described.map(Key::of).unwrap_or_else(|| {
            self.name.clear();
            self.name.push_str(if known.is_some() { "X-" } else { "" });
            if ascii::is_token(name) {
                self.name.push_str(name)
            } else {
                self.name.push_str(&portable_name(if name.is_empty() { "X-?" } else { name }))
            }
            self.name.make_ascii_uppercase();
            Key::Extension(&self.name)
        });
        self.has_pref |= key == PREF;
        self.has_met_pid |= key == Key::of(&parameters::PID);
        let mut repaired = None;
        let mut push = |item: &str| {
            let has_backslashes = described.is_some_and(|described| described.backslash_escapes);
            let item = values.unescape(item, has_backslashes, &mut self.scratch);
            match described.and_then(|described| described.repair(item)) {
                Some(meant) => self.builder.push(key, &repaired.insert((quoted(item), meant)).1),
                None => self.builder.push(key, item),
            }
        };
        let items = values.items();
        let most = context.limit.saturating_add(1);
        let count = match described {
            Some(described) if described.list => {
                items.flat_map(|item| described.split(item)).take(most).map(push).count()
            }
            // A comma in a parameter of one value is text, whatever became of its quotes.
            Some(_) => {
                push(values.whole());
                1
            }
            None => items.take(most).map(push).count(),
        };
        if let Some((found, meant)) = repaired {
            let message = format!("{}: found {found}; it is read as {}", key.name(), quoted(&meant));
            self.repaired(Rule::INVALID_PARAMETER_VALUE, message);
        }
        self.count += count.saturating_sub(1);
        self.needs_check |=
            described.is_some_and(|described| described.syntax.is_some() || described.value_type != ValueType::Text);
    }
}

/// Whether `word` can stay a TYPE. 4.0 forbids 3.0's TYPE on UID, and 2.1's `CELL` on EMAIL.
#[inline]
fn stays_type(word: &str, context: Context) -> bool {
    let (Some(property), Version::V3 | Version::V2_1) = (context.property, context.version) else { return true };
    let token_of = |owner: &PropertyDescriptor| {
        let set = owner.use_of(&parameters::TYPE)?.enumeration?;
        set.position(word).map(|place| &set.tokens()[place])
    };
    let is_reserved = || {
        let owners = registry::PROPERTIES.iter().filter(|owner| owner.exclusive_types);
        owners.filter_map(|owner| token_of(owner)).any(|token| token.versions().contains(&Version::V4))
    };
    if registry::type_bit(word.as_bytes()).is_none() {
        return property.allows(&parameters::TYPE);
    }
    token_of(property).is_some() || (property.allows(&parameters::TYPE) && !is_reserved())
}

/// `X-CUSTOM(CHARSET=UTF-8,ENCODING=QUOTED-PRINTABLE,=48…)` as the plain `X-H…` that Android also writes.
#[inline]
fn android_label(word: &str) -> Option<String> {
    let (options, encoded) = ascii::strip_prefix(word, "X-CUSTOM(")?.strip_suffix(')')?.rsplit_once(',')?;
    let is_option = |text| {
        let charset = ascii::strip_prefix(text, "CHARSET=").and_then(Charset::labelled);
        charset.is_some() || text.eq_ignore_ascii_case("ENCODING=QUOTED-PRINTABLE")
    };
    if !options.split(',').all(is_option) {
        return None;
    }
    let mut bytes = b"X-".to_vec();
    quoted_printable::decode(encoded.as_bytes(), &mut bytes);
    let charset = options.split(',').find_map(|option| Charset::labelled(ascii::strip_prefix(option, "CHARSET=")?));
    Some(charset.map_or(encoding_rs::UTF_8, |charset| charset.0).decode_without_bom_handling(&bytes).0.into())
}
