//! Varieties against their free algebras, closed on every coordinate and searched element by
//! element.

use std::collections::{BTreeMap, BTreeSet};

use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use super::*;
use crate::closure::Subproduct;
use crate::closure::tests::plain;
use crate::congruence::{self, Congruences};
use crate::morphism::{self, Kind, Morphisms};
use crate::subalgebra::Subuniverses;
use crate::tame::{self, Type};
use crate::theory::Theory;
use crate::{
    Algebra, Context, Element, Enumeration, Operation, Partition, TermGraph, catalogue, testing,
};

fn variety(algebra: &Algebra) -> Variety {
    Variety::new(std::slice::from_ref(algebra), &Context::new()).unwrap()
}

fn projections(algebra: &Algebra, arity: usize) -> Vec<Vec<Element>> {
    let tuples = (0..arity).map(|_| algebra.elements()).multi_cartesian_product().collect_vec();
    (0..arity).map(|x| tuples.iter().map(|tuple| tuple[x]).collect()).collect()
}

/// The tables of the term operations, unless they are too many.
fn clone(algebra: &Algebra, arity: usize) -> Option<Vec<Vec<Element>>> {
    let close =
        |context: &Context| Subproduct::of_power(algebra, &projections(algebra, arity), context);
    let all = Context::new().attempt(1 << 20, close).unwrap()?;
    Some((0..all.size()).map(|f| all.tuple(f)).collect())
}

/// A table at a pattern of `x` and `y`.
fn minor(table: &[Element], n: usize, pattern: &[usize]) -> Vec<Element> {
    let at =
        |(x, y)| table[pattern.iter().fold(0, |entry, &variable| entry * n + [x, y][variable])];
    iproduct!(0..n, 0..n).map(at).collect()
}

fn idempotent(algebra: &Algebra) -> Algebra {
    let fixed = |f: &Operation| {
        let value = |xs: &[Element]| if xs.iter().all_equal() { xs[0] } else { f.apply(xs) };
        Operation::from_fn(f.name(), f.arity(), f.size(), &Context::new(), value).unwrap()
    };
    let operations = algebra.operations().iter().filter(|f| f.arity() > 0).map(fixed);
    Algebra::new(algebra.labels().clone(), operations.collect()).unwrap()
}

/// Half of them are idempotent.
fn small_algebras() -> impl Strategy<Value = Algebra> {
    let uniform =
        (2..=3usize, prop::sample::select(vec![vec![2], vec![2, 1], vec![3]]), any::<u64>())
            .prop_map(|(n, arities, seed)| {
                catalogue::random_algebra(
                    if arities == [3] { 2 } else { n },
                    &arities,
                    seed,
                    &Context::new(),
                )
                .unwrap()
            });
    let algebras = prop_oneof![testing::algebras(3), testing::products(2, 2), uniform];
    (algebras, any::<bool>())
        .prop_map(|(algebra, is)| if is { idempotent(&algebra) } else { algebra })
}

/// The number of terms in a shortest list, from the whole ternary clone.
fn plain_length(
    condition: Condition,
    ternary: &[Vec<Element>],
    algebra: &Algebra,
) -> Option<usize> {
    let n = algebra.size();
    let at =
        |f: &Vec<Element>| [[0, 0, 1], [0, 1, 0], [0, 1, 1]].map(|pattern| minor(f, n, &pattern));
    let all: BTreeSet<_> = ternary.iter().map(at).collect();
    let [x, _, z] = [0, 1, 2].map(|variable| at(&projections(algebra, 3)[variable]));
    let mut reached = BTreeSet::from([x.clone()]);
    for len in 2..40 {
        let is_even = len % 2 == 0;
        let key = |f: &[Vec<Element>; 3], is_later: bool| match (condition, is_even) {
            (Condition::HagemannMitschke, _) => f[if is_later { 2 } else { 0 }].clone(),
            (Condition::JoinSemidistributive, true) => f[1..].concat(),
            (Condition::Jonsson, false) | (Condition::Alvin | Condition::Gumm, true) => {
                f[2].clone()
            }
            _ => f[0].clone(),
        };
        let keys: BTreeSet<_> = reached.iter().map(|f| key(f, false)).collect();
        reached = all.iter().filter(|f| keys.contains(&key(f, true))).cloned().collect();
        match condition {
            Condition::Gumm if is_even && reached.iter().any(|p| p[0] == z[0]) => {
                return Some(len + 1);
            }
            Condition::Gumm => {}
            _ if reached.contains(&z) => return Some(len),
            _ => {}
        }
        if matches!(condition, Condition::Jonsson | Condition::Alvin | Condition::Gumm) {
            reached.retain(|f| f[1] == x[1]);
        }
    }
    None
}

