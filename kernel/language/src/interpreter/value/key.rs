//! Values as strings of bytes, which are equal and ordered just as the values are. A tuple of small
//! integers takes a byte for each, so its key is made, hashed and compared without allocating.

use std::hash::{Hash, Hasher};

use congrua_engine::{Algebra, Element, Label};
use itertools::Itertools;
use num_bigint::{BigInt, Sign};
use smallvec::SmallVec;

use super::{Gathered, Value};
use crate::interpreter::error::{Error, Result};
use crate::interpreter::run::Run;

/// What tells a value from others and orders it: booleans, then integers, strings, lists (as words
/// are ordered), sets, dictionaries, algebras (the smaller first) and the other kinds.
///
/// No key is the start of another, so filling up a short one with zeros changes no comparison.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    /// The first [`HEAD`] bytes, as big-endian words.
    head: [u64; 2],
    tail: Option<Box<[u8]>>,
}

const HEAD: usize = 16;

impl Hash for Key {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        // A multiplying hash mixes upwards, and the bytes that differ are at the top.
        self.head.iter().for_each(|word| state.write_u64(word.swap_bytes()));
        self.tail.iter().for_each(|tail| state.write(tail));
    }
}

/// The integers from 0 to below this take one byte.
const SMALL: u8 = tag::BYTES - tag::ZERO;

/// The first byte of each kind of value, in their order. `END` closes whatever has parts.
mod tag {
    pub const END: u8 = 0;
    pub const NOTHING: u8 = 1;
    pub const FALSE: u8 = 2;
    pub const FAR_BELOW_ZERO: u8 = 4;
    pub const NEGATIVE: u8 = 5;
    /// The integers from 0 up have a byte each, from here to `BYTES`.
    pub const ZERO: u8 = 6;
    /// A larger one has this plus its number of bytes, and then those.
    pub const BYTES: u8 = 230;
    pub const FAR_ABOVE_ZERO: u8 = 240;
    pub const TEXT: u8 = 241;
    pub const LIST: u8 = 242;
    pub const SET: u8 = 243;
    pub const DICTIONARY: u8 = 244;
    pub const ALGEBRA: u8 = 245;
    pub const OBJECT: u8 = 246;
}

/// An element such as `(1,2)` equals the list or the permutation that spells it, though their keys
/// differ. These are the places in a value, hashed to bits, at which it has the one or the other.
#[derive(Clone, Copy, Default)]
pub struct Spellings {
    elements: u64,
    compounds: u64,
}

impl Spellings {
    /// Whether two values could be equal in spite of their keys.
    pub fn may_meet(self, other: Self) -> bool {
        self.elements & other.compounds | self.compounds & other.elements != 0
    }

    pub fn add(&mut self, other: Self) {
        self.elements |= other.elements;
        self.compounds |= other.compounds;
    }
}

struct Writer<'a> {
    bytes: SmallVec<[u8; 64]>,
    spellings: Spellings,
    run: &'a Run<'a>,
}

