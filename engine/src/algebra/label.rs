//! The names that users give to elements.

use std::fmt;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::spelling::{self, LabelKind, Spellings};
use super::{Algebra, Element};
use crate::error::{Error, Result};
use crate::limits;

/// The name of an element.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Label {
    /// A number, such as a residue.
    Integer(i64),
    /// Any other name.
    Text(Arc<str>),
}

impl Label {
    /// Reads a word of a table: an integer if it is written as one prints, so that `01` and `1`
    /// stay apart, and otherwise text.
    pub fn parse(word: &str) -> Self {
        match word.parse::<i64>() {
            Ok(number) if number.to_string() == word => Self::Integer(number),
            _ => word.into(),
        }
    }

    /// What stands between the commas of a tuple or a list, such as `(a,(b,c))` or `[2,1,1]`.
    pub fn parts(&self) -> Option<Vec<Self>> {
        let Self::Text(text) = self else { return None };
        Some(spelling::parts(text)?.into_iter().map(Self::parse).collect())
    }
}

impl From<i64> for Label {
    fn from(number: i64) -> Self {
        Self::Integer(number)
    }
}

impl From<&str> for Label {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Label {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

/// The distinct labels of the elements `0..len`. There is at least one. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Labels(Repr);

#[derive(Clone, Debug)]
enum Repr {
    Numbered { first: i32, len: usize },
    Listed(Arc<Listed>),
}

#[derive(Clone, Debug)]
struct Listed {
    labels: Vec<Label>,
    positions: FxHashMap<Label, Element>,
    factors: Vec<Algebra>,
    /// Made when a label is first looked for in another spelling.
    spellings: OnceLock<Spellings>,
}

impl Listed {
    fn spellings(&self) -> &Spellings {
        self.spellings.get_or_init(|| Spellings::new(&self.labels))
    }
}

#[allow(clippy::len_without_is_empty, reason = "there is always a label")]
impl Labels {
    /// The given labels, in order. A repeated one is an error.
    pub fn new(labels: impl IntoIterator<Item = impl Into<Label>>) -> Result<Self> {
        let labels: Vec<Label> = labels.into_iter().map(Into::into).collect();
        limits::check_size(labels.len())?;
        let mut positions = FxHashMap::with_capacity_and_hasher(labels.len(), Default::default());
        for (element, label) in labels.iter().enumerate() {
            if positions.insert(label.clone(), element as Element).is_some() {
                return Err(Error::invalid(format!("the label {label} is used for two elements")));
            }
        }
        let (factors, spellings) = (Vec::new(), OnceLock::new());
        Ok(Self(Repr::Listed(Arc::new(Listed { labels, positions, factors, spellings }))))
    }

    /// The labels of some of the elements, in that order.
    pub(crate) fn select(&self, elements: &[Element]) -> Result<Self> {
        Ok(Self::new(elements.iter().map(|&x| self.get(x)))?.with_factors(self.factors()))
    }

    pub(crate) fn with_factors(mut self, factors: &[Algebra]) -> Self {
        if let Repr::Listed(listed) = &mut self.0 {
            Arc::make_mut(listed).factors = factors.to_vec();
        }
        self
    }

    /// If the labels are the tuples of a product, the algebras of their coordinates.
    pub fn factors(&self) -> &[Algebra] {
        if let Repr::Listed(listed) = &self.0 { &listed.factors } else { &[] }
    }

    /// What all the labels spell.
    pub fn kind(&self) -> LabelKind {
        if let Repr::Listed(listed) = &self.0 { listed.spellings().kind } else { LabelKind::Names }
    }

    /// `len` consecutive integers, starting at `first`.
    pub fn numbered(first: i32, len: usize) -> Result<Self> {
        limits::check_size(len)?;
        Ok(Self(Repr::Numbered { first, len }))
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        match &self.0 {
            Repr::Numbered { len, .. } => *len,
            Repr::Listed(listed) => listed.labels.len(),
        }
    }

    /// The label of an element. Panics if there is no such element.
    pub fn get(&self, element: Element) -> Label {
        assert!(usize::from(element) < self.len(), "there is no element {element}");
        match &self.0 {
            Repr::Numbered { first, .. } => Label::Integer(i64::from(*first) + i64::from(element)),
            Repr::Listed(listed) => listed.labels[usize::from(element)].clone(),
        }
    }

    /// The element that has this label.
    pub fn position(&self, label: &Label) -> Option<Element> {
        match (&self.0, label) {
            (Repr::Numbered { first, len }, Label::Integer(number)) => {
                let element = Element::try_from(number.checked_sub(i64::from(*first))?).ok()?;
                (usize::from(element) < *len).then_some(element)
            }
            (Repr::Numbered { .. }, Label::Text(_)) => None,
            (Repr::Listed(listed), _) => listed.positions.get(label).copied(),
        }
    }

    /// The element whose label is this text, or else the only one that is spelled alike. Spaces, the
    /// shape of brackets and of a minus sign, a transformation's last fixed points and the order of
    /// a diagram's blocks make no difference.
    pub fn find(&self, text: &str) -> Option<Element> {
        let exact = |text: &str| self.position(&text.into()).or(self.position(&Label::parse(text)));
        exact(text).or_else(|| exact(&spelling::squeezed(text))).or_else(|| match &self.0 {
            Repr::Listed(listed) => listed.spellings().find(text),
            Repr::Numbered { .. } => None,
        })
    }

    /// If the labels are maps of integers, the points that an element moves, each with its image.
    pub fn moves(&self, element: Element) -> Option<Vec<(i64, i64)>> {
        spelling::moves(&spelling::squeezed(&self.get(element).to_string()), self.kind())
    }

    /// The permutation or transformation among the labels that makes just these moves.
    pub fn find_moves(&self, moves: &[(i64, i64)]) -> Option<Element> {
        if let Repr::Listed(listed) = &self.0 { listed.spellings().find_moves(moves) } else { None }
    }

    /// The labels in the order of their elements.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Label> + '_ {
        (0..self.len() as Element).map(|element| self.get(element))
    }
}

impl PartialEq for Labels {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for Labels {}
