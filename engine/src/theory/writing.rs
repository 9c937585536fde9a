//! Writes a term graph in an algebra's own symbols, so that it reads back. An associative operation
//! loses its brackets, repeated factors become powers, and a long term gets names for its subterms.

use std::sync::Arc;

use itertools::Itertools;

use super::Theory;
use super::draft::Draft;
use super::formula::{Formula, MAX_DEPTH, MAX_VARIABLES};
use super::notation::{Dialect, Notation, PRODUCT};
use super::print::Printer;
use super::translate::too_many_variables;
use super::vocabulary::{Collapse, Entry, Form, Sense, Vocabulary};
use crate::algebra::{Algebra, Laws};
use crate::closure::Factors;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::term::{Node, Term, TermGraph};

/// The most symbols and variables of a term that is written on one line.
const LINE: usize = 40;

/// The most of one side of an identity.
const SIDE: usize = 20_000;

/// A subterm as it is written.
struct Piece {
    tree: Term,
    size: usize,
    depth: usize,
    /// If it is a product without brackets, its symbol and its factors with their exponents.
    product: Option<(usize, Vec<(Node, i64)>)>,
}

impl Piece {
    fn variable(number: usize) -> Self {
        Self { tree: Term::Variable(number), size: 1, depth: 0, product: None }
    }
}

struct Writer {
    /// The algebra's symbols in their order, and then the abbreviations.
    symbols: Vocabulary,
    /// For each symbol, whether it needs no brackets.
    is_flat: Vec<bool>,
    /// The symbol whose powers are written with `^`.
    raised: Option<usize>,
}

impl Writer {
    fn new(algebra: &Algebra, laws: &[Laws]) -> Result<Self> {
        let (mut symbols, standard) = (Vocabulary::default(), Notation::default());
        for f in algebra.operations() {
            // Only an operator may have two arities, and the standard notation decides its place.
            let is_twin = algebra.operations().iter().filter(|g| g.name() == f.name()).count() > 1;
            let form = if is_twin { Form::Prefix } else { Form::Ordinary };
            let entry = Entry::new(f.name(), f.arity(), form, Sense::Operation);
            symbols.insert(Entry { collapse: Collapse::Allowed, ..entry })?;
        }
        let is_flat = |(f, laws): (&Entry, &Laws)| {
            let name = f.symbol.name();
            laws.associative && standard.binary(name).is_some_and(|f| f.precedence == PRODUCT)
        };
        let is_flat = symbols.iter().zip(laws).map(is_flat).collect_vec();
        let product = symbols.spelling("*", 2).into_iter().exactly_one().ok();
        let raised = product.filter(|&f| is_flat[f] && !symbols.has("^"));
        Ok(Self { symbols, is_flat, raised })
    }

    /// The tree of a term. `is_named` is asked about each subterm, with its size; one that it names
    /// goes into `named` and becomes a further variable. It is `None` if a size passes `most`.
    fn write(
        &mut self,
        term: &TermGraph,
        most: usize,
        is_named: impl Fn(usize, usize) -> bool,
        named: &mut Vec<Term>,
        context: &Context,
    ) -> Result<Option<Term>> {
        let mut pieces = (0..term.arity()).map(Piece::variable).collect_vec();
        for (f, arguments) in term.applications() {
            context.check()?;
            let mut piece = match self.is_flat[f] {
                true => self.product(f, arguments, &pieces)?,
                false => {
                    let parts = arguments.iter().map(|&t| &pieces[t as usize]);
                    Piece {
                        tree: Term::apply(f, parts.clone().map(|part| part.tree.clone())),
                        size: parts.clone().fold(1, |size, part| size + part.size),
                        depth: 1 + parts.map(|part| part.depth).max().unwrap_or(0),
                        product: None,
                    }
                }
            };
            if piece.size > most || piece.depth >= MAX_DEPTH {
                return Ok(None);
            }
            if pieces.len() != term.root() as usize && is_named(pieces.len(), piece.size) {
                named.push(piece.tree);
                piece = Piece::variable(term.arity() + named.len() - 1);
            }
            pieces.push(piece);
        }
        Ok(Some(pieces.swap_remove(term.root() as usize).tree))
    }

    fn product(&mut self, f: usize, arguments: &[Node], pieces: &[Piece]) -> Result<Piece> {
        let factors = arguments.iter().flat_map(|&t| match &pieces[t as usize].product {
            Some((g, factors)) if *g == f => factors.clone(),
            _ => vec![(t, 1)],
        });
        let merge = |a: (Node, i64), b: (Node, i64)| match a.1.checked_add(b.1) {
            Some(sum) if a.0 == b.0 && self.raised == Some(f) => Ok((a.0, sum)),
            _ => Err((a, b)),
        };
        let factors = factors.coalesce(merge).collect_vec();
        let (mut trees, mut size, mut depth) = (Vec::new(), factors.len() - 1, 0);
        for &(t, exponent) in &factors {
            let piece = &pieces[t as usize];
            (size, depth) = (size + piece.size, depth.max(piece.depth));
            let power =
                || Entry::new(&format!("^{exponent}"), 1, Form::Postfix, Sense::Power(exponent));
            trees.push(match exponent {
                1 => piece.tree.clone(),
                _ => Term::apply(self.symbols.insert(power())?, [piece.tree.clone()]),
            });
        }
        let mut tree = trees[0].clone();
        for (index, factor) in trees.into_iter().enumerate().skip(1) {
            let unbracketed = Entry { sense: Sense::Unbracketed, ..self.symbols[f].clone() };
            let symbol = if index == 1 { f } else { self.symbols.insert(unbracketed)? };
            tree = Term::apply(symbol, [tree, factor]);
        }
        Ok(Piece { tree, size, depth: depth + factors.len(), product: Some((f, factors)) })
    }
}

