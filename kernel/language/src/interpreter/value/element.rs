//! Elements that know their algebra. An element is its label wherever a label would do, so code that
//! wants an integer or a string asks for one here, and never matches on those variants.

use std::borrow::Cow;
use std::cell::RefCell;
use std::sync::{Arc, Weak};

use congrua_engine::{Algebra, Element, Label, LabelKind, Labels};

use super::Value;

impl Value {
    /// An element of an algebra.
    pub fn element(algebra: &Algebra, x: Element) -> Self {
        // The elements that a thread makes share a count of their own. Threads that all copied the
        // algebra's would fight over it.
        thread_local!(static LAST: RefCell<Weak<Algebra>> = const { RefCell::new(Weak::new()) });
        LAST.with_borrow_mut(|last| {
            let known =
                last.upgrade().filter(|known| std::ptr::eq(known.labels(), algebra.labels()));
            let handle = known.unwrap_or_else(|| {
                let handle = Arc::new(algebra.clone());
                *last = Arc::downgrade(&handle);
                handle
            });
            Self::Element(handle, x)
        })
    }

    /// A list of elements of an algebra.
    pub fn elements(algebra: &Algebra, xs: impl IntoIterator<Item = Element>) -> Self {
        Self::list(xs.into_iter().map(|x| Self::element(algebra, x)))
    }

    /// The label of an element, and any other value itself.
    pub fn plain(&self) -> Cow<'_, Self> {
        match self {
            Self::Element(algebra, x) => Cow::Owned(algebra.label(*x).into()),
            _ => Cow::Borrowed(self),
        }
    }

    /// The integer of up to 64 bits that it is, or is labelled with.
    #[inline]
    pub fn as_integer(&self) -> Option<i64> {
        match self {
            Self::Integer(number) => Some(*number),
            Self::Element(algebra, x) => match algebra.label(*x) {
                Label::Integer(number) => Some(number),
                Label::Text(_) => None,
            },
            _ => None,
        }
    }

    /// The string that it is, or is labelled with.
    pub fn as_text(&self) -> Option<Arc<str>> {
        if let Self::Text(text) = &*self.plain() { Some(text.shared()) } else { None }
    }

    /// The coordinates of an element that is a tuple, the images of a transformation, the rows of a
    /// matrix or the blocks of a diagram.
    pub fn parts(&self) -> Option<Vec<Self>> {
        let Self::Element(algebra, x) = self else { return None };
        let (labels, parts) = (algebra.labels(), algebra.label(*x).parts()?);
        let coordinate = |(part, factor): (&Label, &Algebra)| {
            Some(Self::element(factor, factor.labels().find(&part.to_string())?))
        };
        if !parts.is_empty() && parts.len() == labels.factors().len() {
            return parts.iter().zip(labels.factors()).map(coordinate).collect();
        }
        (labels.kind() != LabelKind::Permutations).then(|| Self::parts_of(&algebra.label(*x)))?
    }

    /// The parts of a label that is written as a list.
    pub fn parts_of(label: &Label) -> Option<Vec<Self>> {
        let nested = |part| nested(part, crate::interpreter::limits::NESTING / 2);
        Some(label.parts()?.into_iter().map(nested).collect())
    }

    /// The element among the labels that the value names, if any. Where no label is the value
    /// itself, one that is spelled alike will do: `"1"` for `1`, and `[1, 2]` for `"(1,2)"`.
    pub fn find_among(&self, labels: &Labels) -> Option<Element> {
        match self {
            Self::Element(algebra, x) if std::ptr::eq(algebra.labels(), labels) => return Some(*x),
            // The cycle (1,2) is not the map [1,2], though they are spelled alike.
            Self::Element(algebra, x) if labels.position(&algebra.label(*x)).is_none() => {
                if let Some(moves) = algebra.labels().moves(*x) {
                    return labels.find_moves(&moves);
                }
            }
            Self::Object(object) => {
                if let Some(found) = object.find_among(labels) {
                    return found;
                }
            }
            _ => {}
        }
        let label = self.label()?;
        labels.position(&label).or_else(|| labels.find(&label.to_string()))
    }

    /// An integer or a string is its own label. Anything else that can be written on a line, such as
    /// a pair or a permutation, is labelled with that text.
    pub fn label(&self) -> Option<Label> {
        Some(match self {
            Self::Element(algebra, x) => algebra.label(*x),
            Self::Integer(number) => Label::Integer(*number),
            Self::Text(text) => Label::Text(text.shared()),
            Self::List(_) | Self::Range(_) | Self::Set(_) => {
                self.spelled(1 << 12).replace(", ", ",").replace('"', "").into()
            }
            Self::Boolean(_) | Self::BigInteger(_) | Self::Object(_) => {
                self.spelled(1 << 12).into()
            }
            _ => return None,
        })
    }
}

/// A part of a label, as a list if it has parts of its own.
fn nested(part: Label, depth: usize) -> Value {
    match part.parts().filter(|_| depth > 0) {
        Some(parts) => Value::list(parts.into_iter().map(|part| nested(part, depth - 1))),
        None => part.into(),
    }
}