impl Writer<'_> {
    fn value(&mut self, value: &Value, place: u32) -> Result<()> {
        let bit = 1u64.rotate_left(place);
        match value {
            Value::Nothing => self.bytes.push(tag::NOTHING),
            Value::Boolean(truth) => self.bytes.push(tag::FALSE + u8::from(*truth)),
            Value::Integer(number) => self.integer(*number),
            Value::BigInteger(number) => self.big_integer(number),
            Value::Text(text) => {
                if text.len() > 1 << 16 {
                    self.run.context.reserve::<[u8; 2]>(text.len(), "comparing this string")?;
                }
                self.text(text);
            }
            Value::Element(algebra, x) => {
                let label = algebra.label(*x);
                if matches!(&label, Label::Text(text) if text.starts_with(['(', '[', '{', '<'])) {
                    self.spellings.elements |= bit;
                }
                self.label(&label);
            }
            Value::List(items) => self.parts(tag::LIST, items.iter(), place)?,
            Value::Range(range) => {
                self.run.context.reserve::<i64>(range.len, "comparing this list")?;
                let items = (0..range.len).map(|index| Value::Integer(range.get(index)));
                self.parts(tag::LIST, items, place)?;
            }
            Value::Set(set) => self.parts(tag::SET, set.sorted(self.run.context)?, place)?,
            Value::Dictionary(dictionary) => {
                let pairs = dictionary.sorted_pairs(self.run.context)?;
                self.parts(tag::DICTIONARY, pairs.flat_map(<[_; 2]>::from), place)?;
            }
            Value::Algebra(algebra) => self.algebra(algebra)?,
            _ if value.is_algebra() => self.algebra(&value.get(self.run)?)?,
            Value::Object(object) => {
                self.spellings.compounds |= bit;
                self.bytes.push(tag::OBJECT);
                self.text(object.noun());
                self.value(&object.key().ok_or_else(|| has_no_key(value))?, place)?;
            }
            _ => return Err(has_no_key(value)),
        }
        Ok(())
    }

    fn parts(
        &mut self,
        tag: u8,
        parts: impl Iterator<Item = impl std::borrow::Borrow<Value>>,
        place: u32,
    ) -> Result<()> {
        self.spellings.compounds |= 1u64.rotate_left(place);
        self.bytes.push(tag);
        let mut place = place.wrapping_mul(11);
        for part in parts {
            place = place.wrapping_add(1);
            if self.bytes.spilled() {
                self.run.context.check()?;
            }
            match part.borrow() {
                Value::Integer(number) => self.integer(*number),
                part => self.value(part, place)?,
            }
        }
        self.bytes.push(tag::END);
        Ok(())
    }

    #[inline]
    fn integer(&mut self, number: i64) {
        if (0..i64::from(SMALL)).contains(&number) {
            return self.bytes.push(tag::ZERO + number as u8);
        }
        let zeros = number.leading_zeros() as u8 / 8;
        self.bytes.push(if number < 0 { tag::NEGATIVE } else { tag::BYTES + 8 - zeros });
        self.bytes.extend_from_slice(&number.to_be_bytes()[zeros.into()..]);
    }

    /// The length comes first. Below zero every bit is flipped, which turns the order round.
    fn big_integer(&mut self, number: &BigInt) {
        let (sign, digits) = number.to_bytes_be();
        let (tag, flip) = match sign {
            Sign::Minus => (tag::FAR_BELOW_ZERO, u8::MAX),
            _ => (tag::FAR_ABOVE_ZERO, 0),
        };
        self.bytes.push(tag);
        let bytes = (digits.len() as u32).to_be_bytes().into_iter().chain(digits);
        self.bytes.extend(bytes.map(|byte| byte ^ flip));
    }

    /// No byte of UTF-8 is 255, so adding 1 keeps each clear of `END`.
    fn text(&mut self, text: &str) {
        self.bytes.push(tag::TEXT);
        self.bytes.extend(text.bytes().map(|byte| byte + 1));
        self.bytes.push(tag::END);
    }

    fn label(&mut self, label: &Label) {
        match label {
            Label::Integer(number) => self.integer(*number),
            Label::Text(text) => self.text(text),
        }
    }

    /// The size and the arity fix the length of a table, so it needs no `END`.
    fn algebra(&mut self, algebra: &Algebra) -> Result<()> {
        let entries = algebra.operations().iter().map(|f| f.table().len()).sum();
        self.run.context.reserve::<Element>(entries, "comparing this algebra")?;
        self.bytes.push(tag::ALGEBRA);
        self.integer(algebra.size() as i64);
        for f in algebra.operations() {
            self.text(&format!("{}/{}", f.name(), f.arity()));
            self.bytes.extend(f.table().iter().flat_map(|entry| entry.to_be_bytes()));
        }
        self.bytes.push(tag::END);
        algebra.labels().iter().for_each(|label| self.label(&label));
        Ok(())
    }
}

