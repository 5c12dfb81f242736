//! What a program needs from the text of a card, beyond its properties.

/// The default is the text of a plain conversion.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct TextStyle {
    /// The TYPE values that come before all others, for a program that looks only at the first.
    pub(crate) type_order: &'static [&'static str],
    /// In 3.0 each TYPE value has a parameter of its own.
    pub(crate) separate_types: bool,
    /// A TYPE value with a blank stands in quotes.
    pub(crate) quotes_blanks: bool,
    /// 3.0 says CHARSET on text beyond ASCII, as 2.1 does.
    pub(crate) declares_charset: bool,
}

impl TextStyle {
    /// Hands over the TYPE values that `types` gives, with those first that the program wants first.
    #[inline]
    pub(crate) fn in_order<'a, I: Iterator<Item = &'a str>>(&self, types: impl Fn() -> I, take: impl FnMut(&'a str)) {
        let order = self.type_order;
        if order.is_empty() {
            return types().for_each(take);
        }
        let others = types().filter(|value| !order.iter().any(|first| first.eq_ignore_ascii_case(value)));
        let firsts = order.iter().filter_map(|first| types().find(|value| first.eq_ignore_ascii_case(value)));
        firsts.chain(others).for_each(take);
    }
}
