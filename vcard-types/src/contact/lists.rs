//! The lists that a contact's field can be, beside `Vec`.

use std::ops::{Deref, DerefMut};

/// A list of at least one property. A card without any is an error.
///
/// ```
/// use vcard_types::contact::NonEmpty;
/// use vcard_types::property::Email;
///
/// let mut emails = NonEmpty::new(Email::new("ada@example.com"));
/// emails.push(Email::new("quill@example.org"));
/// assert!(emails.remove(0).is_some());
/// assert!(emails.remove(0).is_none());
/// assert_eq!(emails.first().value(), "quill@example.org");
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct NonEmpty<P>(Vec<P>);

impl<P> NonEmpty<P> {
    /// Makes a list of one.
    pub fn new(first: P) -> Self {
        Self(vec![first])
    }

    /// Makes a list, unless `items` is empty.
    pub fn from_vec(items: Vec<P>) -> Option<Self> {
        (!items.is_empty()).then_some(Self(items))
    }

    /// The first.
    pub fn first(&self) -> &P {
        &self.0[0]
    }

    /// Adds one at the end.
    pub fn push(&mut self, item: P) {
        self.0.push(item);
    }

    /// Removes the one at `index`, unless there is none or it is the only one.
    pub fn remove(&mut self, index: usize) -> Option<P> {
        (self.0.len() > 1 && index < self.0.len()).then(|| self.0.remove(index))
    }
}

/// The forms of a once-only property, such as a name in two scripts. There may be none.
///
/// It is used like a `Vec`. Where there are several, they are written with one ALTID.
///
/// ```
/// use vcard_types::contact::Alternatives;
/// use vcard_types::property::Birthday;
///
/// let mut birthday = Alternatives::new();
/// birthday.push(Birthday::new("1815".parse()?));
/// birthday.push(Birthday::from_text("the year of Waterloo"));
/// assert_eq!(birthday.len(), 2);
/// # Ok::<(), vcard_types::value::ValueError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Alternatives<P>(Vec<P>);

impl<P> Alternatives<P> {
    /// None.
    pub const fn new() -> Self {
        Self(Vec::new())
    }
}

impl<P> Default for Alternatives<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P> From<Vec<P>> for Alternatives<P> {
    fn from(items: Vec<P>) -> Self {
        Self(items)
    }
}

impl<P> FromIterator<P> for Alternatives<P> {
    fn from_iter<I: IntoIterator<Item = P>>(items: I) -> Self {
        Self(items.into_iter().collect())
    }
}

macro_rules! list {
    ($name:ident, $target:ty) => {
        impl<P> Deref for $name<P> {
            type Target = $target;

            fn deref(&self) -> &$target {
                &self.0
            }
        }

        impl<P> DerefMut for $name<P> {
            fn deref_mut(&mut self) -> &mut $target {
                &mut self.0
            }
        }

        impl<P> From<$name<P>> for Vec<P> {
            fn from(list: $name<P>) -> Self {
                list.0
            }
        }

        impl<P> Extend<P> for $name<P> {
            fn extend<I: IntoIterator<Item = P>>(&mut self, items: I) {
                self.0.extend(items);
            }
        }

        impl<P> IntoIterator for $name<P> {
            type Item = P;
            type IntoIter = std::vec::IntoIter<P>;

            fn into_iter(self) -> Self::IntoIter {
                self.0.into_iter()
            }
        }

        impl<'a, P> IntoIterator for &'a $name<P> {
            type Item = &'a P;
            type IntoIter = std::slice::Iter<'a, P>;

            fn into_iter(self) -> Self::IntoIter {
                self.0.iter()
            }
        }

        #[cfg(feature = "serde")]
        impl<P: serde::Serialize> serde::Serialize for $name<P> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.0.serialize(serializer)
            }
        }
    };
}
list!(NonEmpty, [P]);
list!(Alternatives, Vec<P>);

#[cfg(feature = "serde")]
impl<'de, P: serde::Deserialize<'de>> serde::Deserialize<'de> for NonEmpty<P> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_vec(Vec::deserialize(deserializer)?)
            .ok_or_else(|| serde::de::Error::invalid_length(0, &"at least one property"))
    }
}

#[cfg(feature = "serde")]
impl<'de, P: serde::Deserialize<'de>> serde::Deserialize<'de> for Alternatives<P> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self)
    }
}
