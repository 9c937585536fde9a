//! `lattice { 0 < a < 1, 0 < b < 1 }`: chains that generate the order.

use std::sync::Arc;

use congrua_engine::lattice::Lattice;
use congrua_engine::{Algebra, Context, Element, Label, Labels, Operation};
use itertools::Itertools;

use super::words::{Word, lines};
use crate::interpreter::error::{Error, Result, Source, Span};

const SEPARATORS: [char; 6] = ['<', '>', '≤', '≥', '=', ','];

/// The algebra with the meet `^` and the join `v`, its elements in the order of first mention.
pub fn lattice(source: &Arc<Source>, body: &Span, context: &Context) -> Result<Algebra> {
    let lines = lines(source, body, &SEPARATORS, context)?;
    let mut mentions = Vec::new();
    let mut pairs = Vec::new();
    for chain in lines.iter().flat_map(|line| line.split(|word| word.is(","))) {
        read_chain(chain, &mut mentions, &mut pairs).map_err(|(wanted, word)| {
            let hint = "write chains with commas between, as in 0 < a < 1, 0 < b < 1";
            Error::new(wanted).with_hint(hint).at(source, &word.span)
        })?;
    }
    let labels = Labels::new(mentions.iter().unique().cloned())?;
    let element = |mention: usize| labels.position(&mentions[mention]).unwrap_or_default();
    let pairs: Vec<_> = pairs.into_iter().map(|(a, b)| (element(a), element(b))).collect();
    let (lattice, elements) = Lattice::from_order(&labels, &pairs, context)?;
    let mut nodes = vec![0; elements.len()];
    for (node, &x) in elements.iter().enumerate() {
        nodes[usize::from(x)] = node as Element;
    }
    let by_node = lattice.to_algebra(Labels::numbered(0, nodes.len())?, context)?;
    let by_element = by_node.operations().iter().map(|f| {
        Operation::from_fn(f.name(), 2, nodes.len(), context, |xs| {
            elements[usize::from(f.apply(&[nodes[usize::from(xs[0])], nodes[usize::from(xs[1])]]))]
        })
    });
    Ok(Algebra::new(labels, by_element.try_collect()?)?)
}

/// Adds the chain's labels to `mentions`, and its steps upward, as positions there, to `pairs`.
fn read_chain<'a>(
    chain: &'a [Word<'a>],
    mentions: &mut Vec<Label>,
    pairs: &mut Vec<(usize, usize)>,
) -> std::result::Result<(), (&'static str, &'a Word<'a>)> {
    let mut words = chain.iter().peekable();
    let mut upward = None;
    while let Some(word) = words.next() {
        if SEPARATORS.iter().any(|separator| word.is(&separator.to_string())) {
            return Err(("expected an element here", word));
        }
        let new = mentions.len();
        mentions.push(word.label());
        pairs.extend(upward.map(|upward| if upward { (new - 1, new) } else { (new, new - 1) }));
        let Some(sign) = words.next() else { break };
        upward = Some(sign.is("<") || sign.is("≤"));
        if upward == Some(false) && !sign.is(">") && !sign.is("≥") {
            return Err(("expected <, > or a comma here", sign));
        }
        words.next_if(|word| word.is("="));
        if words.peek().is_none() {
            return Err(("an element must follow this", sign));
        }
    }
    Ok(())
}