fn assert_fails(Obstruction { algebra, failure }: &Obstruction, property: Property) {
    let context = Context::new();
    failure
        .congruences()
        .iter()
        .for_each(|theta| congruence::check(algebra, theta, &context).unwrap());
    let bounds = |a: &Partition, b: &Partition| (a.meet(b), a.join(b));
    assert!(
        match (failure, property) {
            (Failure::NotPermuting([a, b]), Property::Permutable) => !a.permutes_with(b),
            (Failure::Pentagon([a, b, c]), Property::Modular | Property::Distributive) => {
                a != b && a.refines(b) && bounds(a, c) == bounds(b, c)
            }
            (Failure::Diamond([a, b, c]), Property::Distributive) => {
                a != b && bounds(a, b) == bounds(a, c) && bounds(a, c) == bounds(b, c)
            }
            (Failure::NotMeetSemidistributive([a, b, c]), Property::MeetSemidistributive) => {
                a.meet(b) == a.meet(c) && a.meet(b) != a.meet(&b.join(c))
            }
            (Failure::Cover([a, b], found), _) => {
                property.omits().contains(found)
                    && tame::type_of(algebra, a, b, &context) == Ok(*found)
            }
            _ => false,
        },
        "{failure:?} for {property:?}"
    );
}

proptest! {
    #![proptest_config(testing::config(300))]

    #[test]
    fn a_free_algebra_is_the_clone(algebra in small_algebras(), arity in 1..4usize) {
        let context = Context::new();
        let width = algebra.size().pow(arity as u32);
        let Some(expected) = plain(&algebra, width, &projections(&algebra, arity), 20) else {
            return Ok(());
        };
        let free = variety(&testing::shuffled(&algebra, 1)).free_algebra(arity, &context).unwrap();
        let table = |x| free.term(x).operation("", &algebra, &context).unwrap().table().to_vec();
        prop_assert_eq!(
            (0..free.size()).map(table).sorted().collect_vec(),
            expected.into_keys().collect_vec()
        );
        for term in (0..free.size()).map(|x| free.term(x)) {
            let names = ["x", "y", "z"];
            let text = term.spell(&algebra, &names[..arity], &context).unwrap();
            let (read, _) =
                TermGraph::parse(&text[0], &algebra, Some(&names[..arity]), &context).unwrap();
            prop_assert_eq!(free.evaluate(&read), free.evaluate(&term));
        }
    }

    #[test]
    fn conditions_agree_with_the_ternary_clone(algebra in small_algebras()) {
        use Condition::*;
        let (context, n) = (Context::new(), algebra.size());
        let Some(ternary) = clone(&algebra, 3) else { return Ok(()) };
        let (variety, x) = (variety(&algebra), &projections(&algebra, 2)[0]);
        let terms = |condition| variety.terms(condition, &context).unwrap();
        let has = |property| variety.has(property, &context).unwrap();
        for condition in [Maltsev, Majority, Minority, Pixley, Edge(2)] {
            let fits = |f: &Vec<Element>| {
                condition.cube().unwrap().iter().all(|pattern| minor(f, n, pattern) == *x)
            };
            prop_assert_eq!(
                terms(condition).is_some(),
                ternary.iter().any(fits),
                "{:?}",
                condition
            );
            if matches!(condition, Maltsev | Majority) {
                let built = variety.patched(condition, &context).unwrap();
                prop_assert_eq!(built.is_some(), ternary.iter().any(fits));
                prop_assert!(built.is_none_or(|term| fits(
                    &term.operation("", &algebra, &context).unwrap().table().to_vec()
                )));
            }
        }
        let lists = [
            (Jonsson, Property::Distributive),
            (Alvin, Property::Distributive),
            (Gumm, Property::Modular),
            (HagemannMitschke, Property::NPermutable),
            (JoinSemidistributive, Property::JoinSemidistributive),
        ];
        for (condition, property) in lists {
            let expected = plain_length(condition, &ternary, &algebra);
            prop_assert_eq!(terms(condition).map(|terms| terms.len()), expected, "{:?}", condition);
            prop_assert_eq!(has(property), expected.is_some(), "{:?}", property);
        }
        for property in [Property::Permutable, Property::MeetSemidistributive, Property::Taylor] {
            let found = variety.search(property.condition().unwrap(), 0, &context).unwrap();
            prop_assert_eq!(has(property), found.is_some(), "{:?}", property);
        }
        let is_idempotent = |f: &&Vec<Element>| minor(f, n, &[0, 0, 0]) == *x;
        let is_cyclic = |f: &Vec<Element>| {
            iproduct!(0..n, 0..n, 0..n)
                .all(|(a, b, c)| f[(a * n + b) * n + c] == f[(b * n + c) * n + a])
        };
        let has_cyclic = ternary.iter().filter(is_idempotent).any(is_cyclic);
        prop_assert_eq!(terms(Cyclic(3)).is_some(), has_cyclic);
        let built = variety.patched(Cyclic(3), &context).unwrap();
        let table =
            built.map(|term| term.operation("", &algebra, &context).unwrap().table().to_vec());
        prop_assert_eq!(table.map(|table| is_cyclic(&table)), has_cyclic.then_some(true));
        let is_semilattice = |f: Vec<Element>| {
            let at = |a: usize, b: usize| usize::from(f[a * n + b]);
            iproduct!(0..n, 0..n, 0..n)
                .all(|(a, b, c)| at(a, b) == at(b, a) && at(at(a, b), c) == at(a, at(b, c)))
        };
        let mut binary = ternary.iter().filter(is_idempotent).map(|f| minor(f, n, &[0, 1, 1]));
        prop_assert_eq!(terms(Semilattice).is_some(), binary.any(is_semilattice));
        // A modular variety has a difference term, and one with a difference term omits type 1.
        let has_difference = terms(Difference).is_some();
        prop_assert!(
            has(Property::Modular) <= has_difference && has_difference <= has(Property::Taylor)
        );
    }

    #[test]
    fn each_no_has_its_obstruction_and_the_exact_test_agrees(algebra in small_algebras()) {
        use Property::*;
        let (context, variety) = (Context::new(), variety(&algebra));
        for property in [
            Permutable,
            Distributive,
            Modular,
            MeetSemidistributive,
            NPermutable,
            CongruenceIdentity,
            Taylor,
        ] {
            let Some(has) =
                context.attempt(1 << 20, |context| variety.has(property, context)).unwrap()
            else {
                continue;
            };
            if let Some(Some(flaw)) = context
                .attempt(1 << 20, |context| variety.exact_flaw(property, 20, context))
                .unwrap()
            {
                prop_assert_eq!(flaw.is_none(), has, "{:?}", property);
                let obstruction = variety.obstruction(property, &context).unwrap();
                prop_assert_eq!(obstruction.is_none(), has);
                if let Some(obstruction) = obstruction {
                    assert_fails(&obstruction, property);
                    prop_assert!(variety.contains(&obstruction.algebra, &context).unwrap());
                }
            }
        }
    }

    #[test]
    fn membership_is_being_an_image_of_the_free_algebra(
        arities in testing::signatures(),
        sizes in (1..=3usize, 1..=3usize),
        seed: u64,
    ) {
        let context = Context::new();
        let (a, b) = (
            testing::algebra(sizes.0, &arities, seed),
            testing::algebra(sizes.1, &arities, seed / 3),
        );
        let homomorphisms =
            Morphisms::new(Kind::Homomorphism, &b, &a).unwrap().to_vec(&context).unwrap();
        let kernel = homomorphisms
            .iter()
            .fold(Partition::full(b.size()), |meet, map| meet.meet(&map.kernel()));
        let quasivariety = Quasivariety::new(std::slice::from_ref(&a), &context).unwrap();
        prop_assert_eq!(quasivariety.contains(&b, &context), Ok(kernel.is_identity()));

        let Some(free) = context
            .attempt(1 << 18, |context| variety(&a).free_algebra(b.size(), context))
            .unwrap()
        else {
            return Ok(());
        };
        let both = Variety::new(&[a.clone(), b.clone()], &context).unwrap();
        let larger =
            context.attempt(1 << 22, |context| both.free_algebra(b.size(), context)).unwrap();
        let is_member = larger.is_some_and(|larger| larger.size() == free.size());
        let identity = variety(&a).separating_identity(&b, &context).unwrap();
        prop_assert_eq!(
            (variety(&a).contains(&b, &context), identity.is_none()),
            (Ok(is_member), is_member)
        );
        for theory in identity.iter().flat_map(|theory| {
            [theory.clone(), Theory::parse(&theory.to_string(), &context).unwrap()]
        }) {
            prop_assert_eq!(
                (theory.holds(&a, &context), theory.holds(&b, &context)),
                (Ok(true), Ok(false))
            );
        }
    }

    #[test]
    fn a_blocker_is_found_if_any_two_subuniverses_are_one(algebra in testing::algebras(5)) {
        let (context, algebra) = (Context::new(), idempotent(&algebra));
        let all = Subuniverses::new(&algebra).to_vec(&context).unwrap();
        let is_blocker = |(inner, outer): (&Vec<Element>, &Vec<Element>)| {
            inner.len() < outer.len()
                && inner.iter().all(|x| outer.contains(x))
                && blocker::is_blocker(&algebra, inner, outer, &context).unwrap()
        };
        let found = cube_term_blocker(&algebra, &context).unwrap();
        prop_assert_eq!(found.is_some(), iproduct!(&all, &all).any(is_blocker));
        prop_assert!(
            found.is_none_or(|[inner, outer]| all.contains(&inner) && is_blocker((&inner, &outer)))
        );
    }

    #[test]
    fn an_algebra_is_primal_if_it_has_every_binary_operation(algebra in small_algebras()) {
        let (context, n) = (Context::new(), algebra.size());
        prop_assume!(n <= 3);
        let close = |context: &Context| variety(&algebra).free_algebra(2, context);
        if let Some(free) = context.attempt(1 << 22, close).unwrap() {
            prop_assert_eq!(
                is_primal(&algebra, &context),
                Ok(free.size() == n.pow((n * n) as u32))
            );
        }
    }

    #[test]
    fn the_laws_of_one_algebra_hold_of_all_its_congruences(algebra in testing::algebras(5)) {
        let context = Context::new();
        let all = Congruences::new(&algebra).to_vec(&context).unwrap();
        let permute = iproduct!(&all, &all).all(|(a, b)| a.permutes_with(b));
        prop_assert_eq!(congruence::non_permuting(&algebra, &context).unwrap().is_none(), permute);
        let holds = |(a, b, c): (&Partition, &Partition, &Partition)| {
            a.meet(b) != a.meet(c) || a.meet(b) == a.meet(&b.join(c))
        };
        let found = congruence::non_semidistributive(&algebra, &context).unwrap();
        prop_assert_eq!(found.is_none(), iproduct!(&all, &all, &all).all(holds));
    }
}

