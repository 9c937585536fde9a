//! Ordered rewriting. An equation is two rules, one for each direction, and a rule applies wherever
//! it makes the term less. So even commutativity is a rule: it sorts.

use itertools::Itertools;

use super::flat::{self, Flat, LEAST, Matcher, Node, Renumbering, VARIABLES, arguments, subterm};
use super::index::{Bindings, Index};
use super::order::{Comparison, Variables, compare, descends};

/// The most symbols of all the terms on the way to a normal form, if they are written down.
const WRITTEN: usize = 1 << 20;

/// Which subterm is rewritten first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum First {
    /// As in [`Rules::normal`].
    Innermost,
    /// That takes a long product to its normal form in far fewer steps.
    Outermost,
}

/// When a rule makes a term less.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Descent {
    Always,
    Sometimes,
    /// Or the other direction is the same rule.
    Never,
}

/// One direction of an equation. Equation `k` has the rules `2k` and `2k + 1`.
pub(super) struct Rule {
    pub left: Box<Flat>,
    pub right: Box<Flat>,
    /// The variables of the left side are `0..bound`. Rewriting puts the least term for the others.
    pub bound: usize,
    pub descent: Descent,
}

impl Rule {
    fn new(left: &Flat, right: &Flat) -> Self {
        let mut numbers = Renumbering::new();
        let left = numbers.of(left);
        let bound = numbers.count;
        let right = numbers.of(right);
        let least = |&node: &Node| if node.as_variable() >= Some(bound) { LEAST } else { node };
        let rewritten: Vec<_> = right.iter().map(least).collect();
        let descent = match compare(&left, &rewritten, Variables::Free) {
            Comparison::Greater => Descent::Always,
            Comparison::NoLess => Descent::Sometimes,
            _ if compare(&rewritten, &left, Variables::Free) != Comparison::Unknown => {
                Descent::Never
            }
            _ => Descent::Sometimes,
        };
        Self { left: left.into(), right: right.into(), bound, descent }
    }

    /// Appends what the rule makes of a term that it matches.
    fn push_result(&self, out: &mut Vec<Node>, term: &Flat, bindings: &Bindings) {
        let value =
            |x: usize| if x < self.bound { subterm(term, bindings[x].into()) } else { &[LEAST] };
        flat::push_instance(out, &self.right, &value);
    }

    /// Whether the rule rewrites some subterm.
    pub fn reduces<'a>(&self, term: &'a Flat, matcher: &mut Matcher<'a>) -> bool {
        (0..term.len()).any(|at| {
            let redex = subterm(term, at);
            matcher.clear();
            redex[0].as_variable().is_none()
                && matcher.matches(&self.left, redex)
                && (self.descent == Descent::Always || {
                    let mut result = Vec::new();
                    flat::push_instance(&mut result, &self.right, &|x| matcher.value(x));
                    descends(redex, &result, Variables::Free)
                })
        })
    }
}

/// The rules of all equations so far, and an index of those that are in use.
pub(super) struct Rules {
    pub all: Vec<Rule>,
    index: Index,
}

/// The buffers of a normalisation, which are kept to be used again.
#[derive(Default)]
pub(super) struct Scratch {
    pub variables: Variables,
    /// The redexes whose results are being built, one after the other.
    redexes: Vec<Node>,
    trial: Vec<Node>,
}

impl Rules {
    pub fn new() -> Self {
        Self { all: Vec::new(), index: Index::new() }
    }

    pub fn work(&self) -> u64 {
        self.index.work.get()
    }

    pub fn charge(&self, work: usize) {
        self.index.work.set(self.work() + work as u64);
    }

    /// Adds the next equation, which is not yet in use.
    pub fn push(&mut self, s: &Flat, t: &Flat) {
        let (forth, mut back) = (Rule::new(s, t), Rule::new(t, s));
        if (&forth.left, &forth.right) == (&back.left, &back.right) {
            back.descent = Descent::Never;
        }
        self.all.extend([forth, back]);
    }

    /// The rules of an equation that can rewrite, with their numbers.
    pub fn of(&self, equation: u32) -> impl Iterator<Item = (u32, &Rule)> {
        let both = [2 * equation, 2 * equation + 1].map(|rule| (rule, &self.all[rule as usize]));
        both.into_iter().filter(|(_, rule)| rule.descent != Descent::Never)
    }

    pub fn sides(&self, equation: u32) -> [&Flat; 2] {
        let rule = &self.all[2 * equation as usize];
        [&rule.left, &rule.right]
    }

    pub fn set_in_use(&mut self, equation: u32, is_used: bool) {
        let change = if is_used { Index::insert } else { Index::remove };
        for number in [2 * equation, 2 * equation + 1] {
            let rule = &self.all[number as usize];
            if rule.descent != Descent::Never {
                change(&mut self.index, &rule.left, number);
            }
        }
    }

