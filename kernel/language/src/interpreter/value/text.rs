//! Strings. One that is built up by `s := s + t` gets room to grow at either end.

use std::fmt;
use std::sync::Arc;

use congrua_engine::Context;

use crate::interpreter::error::Result;
use crate::interpreter::limits;

/// A string of up to so many bytes is copied as fast as it could be extended.
const SHORT: usize = 128;

/// The characters of a string.
#[derive(Clone)]
pub struct Text(Storage);

#[derive(Clone)]
enum Storage {
    Exact(Arc<str>),
    Growing(Arc<Buffer>),
}

/// The characters, after `start` bytes of padding.
struct Buffer {
    padded: String,
    start: usize,
}

impl Text {
    /// Takes a string over. A very long one is not copied, which would need its memory twice.
    pub(super) fn owning(mut text: String) -> Self {
        if text.len() < 1 << 20 {
            return text.into();
        }
        text.shrink_to_fit();
        Self(Storage::Growing(Arc::new(Buffer { padded: text, start: 0 })))
    }

    /// Adds to both ends. Unless it has another owner, that takes amortised constant time a byte.
    pub(super) fn surround(&mut self, before: &str, after: &str, context: &Context) -> Result<()> {
        let len = before.len() + self.len() + after.len();
        limits::check_text(len)?;
        context.check()?;
        if let Storage::Growing(buffer) = &mut self.0
            && let Some(Buffer { padded, start }) = Arc::get_mut(buffer)
            && before.len() <= *start
            && after.len() <= padded.capacity() - padded.len()
        {
            padded.replace_range(*start - before.len()..*start, before);
            padded.push_str(after);
            *start -= before.len();
            return Ok(());
        }
        if len <= SHORT {
            *self = [before, self, after].concat().into();
            return Ok(());
        }
        // An end that has been added to keeps getting room, so that turns between the ends are cheap.
        let (had_front, had_back) = match &self.0 {
            Storage::Growing(old) => (old.start > 0, old.padded.capacity() > old.padded.len()),
            Storage::Exact(_) => (false, false),
        };
        let [start, spare] = [had_front || !before.is_empty(), had_back || !after.is_empty()]
            .map(|grows| if grows { len / 4 } else { 0 });
        context.reserve::<u8>(start + len + spare, "a longer string")?;
        let mut padded = String::with_capacity(start + len + spare);
        padded.extend(std::iter::repeat_n(' ', start));
        padded.extend([before, self, after]);
        self.0 = Storage::Growing(Arc::new(Buffer { padded, start }));
        Ok(())
    }

    /// The characters in the form that a label has. A string in a buffer of its own is copied.
    pub fn shared(&self) -> Arc<str> {
        match &self.0 {
            Storage::Exact(text) => text.clone(),
            Storage::Growing(_) => Arc::from(&**self),
        }
    }
}

impl std::ops::Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        match &self.0 {
            Storage::Exact(text) => text,
            Storage::Growing(buffer) => &buffer.padded[buffer.start..],
        }
    }
}

impl<T: Into<Arc<str>>> From<T> for Text {
    fn from(text: T) -> Self {
        Self(Storage::Exact(text.into()))
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl fmt::Display for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        (**self).fmt(formatter)
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        (**self).fmt(formatter)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn it_grows_as_a_plain_string_does_and_its_copies_stay(
            steps in prop::collection::vec(("(é|b){0,20}|", "(∧|a){0,20}|", prop::bool::weighted(0.1)), 0..60)
        ) {
            let (mut text, mut plain, mut copies) = (Text::from(""), String::new(), Vec::new());
            for (before, after, is_copied) in steps {
                text.surround(&before, &after, &Context::new()).unwrap();
                plain = format!("{before}{plain}{after}");
                prop_assert_eq!(&*text, &plain);
                copies.extend(is_copied.then(|| (text.clone(), plain.clone())));
            }
            prop_assert!(copies.iter().all(|(text, plain)| *text.shared() == **plain));
        }
    }

    #[test]
    fn it_is_seldom_moved() {
        let (mut text, mut moves) = (Text::from("x".repeat(2 * SHORT)), 0);
        for step in 0..100_000 {
            let (before, after) = if step % 3 == 0 { ("<", "") } else { ("", ">") };
            let old = text.as_ptr().addr();
            text.surround(before, after, &Context::new()).unwrap();
            moves += usize::from(text.as_ptr().addr() + before.len() != old);
        }
        assert!(moves < 50, "{moves}");
    }
}