fn size_of_free(algebra: crate::Result<Algebra>, generators: usize) -> usize {
    let free = |threads| {
        let variety = variety(&testing::shuffled(algebra.as_ref().unwrap(), 5));
        testing::with_threads(threads, || {
            variety.free_algebra(generators, &Context::new()).unwrap()
        })
    };
    let (one, many) = (free(1), free(3));
    assert_eq!(one.term(one.size() - 1), many.term(many.size() - 1));
    one.size()
}

#[test]
fn free_algebras_have_their_published_sizes() {
    let context = Context::new();
    assert_eq!(size_of_free(catalogue::chain_lattice(4, &context), 5), 7579);
    assert_eq!(size_of_free(catalogue::diamond_lattice(3, &context), 4), 19_982);
    assert_eq!(size_of_free(catalogue::symmetric_group(3, &context), 2), 972);
    assert_eq!(size_of_free(catalogue::boolean_algebra(2, &context), 4), 65_536);
}

/// No search reaches these terms, so they are built.
#[test]
fn terms_are_built_where_they_are_too_long_to_find() {
    let context = Context::new();
    let magma = |seed| catalogue::random_algebra(5, &[2], seed, &context).unwrap();
    let primal = (0..).map(magma).find(|magma| is_primal(magma, &context).unwrap()).unwrap();
    let cases = [
        (catalogue::symmetric_group(5, &context).unwrap(), Condition::Maltsev),
        (catalogue::dihedral_quandle(15, &context).unwrap(), Condition::Gumm),
        (primal.clone(), Condition::Maltsev),
        (primal, Condition::Pixley),
    ];
    for (algebra, condition) in cases {
        let terms = variety(&algebra).terms(condition, &context).unwrap().unwrap();
        let p = terms[terms.len() / 2].operation("p", &algebra, &context).unwrap();
        assert!(
            iproduct!(algebra.elements(), algebra.elements())
                .all(|(x, y)| p.apply(&[x, y, y]) == x && p.apply(&[y, y, x]) == x)
        );
    }
}

