//! Why a variety has or lacks a property, and why an algebra is in it or not.

use congrua_engine::congruence::{CongruenceLattice, Congruences};
use congrua_engine::draw::{Hasse, Marking, Table};
use congrua_engine::variety::{Explanation, Failure, Obstruction, Property, Quasivariety, Variety};
use congrua_engine::{Algebra, Context, Partition, TermGraph};
use itertools::Itertools;

use super::class::{Class, is_class};
use crate::builtins::terms::Term;
use crate::builtins::theories::NoneFound;
use crate::interpreter::suggest::{self, counted};
use crate::interpreter::{Builtin, Call, Error, Result, Shown, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["explain(V)"],
        "Whether a variety is congruence-permutable, distributive, modular, meet-semidistributive \
         and Taylor. Each yes has its terms, and each no a small algebra with the failure marked \
         in its congruence lattice.",
        "explain(variety(cyclic_group(2)))",
        properties,
    )
    .when(|arguments| is_class(&arguments[0])),
    builtin(
        &["counterexample(V, property)"],
        "The algebra that `explain(V)` shows for a row, such as \"modular\", or `fail` if the \
         variety has that property.",
        "size(counterexample(variety(chain_lattice(2)), \"permutable\"))",
        counterexample,
    )
    .when(|arguments| is_class(&arguments[0])),
    builtin(
        &["explain(V, B)"],
        "Why an algebra is not in a variety, by an identity, or not in a quasivariety, by two \
         elements that no homomorphism tells apart.",
        "explain(variety(cyclic_group(4)), quaternion_group(8))",
        membership,
    )
    .when(|arguments| is_class(&arguments[0])),
];

/// Each row: its name, its property, what its terms are called, and the built-in that gives them.
const ROWS: [(&str, Property, &str, &str); 5] = [
    ("permutable", Property::Permutable, "Maltsev term", "maltsev_term"),
    ("distributive", Property::Distributive, "Jónsson terms", "jonsson_terms"),
    ("modular", Property::Modular, "Gumm terms", "gumm_terms"),
    (
        "meet-semidistributive",
        Property::MeetSemidistributive,
        "terms p, q",
        "meet_semidistributive_terms",
    ),
    ("Taylor", Property::Taylor, "weak 3-edge term", "taylor_term"),
];

/// The most characters of the terms in one row.
const WIDTH: usize = 240;

/// The most nodes of the diagram of a failure.
const NODES: usize = 60;

const NAMES: [&str; 3] = ["α", "β", "γ"];

fn properties(call: &Call) -> Result<Value> {
    let (variety, context): (Variety, _) = (call.get(0)?, call.context);
    let (mut rows, mut failures) = (Vec::new(), Vec::<(String, Obstruction)>::new());
    for (name, property, terms_are, builtin) in ROWS {
        let (answer, why) = match variety.explain(property, context)? {
            Explanation::Holds(Some(terms)) => {
                ("yes", format!("{terms_are}: {}", spelled(&variety, terms, builtin)))
            }
            Explanation::Holds(None) => {
                ("yes", format!("the terms take too long here; {builtin}(V) goes on"))
            }
            Explanation::Fails(Some(obstruction)) => {
                let (size, failure) = (
                    counted(obstruction.algebra.size(), "element"),
                    described(&obstruction.failure),
                );
                match failures.last_mut().filter(|last| last.1 == obstruction) {
                    Some(last) => last.0 += &format!(" or {name}"),
                    None => failures.push((name.to_owned(), obstruction)),
                }
                ("no", format!("in an algebra of {size}, {failure}"))
            }
            Explanation::Fails(None) => (
                "no",
                format!("the algebra takes too long here; counterexample(V, {name:?}) goes on"),
            ),
            Explanation::Open if property == Property::Taylor => {
                ("?", format!("this takes too long here; {builtin}(V) goes on"))
            }
            Explanation::Open => (
                "?",
                format!(
                    "this takes too long here; is_congruence_{}(V) goes on",
                    name.replace('-', "_")
                ),
            ),
        };
        rows.push(vec![name.to_owned(), answer.to_owned(), why]);
    }
    let table =
        Table::new(rows).with_header(["property", "holds", "why"].map(String::from).to_vec());
    let diagram = |(names, obstruction): &(String, Obstruction)| {
        marked(obstruction, &format!("Not {names}: {}", described(&obstruction.failure)), context)
    };
    let diagrams: Vec<Shown> = failures.iter().map(diagram).try_collect()?;
    Ok(Value::shown([Shown::Table(table)].into_iter().chain(diagrams)))
}

