//! The state of one conversion, and the walk over the Card's members.

use super::ToVCard;
use super::converted::Converted;
use super::groups::Groups;
use super::head::Head;
use super::kept::Kept;
use crate::jscontact::Version;
use crate::jscontact::json::{Index, Kind, Node};
use crate::jscontact::schema::{CARD, Form, mappings_to};
use crate::property::AnyProperty;
use crate::{Error, Finding, Limits};

/// How much of a value the properties so far hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    No,
    /// Something within it.
    Partly,
    Wholly,
}

/// A language, and what stands in the place of some value once the Card is localized for it.
pub(super) type Variant<'t> = (&'t str, Node<'t>);

pub(super) struct Converter<'a, 't> {
    pub(super) card: Node<'t>,
    pub(super) limits: &'a Limits,
    pub(super) uses: &'a mut [Use],
    pub(super) head: Head<'a>,
    pub(super) scratch: &'a mut String,
    pub(super) properties: Vec<AnyProperty>,
    pub(super) findings: &'a mut Vec<Finding>,
    pub(super) kept: Kept,
    pub(super) converted: Converted,
    pub(super) groups: Groups<'t>,
    /// Whether something was not as RFC 9553 has it, or may not have been.
    pub(super) is_odd: bool,
    pub(super) has_lists: bool,
    /// The limit that the Card has broken.
    pub(super) refusal: Option<Error>,
    index: Index,
}

impl<'a, 't> Converter<'a, 't> {
    pub(super) fn new(
        buffers: &'a mut ToVCard,
        card: Node<'t>,
        limits: &'a Limits,
        kept: Kept,
        converted: Converted,
        findings: &'a mut Vec<Finding>,
    ) -> Self {
        Self {
            card,
            limits,
            uses: &mut buffers.uses,
            head: Head::new(&mut buffers.head),
            scratch: &mut buffers.scratch,
            properties: Vec::with_capacity(32),
            findings,
            is_odd: kept.is_odd,
            kept,
            converted,
            groups: Groups::default(),
            has_lists: false,
            refusal: None,
            index: Index::default(),
        }
    }

    /// Notes that a property holds `node`, so that all around it will be there after the way back.
    #[inline]
    pub(super) fn take(&mut self, node: Node<'t>) {
        self.ignore(node);
        self.touch(node.parent());
    }

    #[inline]
    pub(super) fn touch(&mut self, mut node: Option<Node<'t>>) {
        while let Some(outer) = node.filter(|outer| !self.is_used(*outer)) {
            self.uses[outer.id() as usize] = Use::Partly;
            node = outer.parent();
        }
    }

    /// Notes that `node` says nothing.
    #[inline]
    pub(super) fn ignore(&mut self, node: Node<'t>) {
        self.uses[node.id() as usize] = Use::Wholly;
    }

    #[inline]
    pub(super) fn is_used(&self, node: Node<'t>) -> bool {
        self.uses[node.id() as usize] != Use::No
    }

    /// The text of a string. An empty one counts as absent.
    #[inline]
    pub(super) fn text(&mut self, node: Option<Node<'t>>) -> Option<(Node<'t>, &'t str)> {
        let (node, text) = (node?, node?.as_str()?);
        if text.is_empty() {
            self.ignore(node);
            return None;
        }
        Some((node, text))
    }

    /// The children of a member that should be of `kind`. An empty one counts as absent.
    #[inline]
    pub(super) fn children(&mut self, node: Node<'t>, kind: Kind) -> impl Iterator<Item = Node<'t>> + use<'t> {
        self.is_odd |= node.kind() != kind;
        if node.count() == 0 && (node.is_object() || node.is_array()) {
            self.ignore(node);
        }
        node.children()
    }

    /// The keys of a set, each with what holds it. Some clients write an array of strings.
    #[inline]
    pub(super) fn keys(&mut self, set: Node<'t>) -> impl Iterator<Item = (Node<'t>, &'t str)> + use<'t> {
        self.children(set, Kind::Object).filter_map(move |child| match child.kind() {
            Kind::True if set.is_object() => Some((child, child.key())),
            Kind::String if set.is_array() => Some((child, child.text())),
            _ => None,
        })
    }

    /// The variants of the member `key`, given those of its object.
    #[inline]
    pub(super) fn within(&mut self, variants: &[Variant<'t>], key: &str) -> Vec<Variant<'t>> {
        if variants.is_empty() {
            return Vec::new();
        }
        variants.iter().filter_map(|&(language, outer)| Some((language, self.index.find(outer, key)?))).collect()
    }

    pub(super) fn card(&mut self, variants: &[Variant<'t>], is_localized: bool) {
        let card = self.card;
        self.touch(Some(card));
        self.plan_ties();
        self.name(variants);
        let (mut titles, mut version, mut has_tag) = (Vec::new(), None, false);
        for member in card.children() {
            match member.key() {
                // They wait for the groups of the organisations.
                "titles" => titles.push(member),
                "speakToAs" => {
                    let variants = self.within(variants, member.key());
                    self.children(member, Kind::Object).for_each(|inner| self.member(member.key(), inner, &variants));
                }
                "version" => {
                    version = member.as_str().and_then(|text| text.parse().ok());
                    self.ignore(member);
                }
                "@type" => {
                    has_tag = member.as_str() == Some(CARD.name);
                    self.ignore(member);
                }
                "vCardProps" if member.is_array() => self.ignore(member),
                "vCard" if self.converted.is_read => self.ignore(member),
                "localizations" if is_localized => self.ignore(member),
                "name" | "language" => {}
                _ => self.member("", member, variants),
            }
        }
        titles.into_iter().for_each(|member| self.member("", member, variants));
        self.is_odd |=
            !has_tag || version.is_none_or(|version: Version| version == Version::V1 && card.get("uid").is_none());
    }

    fn member(&mut self, parent: &str, member: Node<'t>, variants: &[Variant<'t>]) {
        let mappings = mappings_to(parent, member.key());
        let Some(first) = mappings.first() else { return };
        let variants = self.within(variants, member.key());
        match first.form {
            Form::Scalar => self.scalar(first, member, &variants),
            Form::Keys => self.set(first, member),
            _ => self.map(mappings, member, &variants),
        }
    }

    /// The properties, and whether the Card deserves a closer look.
    pub(super) fn finish(mut self) -> Result<(Vec<AnyProperty>, bool), Error> {
        if self.has_lists {
            self.join_lists();
        }
        self.language_and_kept();
        self.converted.report_unused(self.card, self.findings);
        self.leftovers(self.card, &mut String::new());
        self.refusal.map_or(Ok((self.properties, self.is_odd)), Err)
    }
}