#[test]
fn several_unknowns_are_solved_together() {
    let context = Context::new();
    let solve = |algebra: crate::Result<Algebra>, text: &str| {
        let (algebra, theory) = (algebra.unwrap(), Theory::parse(text, &context).unwrap());
        let found = variety(&algebra).find_terms(&theory, &context).unwrap()?;
        let added = found
            .iter()
            .map(|(symbol, term)| term.operation(symbol.name(), &algebra, &context).unwrap());
        let operations = algebra.operations().iter().cloned().chain(added).collect();
        Some(
            theory
                .holds(&Algebra::new(algebra.labels().clone(), operations).unwrap(), &context)
                .unwrap(),
        )
    };
    let width = "f(x,x,x) = x. f(y,x,x) = f(x,y,x) = f(x,x,y) = g(y,x,x,x) \
                 = g(x,y,x,x) = g(x,x,y,x) = g(x,x,x,y).";
    assert_eq!(solve(catalogue::pentagon_lattice(&context), width), Some(true));
    assert_eq!(solve(catalogue::cyclic_group(5, &context), width), None);
    let beside_a_law = "p(x,y,y) = x. p(y,y,x) = x. (x * y) * x = x * (y * x).";
    assert_eq!(solve(catalogue::symmetric_group(4, &context), beside_a_law), Some(true));
    let cycle = "f(x,y) = g(y,x). g(x,y) = h(y,x). h(x,y) = f(y,x). f(x,x) = x.";
    assert_eq!(solve(catalogue::cyclic_group(3, &context), cycle), Some(true));
    assert_eq!(solve(catalogue::cyclic_group(2, &context), cycle), None);
    assert_eq!(
        solve(catalogue::symmetric_group(3, &context), "f(x,y,y) = x * x. f(x,x,y) = y^2."),
        Some(true)
    );
}

