//! `0 < a < 1, 0 < b < 1`: chains that generate an order.

use std::sync::Arc;

use congrua_engine::order::Poset;
use congrua_engine::{Context, Labels};
use itertools::Itertools;

use super::words::{Word, lines};
use crate::interpreter::error::{Error, Result, Source, Span};

type Step = (usize, usize);

const SEPARATORS: [char; 6] = ['<', '>', '≤', '≥', '=', ','];

/// The poset, with its elements in the order of first mention.
pub fn poset(source: &Arc<Source>, body: &Span, context: &Context) -> Result<Poset> {
    let (mentions, pairs) = chains(source, body, context)?;
    let labels = Labels::new(mentions.iter().map(Word::label).unique())?;
    let element = |mention: usize| labels.position(&mentions[mention].label()).unwrap_or_default();
    let pairs = pairs.into_iter().map(|(a, b)| (element(a), element(b))).collect_vec();
    Ok(Poset::new(labels, &pairs, context)?)
}

/// Each mention of an element, and the steps upward as positions among those.
pub fn chains<'a>(
    source: &'a Arc<Source>,
    body: &Span,
    context: &Context,
) -> Result<(Vec<Word<'a>>, Vec<Step>)> {
    let lines = lines(source, body, &SEPARATORS, context)?;
    let mut mentions = Vec::new();
    let mut pairs = Vec::new();
    for chain in lines.iter().flat_map(|line| line.split(|word| word.is(","))) {
        read_chain(chain, &mut mentions, &mut pairs).map_err(|(wanted, word)| {
            let hint = "write chains with commas between, as in 0 < a < 1, 0 < b < 1";
            Error::new(wanted).with_hint(hint).at(source, &word.span)
        })?;
    }
    Ok((mentions, pairs))
}

/// Adds the chain's labels to `mentions`, and its steps upward, as positions there, to `pairs`.
fn read_chain<'a, 'b>(
    chain: &'b [Word<'a>],
    mentions: &mut Vec<Word<'a>>,
    pairs: &mut Vec<Step>,
) -> std::result::Result<(), (&'static str, &'b Word<'a>)> {
    let mut words = chain.iter().peekable();
    let mut upward = None;
    while let Some(word) = words.next() {
        if SEPARATORS.iter().any(|separator| word.is(&separator.to_string())) {
            return Err(("expected an element here", word));
        }
        let new = mentions.len();
        mentions.push(word.clone());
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