fn has_no_key(value: &Value) -> Error {
    let is_lazy = matches!(value, Value::Sequence(_));
    Error::new(format!("{} cannot be compared or sorted", value.noun()))
        .with_any_hint(is_lazy.then_some("list(xs) makes a list of it"))
}

impl Key {
    /// The key of a value. Functions and sequences have none.
    pub fn of(value: &Value, run: &Run) -> Result<Self> {
        Self::with_spellings(value, run).map(|found| found.0)
    }

    #[inline]
    pub(super) fn with_spellings(value: &Value, run: &Run) -> Result<(Self, Spellings)> {
        if let Some(found) = Self::of_plain(value) {
            return Ok(found);
        }
        let mut writer = Writer { bytes: SmallVec::new(), spellings: Spellings::default(), run };
        writer.value(value, 0)?;
        let (first, rest) = writer.bytes.split_at(writer.bytes.len().min(HEAD));
        let mut head = [0; HEAD];
        head[..first.len()].copy_from_slice(first);
        let tail = (!rest.is_empty()).then(|| rest.into());
        Ok((Self::new(u128::from_be_bytes(head), tail), writer.spellings))
    }

    #[inline(always)]
    fn new(head: u128, tail: Option<Box<[u8]>>) -> Self {
        Self { head: [(head >> 64) as u64, head as u64], tail }
    }

    /// What the writer would make of an integer of up to two bytes or of a few in a list, only sooner.
    #[inline(always)]
    pub(super) fn of_plain(value: &Value) -> Option<(Self, Spellings)> {
        let (items, ends) = match value {
            Value::List(items) => (&items[..], 1),
            _ => (std::slice::from_ref(value), 0),
        };
        let (mut head, mut len) = (u128::from(tag::LIST) * ends as u128, ends);
        for item in items {
            let Value::Integer(number) = *item else { return None };
            let number = u32::from(u16::try_from(number).ok()?);
            let (code, bytes) = match u8::try_from(number) {
                Ok(..SMALL) => (u32::from(tag::ZERO) + number, 1),
                Ok(_) => (u32::from(tag::BYTES + 1) << 8 | number, 2),
                Err(_) => (u32::from(tag::BYTES + 2) << 16 | number, 3),
            };
            (head, len) = (head << (8 * bytes) | u128::from(code), len + bytes);
            if len >= HEAD {
                return None;
            }
        }
        let spellings = Spellings { elements: 0, compounds: ends as u64 };
        Some((Self::new(head << (8 * (HEAD - len)), None), spellings))
    }

    /// Sorts stably by keys that are computed once each.
    pub fn sort_by(
        items: Vec<Value>,
        key: impl Fn(&Value) -> Result<Self>,
        run: &Run,
    ) -> Result<Vec<Value>> {
        let mut items = Gathered(items);
        run.context.reserve::<(Self, Value)>(items.0.len(), "sorting")?;
        let keyed = items.0.iter_mut().map(|item| {
            run.context.check()?;
            Ok((key(item)?, std::mem::replace(item, Value::Nothing)))
        });
        let keyed = Gathered::from_results(keyed)?;
        drop(items.finish());
        Self::sort(keyed, run)
    }

    /// Sorts stably by key, in runs that are then merged, so that an interrupt never waits long.
    pub(super) fn sort(mut items: Gathered<(Self, Value)>, run: &Run) -> Result<Vec<Value>> {
        run.context.reserve::<Value>(items.0.len(), "sorting")?;
        let mut runs = Vec::new();
        for (index, chunk) in items.0.chunks_mut(1 << 14).enumerate() {
            run.context.check()?;
            chunk.sort_by(|a, b| a.0.cmp(&b.0));
            runs.push(chunk.iter_mut().map(move |item| (item, index)));
        }
        let merged = runs.into_iter().kmerge_by(|(a, i), (b, j)| (&a.0, i) < (&b.0, j));
        let sorted = Gathered::from_results(merged.map(|(item, _)| {
            run.context.check()?;
            Ok(std::mem::replace(item, (Self::default(), Value::Nothing)).1)
        }))?;
        items.0.clear();
        Ok(sorted.finish())
    }
}