#[test]
fn both_searches_find_the_subdirectly_irreducibles() {
    let context = Context::new();
    let sizes = |algebras: Vec<Algebra>| algebras.iter().map(Algebra::size).collect_vec();
    let lattices = [
        catalogue::pentagon_lattice(&context).unwrap(),
        catalogue::diamond_lattice(4, &context).unwrap(),
    ];
    let both = Variety::new(&lattices, &context).unwrap();
    let all = both.subdirectly_irreducibles(None, &context).unwrap();
    assert_eq!(sizes(all.clone()), [2, 5, 5, 6]);
    let searched = both.search_irreducibles(6, &context).unwrap();
    assert_eq!(
        (
            searched.len(),
            morphism::up_to_isomorphism(&[all, searched].concat(), &context).unwrap().len()
        ),
        (4, 4)
    );
    let subvarieties = Subvarieties::new(&both, &context).unwrap();
    assert_eq!(subvarieties.lattice().size(), 7);
    let nodes: BTreeMap<_, _> = (0..7)
        .map(|node| (node, Variety::new(&subvarieties.algebras(node), &context).unwrap()))
        .collect();
    assert!(
        nodes.iter().all(|(&node, variety)| subvarieties.node(variety, &context) == Ok(Some(node)))
    );

    let group = variety(&catalogue::symmetric_group(3, &context).unwrap());
    assert_eq!(sizes(group.subdirectly_irreducibles(Some(6), &context).unwrap()), [2, 3, 6]);
    assert!(group.subdirectly_irreducibles(None, &context).is_err());
    assert_eq!(
        group.omitted_types(&context).unwrap(),
        [Type::Unary, Type::Lattice, Type::Semilattice]
    );
}

#[test]
fn a_quasivariety_looks_past_the_first_homomorphisms() {
    let context = Context::new();
    let [large, small] = [14, 3].map(|n| catalogue::null_semigroup(n, &context).unwrap());
    let quasivariety = Quasivariety::new(&[small], &context).unwrap();
    assert_eq!(quasivariety.contains(&large, &context), Ok(true));
    let product =
        Algebra::product(&[large, catalogue::cyclic_group(2, &context).unwrap()], &context)
            .unwrap();
    assert_eq!(quasivariety.contains(&product, &context), Ok(false));
}