fn spelled(variety: &Variety, terms: Vec<TermGraph>, builtin: &str) -> String {
    let subterms: usize = terms.iter().map(TermGraph::subterm_count).sum();
    let text = (subterms <= WIDTH).then(|| {
        terms
            .into_iter()
            .map(|term| Term::value(variety.generators(), term).spelled(2 * WIDTH))
            .join(",  ")
    });
    text.filter(|text| text.chars().count() <= WIDTH)
        .unwrap_or_else(|| format!("{subterms} subterms, which {builtin}(V) shows"))
}

fn described(failure: &Failure) -> String {
    match failure {
        Failure::NotPermuting(_) => "α ∘ β ≠ β ∘ α".to_owned(),
        Failure::Pentagon(_) => "α < β and γ generate N5".to_owned(),
        Failure::Diamond(_) => "α, β and γ generate M3".to_owned(),
        Failure::NotMeetSemidistributive(_) => "α ∧ β = α ∧ γ < α ∧ (β ∨ γ)".to_owned(),
        Failure::Cover(_, found) => format!("the cover α ≺ β has type {}", *found as u8),
        _ => "α and β break the law".to_owned(),
    }
}

/// The congruence lattice with the failure marked, or just its congruences if that is too large to
/// draw.
fn marked(
    Obstruction { algebra, failure, .. }: &Obstruction,
    caption: &str,
    context: &Context,
) -> Result<Shown> {
    let named = || NAMES.iter().zip(failure.congruences());
    if Congruences::new(algebra)
        .count_within(NODES as u64 * 16, context)?
        .is_none_or(|count| count > NODES.into())
    {
        let lines =
            named().map(|(name, theta)| format!("\n  {name} = {}", theta.spell(algebra.labels())));
        return Ok(Shown::Text(format!(
            "{caption}, in a lattice too large to draw{}",
            lines.format("")
        )));
    }
    let all = CongruenceLattice::new(algebra, context)?;
    let node = |theta: &Partition| all.node(theta).expect("it is a congruence");
    let classes = named().map(|(name, theta)| (name.to_string(), vec![node(theta)]));
    let mut hasse = Hasse::congruences(&all).caption(caption).named_classes(classes);
    if let Failure::Pentagon([alpha, beta, gamma]) | Failure::Diamond([alpha, beta, gamma]) =
        failure
    {
        let nodes = [alpha, beta, gamma, &beta.meet(gamma), &alpha.join(gamma)].map(node);
        hasse = hasse
            .sublattice(nodes)
            .meaning(Marking::Sublattice, "the sublattice that they generate");
    }
    Ok(Shown::Diagram(hasse.draw(context)?))
}

fn counterexample(call: &Call) -> Result<Value> {
    let (variety, word): (Variety, String) = (call.get(0)?, call.get(1)?);
    let Some(&(name, property, ..)) =
        ROWS.iter().find(|row| row.0.eq_ignore_ascii_case(&word.replace('_', "-")))
    else {
        let hint = format!(
            "choose among {}",
            suggest::some_of(ROWS.iter().map(|row| format!("{:?}", row.0)))
        );
        return Err(Error::new(format!("{word:?} is no property of a variety"))
            .with_hint(hint)
            .at_argument(1));
    };
    let algebra =
        variety.obstruction(property, call.context)?.map(|obstruction| obstruction.algebra.into());
    Ok(NoneFound::unless(algebra, format!("the variety is {name}")))
}

fn membership(call: &Call) -> Result<Value> {
    let (class, algebra, context): (Class, Algebra, _) = (call.get(0)?, call.get(1)?, call.context);
    let text = match class {
        Class::Variety(variety, _) => call.blame(1, by_identity(&variety, &algebra, context))?,
        Class::Quasivariety(class) => call.blame(1, by_homomorphisms(&class, &algebra, context))?,
    };
    Ok(Value::shown([Shown::Text(text)]))
}

fn by_identity(variety: &Variety, algebra: &Algebra, context: &Context) -> Result<String> {
    let Some(identity) = variety.separating_identity(algebra, context)? else {
        return Ok("The algebra is in the variety: it satisfies all its identities.".to_owned());
    };
    let failure = identity.counterexample(algebra, context)?.into_iter().join("");
    Ok(format!(
        "The algebra is not in the variety, since it breaks one of its identities:\n{failure}"
    ))
}

fn by_homomorphisms(class: &Quasivariety, algebra: &Algebra, context: &Context) -> Result<String> {
    Ok(match class.inseparable_pair(algebra, context)? {
        Some((a, b)) => format!(
            "The algebra is not in the quasivariety: no homomorphism into a generator tells {} \
             from {}.",
            algebra.label(a),
            algebra.label(b)
        ),
        None => "The algebra is in the quasivariety: its homomorphisms into the generators tell \
                 all its elements apart."
            .to_owned(),
    })
}
