//! Finds the relations that axioms define, as `x <= y <-> x * y = x` does. Such a relation is
//! computed from the rest of a structure, and never searched for.

use itertools::Itertools;

use super::formula::{Axiom, Formula};
use super::vocabulary::Vocabulary;
use crate::term::Term;

/// An axiom that says: for all `parameters`, the `relation` holds of them just if `body` does.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub relation: usize,
    /// The axiom's place in its theory.
    pub axiom: usize,
    pub parameters: Vec<usize>,
    pub body: Formula,
}

impl Definition {
    /// The ways to read an axiom as a definition: of its left side, or of its right.
    pub(super) fn readings(index: usize, axiom: &Axiom) -> impl Iterator<Item = Self> {
        let (universal, body) = axiom.formula.universal_prefix();
        let sides = if let Formula::Iff(p, q) = body { vec![(p, q), (q, p)] } else { Vec::new() };
        sides.into_iter().filter_map(move |(head, body)| {
            let Formula::Related(relation, terms) = &**head else { return None };
            let variable = |t: &Term| if let Term::Variable(x) = t { Some(*x) } else { None };
            let parameters: Vec<usize> = terms.iter().map(variable).collect::<Option<_>>()?;
            let is_general = parameters.iter().sorted().eq(universal.iter().sorted());
            is_general.then(|| Self {
                relation: *relation,
                axiom: index,
                parameters,
                body: (**body).clone(),
            })
        })
    }
}

/// The first definition of each relation that has one, with each after those that it uses. One that
/// would go round in a circle is an axiom like any other.
pub(super) fn definitions(axioms: &[Axiom], symbols: &Vocabulary) -> Vec<Definition> {
    // With each definition, the symbols that it rests on, directly or through others.
    let mut found: Vec<(Definition, Vec<bool>)> = Vec::new();
    for (index, axiom) in axioms.iter().enumerate() {
        for definition in Definition::readings(index, axiom) {
            let relation = definition.relation;
            let is_taken = found.iter().any(|other| other.0.relation == relation);
            if is_taken || !symbols[relation].is_definable() || found.len() == MOST {
                continue;
            }
            let mut uses = vec![false; symbols.len()];
            definition.body.mark_symbols(&mut uses);
            found.iter().for_each(|(other, theirs)| inherit(&mut uses, other.relation, theirs));
            if !uses[relation] {
                found.iter_mut().for_each(|(_, theirs)| inherit(theirs, relation, &uses));
                found.push((definition, uses));
                break;
            }
        }
    }
    let defined = found.iter().map(|pair| pair.0.relation).collect_vec();
    found.sort_by_cached_key(|(_, uses)| defined.iter().filter(|&&other| uses[other]).count());
    found.into_iter().map(|pair| pair.0).collect()
}

/// The most definitions of one theory. Any further relations are searched for.
const MOST: usize = 64;

/// What rests on a relation also rests on what that does.
fn inherit(uses: &mut [bool], relation: usize, theirs: &[bool]) {
    if uses[relation] {
        uses.iter_mut().zip(theirs).for_each(|(flag, their)| *flag |= their);
    }
}
