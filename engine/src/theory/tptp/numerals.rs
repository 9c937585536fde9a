//! Our numerals differ from each other, and TPTP's `'0'` and `'1'` need not. A file says that they
//! do in one axiom, which is recognised when the file is read again.
//!
//! TPTP's bare `0` and `1` differ, but provers take them for integers, which no variable ranges over.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::lex::Kind;
use super::tree::{Application, Role, Statement, Tree};
use crate::context::Context;
use crate::error::Result;
use crate::theory::read::DISTINCT_NUMERALS;
use crate::theory::vocabulary::Collapse;

/// The formula that says that two or more numerals differ, perhaps unless there is just one element.
pub(super) fn axiom(numerals: &[&str], admits_trivial: bool, context: &Context) -> Result<String> {
    let bytes: usize = numerals.iter().map(|name| name.len() + 8).sum();
    context.reserve::<u8>(bytes.saturating_mul(numerals.len()), "the axiom about the numerals")?;
    let mut text = String::new();
    for [a, b] in numerals.iter().array_combinations() {
        context.check()?;
        text += &format!("{}'{a}' != '{b}'", if text.is_empty() { "" } else { " & " });
    }
    Ok(if admits_trivial { format!("({text}) | (! [X, Y] : (X = Y))") } else { text })
}

/// Whether it is a constant in quotes that would be a numeral here.
pub(super) fn is_quoted(term: &Application) -> bool {
    let is_digits = term.name.bytes().all(|byte| byte.is_ascii_digit());
    term.kind == Kind::Name && term.arguments.is_empty() && is_digits
}

/// If the quoted numerals may be ours, says when they can coincide, and takes out their [`axiom`].
pub(super) fn settle(statements: &mut Vec<Statement>) -> Option<Collapse> {
    let is_axiom = |it: &Statement| it.name == DISTINCT_NUMERALS && it.role == Role::Assumption;
    let at = statements.iter().position(is_axiom);
    let (mut elsewhere, mut all, mut has_integers) =
        (FxHashSet::default(), FxHashSet::default(), false);
    for (index, statement) in statements.iter().enumerate() {
        statement.tree.visit(&mut |term, is_predicate| {
            has_integers |= term.kind == Kind::Integer;
            if is_quoted(term) && !is_predicate {
                all.insert(&*term.name);
                elsewhere.extend((Some(index) != at).then_some(&*term.name));
            }
        });
    }
    if has_integers || all.len() < 2 {
        return (!has_integers).then_some(Collapse::Unsaid);
    }
    let (inequations, collapse) = match &statements[at?].tree {
        Tree::Or(parts) if parts.len() == 2 && says_one_element(&parts[1]) => {
            (&parts[0], Collapse::Allowed)
        }
        tree => (tree, Collapse::Forbidden),
    };
    let inequations = match inequations {
        Tree::And(parts) => parts,
        tree => std::slice::from_ref(tree),
    };
    let pairs: FxHashSet<_> = inequations.iter().map(pair).collect::<Option<_>>()?;
    if elsewhere != all || pairs.len() != all.len() * (all.len() - 1) / 2 {
        return None;
    }
    statements.remove(at?);
    Some(collapse)
}

/// The two numerals that a formula says to differ, in order.
fn pair(tree: &Tree) -> Option<(&String, &String)> {
    let Tree::Not(equation) = tree else { return None };
    let Tree::Equal(s, t) = &**equation else { return None };
    let (a, b) = (&s.name, &t.name);
    (is_quoted(s) && is_quoted(t) && a != b).then_some((a.min(b), a.max(b)))
}

fn says_one_element(tree: &Tree) -> bool {
    let Tree::All(bound, equation) = tree else { return false };
    let Tree::Equal(s, t) = &**equation else { return false };
    let is_bound =
        |x: &Application| x.kind == Kind::Variable && bound.iter().any(|y| y.name == x.name);
    is_bound(s) && is_bound(t) && s.name != t.name
}
