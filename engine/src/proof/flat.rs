//! Terms as the prover holds them: their symbols in prefix order, each with the length of the
//! subterm that it starts. So a subterm is a slice, and two terms are compared as bytes.

/// The most variables of an equation. Two equations side by side have twice as many.
pub(super) const VARIABLES: usize = 64;

/// The most symbols of a term.
pub(super) const LONGEST: usize = 1 << 10;

/// The symbols from this one on are variables.
pub(super) const FIRST_VARIABLE: u16 = 1 << 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(align(4))]
pub(super) struct Node {
    pub symbol: u16,
    pub len: u16,
}

/// A constant that no axiom has, and the least of all terms. It takes the place of a variable that
/// may be anything, as `z` when `x * y = x * z` is used from left to right.
pub(super) const LEAST: Node = Node { symbol: 0, len: 1 };

pub(super) type Flat = [Node];

impl Node {
    pub fn variable(x: usize) -> Self {
        Self { symbol: FIRST_VARIABLE + x as u16, len: 1 }
    }

    #[inline]
    pub fn as_variable(self) -> Option<usize> {
        self.symbol.checked_sub(FIRST_VARIABLE).map(usize::from)
    }
}

/// The subterm that starts at a position.
#[inline]
pub(super) fn subterm(term: &Flat, at: usize) -> &Flat {
    &term[at..at + usize::from(term[at].len)]
}

#[inline]
pub(super) fn arguments(term: &Flat) -> impl Iterator<Item = &Flat> {
    let mut rest = &term[1..];
    std::iter::from_fn(move || rest.split_off(..usize::from(rest.first()?.len)))
}

/// Appends a term: its symbol, and then what `arguments` appends.
#[inline]
pub(super) fn push_with(out: &mut Vec<Node>, symbol: u16, arguments: impl FnOnce(&mut Vec<Node>)) {
    let start = out.len();
    out.push(Node { symbol, len: 0 });
    arguments(out);
    out[start].len = (out.len() - start) as u16;
}

/// Appends the term with `value(x)` in the place of each variable `x`.
pub(super) fn push_instance<'a>(
    out: &mut Vec<Node>,
    term: &Flat,
    value: &impl Fn(usize) -> &'a Flat,
) {
    match term[0].as_variable() {
        Some(x) => out.extend_from_slice(value(x)),
        None => push_with(out, term[0].symbol, |out| {
            arguments(term).for_each(|argument| push_instance(out, argument, value));
        }),
    }
}

/// The term with another subterm at a position.
pub(super) fn replaced(term: &Flat, at: usize, new: &Flat) -> Vec<Node> {
    let old = term[at].len;
    let mut result = [&term[..at], new, &term[at + usize::from(old)..]].concat();
    for (start, node) in result[..at].iter_mut().enumerate() {
        if start + usize::from(node.len) > at {
            node.len = node.len - old + new.len() as u16;
        }
    }
    result
}

/// Numbers variables in the order in which they are met.
pub(super) struct Renumbering {
    numbers: [u8; 2 * VARIABLES],
    pub count: usize,
}

impl Renumbering {
    pub fn new() -> Self {
        Self { numbers: [u8::MAX; 2 * VARIABLES], count: 0 }
    }

    pub fn of(&mut self, term: &Flat) -> Vec<Node> {
        let renumber = |&node: &Node| {
            let Some(x) = node.as_variable() else { return node };
            if self.numbers[x] == u8::MAX {
                self.numbers[x] = self.count as u8;
                self.count += 1;
            }
            Node::variable(self.numbers[x].into())
        };
        term.iter().map(renumber).collect()
    }
}

/// Values for the variables of a pattern, which are subterms of what it has matched.
pub(super) struct Matcher<'a> {
    values: [&'a Flat; VARIABLES],
    bound: u64,
}

impl<'a> Matcher<'a> {
    pub fn new() -> Self {
        Self { values: [&[]; VARIABLES], bound: 0 }
    }

    pub fn clear(&mut self) {
        self.bound = 0;
    }

    /// Whether the term is an instance of the pattern, under the values so far.
    #[inline]
    pub fn matches(&mut self, pattern: &Flat, term: &'a Flat) -> bool {
        let mut at = 0;
        pattern.len() <= term.len()
            && pattern.iter().all(|node| {
                let Some(x) = node.as_variable() else {
                    at += 1;
                    return term[at - 1].symbol == node.symbol;
                };
                let value = subterm(term, at);
                at += value.len();
                if self.bound >> x & 1 == 0 {
                    self.bound |= 1 << x;
                    self.values[x] = value;
                    return true;
                }
                self.values[x] == value
            })
    }

    /// The value of a variable, or else the least term.
    pub fn value(&self, x: usize) -> &'a Flat {
        if self.bound >> x & 1 == 1 { self.values[x] } else { &[LEAST] }
    }
}