impl TermGraph {
    /// The usual names of so many variables: `x`, `y`, `z`, or else `x1`, `x2` and so on.
    pub fn variable_names(arity: usize) -> Vec<String> {
        let name = |x: usize| match arity {
            ..=3 => ["x", "y", "z"][x].to_owned(),
            _ => format!("x{}", x + 1),
        };
        (0..arity).map(name).collect()
    }

    /// The term in the symbols of an algebra, without the brackets that its laws make idle. If it
    /// is too long for one line, further lines such as `t1 = x * y` define the names that it uses,
    /// each from the earlier ones. Panics unless each variable has a name.
    pub fn spell(
        &self,
        algebra: &Algebra,
        variables: &[impl AsRef<str>],
        context: &Context,
    ) -> Result<Vec<String>> {
        self.spell_for_all(std::slice::from_ref(algebra), variables, context)
    }

    /// The same in the symbols of the first of some algebras, with the brackets that any of them
    /// needs.
    pub fn spell_for_all(
        &self,
        algebras: &[Algebra],
        variables: &[impl AsRef<str>],
        context: &Context,
    ) -> Result<Vec<String>> {
        let Factors { algebras, laws } = Factors::new(algebras, context)?;
        self.fit(&algebras[0])?;
        let (mut writer, mut named) = (Writer::new(&algebras[0], &laws)?, Vec::new());
        let mut tree = writer.write(self, LINE, |_, _| false, &mut named, context)?;
        if tree.is_none() {
            let mut uses = vec![0; self.arity() + self.subterm_count()];
            self.applications().flat_map(|(_, terms)| terms).for_each(|&t| uses[t as usize] += 1);
            let is_named = |node: usize, size| size > LINE / 2 || (uses[node] > 1 && size > 3);
            tree = writer.write(self, usize::MAX, is_named, &mut named, context)?;
        }
        let mut names: Vec<Arc<str>> = variables.iter().map(|x| x.as_ref().into()).collect();
        let is_free = |name: &Arc<str>| {
            !names.contains(name) && writer.symbols.iter().all(|f| f.symbol.name != *name)
        };
        let fresh = (1..).map(|number| format!("t{number}").into()).filter(is_free);
        let fresh = fresh.take(named.len()).collect_vec();
        names.splice(self.arity().., fresh.iter().cloned());
        let printer = Printer::new(&writer.symbols, &names).clashing_with(self.arity());
        let definition = |(name, tree)| format!("{name} = {}", printer.term(tree));
        let whole = printer.term(&tree.expect("every long subterm is named"));
        Ok([whole].into_iter().chain(fresh.iter().zip(&named).map(definition)).collect())
    }
}

impl Theory {
    /// The theory of some identities in the symbols of an algebra, all of which it has. Brackets
    /// are left out where `laws` allow.
    pub(crate) fn of_identities(
        identities: &[[TermGraph; 2]],
        algebra: &Algebra,
        laws: &[Laws],
        context: &Context,
    ) -> Result<Self> {
        let (mut writer, mut sentences) = (Writer::new(algebra, laws)?, Vec::new());
        for [s, t] in identities {
            let used =
                s.occurring().into_iter().chain(t.occurring()).sorted().dedup().collect_vec();
            if used.len() > MAX_VARIABLES {
                return Err(too_many_variables());
            }
            let pattern = (0..s.arity()).map(|x| used.partition_point(|&y| y < x)).collect_vec();
            let mut side = |term: &TermGraph| {
                let term = term.minor(&pattern, used.len());
                writer.write(&term, SIDE, |_, _| false, &mut Vec::new(), context)?.ok_or_else(
                    || Error::new(ErrorKind::Limit, "the identity is too long to write out"),
                )
            };
            let equation = Formula::Equal(side(s)?, side(t)?).in_order(&mut Vec::new());
            let sentence = (0..used.len()).rfold(equation, |p, x| Formula::All(x, Box::new(p)));
            sentences.push((sentence, TermGraph::variable_names(used.len())));
        }
        let mut draft = Draft { symbols: writer.symbols, axioms: Vec::new() };
        for (sentence, names) in sentences {
            draft.push(sentence, names.into_iter().map(Into::into).collect(), None, false);
        }
        let occurs = draft.occurring(&draft.axioms);
        let typed = draft.finish_with(|f| f < laws.len() || occurs[f]);
        Ok(Self::new(typed, None, Notation::default().in_dialect(Dialect::Powers), Vec::new()))
    }
}