    /// A rule that rewrites the whole term.
    #[inline]
    fn rule_for(&self, term: &Flat, bindings: &mut Bindings, scratch: &mut Scratch) -> Option<u32> {
        self.index.find(term, bindings, &mut |number, bindings| {
            let rule = &self.all[number as usize];
            rule.descent == Descent::Always || {
                scratch.trial.clear();
                rule.push_result(&mut scratch.trial, term, bindings);
                self.charge(scratch.trial.len());
                descends(term, &scratch.trial, scratch.variables)
            }
        })
    }

    /// Whether some rule rewrites a proper subterm.
    pub fn reduces_inside(&self, term: &Flat, scratch: &mut Scratch) -> bool {
        let mut bindings = [0; VARIABLES];
        let mut inside = (1..term.len()).filter(|&at| term[at].as_variable().is_none());
        inside.any(|at| self.rule_for(subterm(term, at), &mut bindings, scratch).is_some())
    }

    /// Appends the normal form of a term. Arguments are rewritten first, from left to right.
    pub fn push_normal(&self, out: &mut Vec<Node>, term: &Flat, scratch: &mut Scratch) {
        let start = out.len();
        flat::push_with(out, term[0].symbol, |out| {
            arguments(term).for_each(|argument| self.push_normal(out, argument, scratch));
        });
        if term[0].as_variable().is_none() {
            self.rewrite_top(out, start, scratch);
        }
    }

    /// Normalises the term from `start` to the end, whose arguments are normal.
    fn rewrite_top(&self, out: &mut Vec<Node>, start: usize, scratch: &mut Scratch) {
        let mut bindings = [0; VARIABLES];
        while let Some(number) = self.rule_for(&out[start..], &mut bindings, scratch) {
            let (rule, base) = (&self.all[number as usize], scratch.redexes.len());
            scratch.redexes.extend_from_slice(&out[start..]);
            out.truncate(start);
            self.push_rewritten(out, &rule.right, (base, &bindings[..rule.bound]), scratch);
            scratch.redexes.truncate(base);
            if rule.right[0].as_variable().is_some() {
                break;
            }
        }
    }

    /// Appends an instance of a right side, with normal arguments. The values of the variables stand
    /// in the redex that starts at `base`, and are normal already.
    fn push_rewritten(
        &self,
        out: &mut Vec<Node>,
        pattern: &Flat,
        (base, bindings): (usize, &[u16]),
        scratch: &mut Scratch,
    ) {
        match pattern[0].as_variable().map(|x| bindings.get(x)) {
            Some(Some(&at)) => {
                out.extend_from_slice(subterm(&scratch.redexes, base + usize::from(at)));
            }
            Some(None) => out.push(LEAST),
            None => flat::push_with(out, pattern[0].symbol, |out| {
                for argument in arguments(pattern) {
                    let start = out.len();
                    self.push_rewritten(out, argument, (base, bindings), scratch);
                    if argument[0].as_variable().is_none() {
                        self.rewrite_top(out, start, scratch);
                    }
                }
            }),
        }
    }

    pub fn normal(&self, term: &Flat, scratch: &mut Scratch) -> Vec<Node> {
        let mut out = Vec::with_capacity(term.len());
        self.push_normal(&mut out, term, scratch);
        out
    }

    /// The steps to a normal form: each new term, and the equation that gave it. `None` if they are
    /// too many.
    pub fn steps(&self, term: &Flat, first: First) -> Option<Vec<(Vec<Node>, u32)>> {
        let (mut steps, mut scratch) = (Vec::<(Vec<Node>, u32)>::new(), Scratch::default());
        while steps.len() * term.len() <= WRITTEN {
            let term = steps.last().map_or(term, |step| &step.0);
            let mut places =
                (0..term.len()).filter(|&at| term[at].as_variable().is_none()).collect_vec();
            if first == First::Innermost {
                places.sort_by_key(|&at| (at + usize::from(term[at].len), term[at].len));
            }
            let step = places.into_iter().find_map(|at| {
                let (redex, mut bindings, mut result) =
                    (subterm(term, at), [0; VARIABLES], Vec::new());
                let number = self.rule_for(redex, &mut bindings, &mut scratch)?;
                self.all[number as usize].push_result(&mut result, redex, &bindings);
                Some((flat::replaced(term, at, &result), number / 2))
            });
            let Some(step) = step else { return Some(steps) };
            steps.push(step);
        }
        None
    }

    /// An equation in use that takes one term to the other in a single step, in any direction.
    pub fn subsumer<'a>(&self, mut s: &'a Flat, mut t: &'a Flat) -> Option<u32> {
        loop {
            for (from, to) in [(s, t), (t, s)] {
                let found = self.index.find(from, &mut [0; VARIABLES], &mut |number, _| {
                    let (rule, mut matcher) = (&self.all[number as usize], Matcher::new());
                    matcher.matches(&rule.right, to) && matcher.matches(&rule.left, from)
                });
                if let Some(number) = found {
                    return Some(number / 2);
                }
            }
            let mut differing = arguments(s).zip(arguments(t)).filter(|(a, b)| a != b);
            match (differing.next(), differing.next()) {
                (Some(pair), None) if s[0].symbol == t[0].symbol => (s, t) = pair,
                _ => return None,
            }
        }
    }
}
