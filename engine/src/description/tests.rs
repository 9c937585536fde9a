//! The names against the named theories, and the witnesses against the tables.

use proptest::prelude::*;

use super::*;
use crate::algebra::Labels;
use crate::enumeration::Enumeration;
use crate::error::ErrorKind;
use crate::loops::tests::latin_square;
use crate::models::{Models, UpTo};
use crate::theory::{Theory, evaluate};
use crate::{catalogue, testing};

fn theory(text: &str) -> Theory {
    Theory::named(text).unwrap_or_else(|| Theory::parse(text, &Context::new()).unwrap())
}

/// The models of a size, with only their binary operations of these names.
fn reducts(text: &str, size: usize, names: &[&str]) -> Vec<Algebra> {
    let context = Context::new();
    let models = Models::new(&theory(text), size, UpTo::Isomorphism, &context).unwrap();
    let reduct = |model: Algebra| {
        let operations = names.iter().map(|name| model.operation(name, 2).unwrap().clone());
        testing::shuffled(&Algebra::new(model.labels().clone(), operations.collect()).unwrap(), 1)
    };
    models.to_vec(&context).unwrap().into_iter().map(reduct).collect()
}

/// The name, after checking that each worked equation of the description is true.
fn checked_name(algebra: &Algebra) -> String {
    let context = Context::new();
    let description = describe(algebra, &context).unwrap();
    let text = description.to_string();
    let witnesses = text.split(":\n  ").skip(1).filter_map(|rest| rest.lines().next());
    for clause in witnesses.flat_map(|line| line.trim_end_matches('.').split(", ")) {
        let clause = clause.trim_start_matches("but ").trim_start_matches("and yet ");
        if clause.contains(" = ") && !clause.contains('x') {
            let value = |term| evaluate(algebra, term, &[], &context).unwrap();
            assert!(clause.split(" = ").map(value).all_equal(), "{text}");
        }
    }
    description.name
}

/// Checks that a name has one of the words just when the algebra is a model of their theory.
fn compare(algebra: &Algebra, classes: &[(&[&str], &str)]) {
    let name = checked_name(algebra);
    for (words, text) in classes {
        let is_model = theory(text).holds(algebra, &Context::new()).unwrap();
        let is_named = words.iter().any(|word| format!("{name} ").contains(&format!(" {word} ")));
        assert_eq!(is_named, is_model, "{name}, {text}: {algebra:?}");
    }
}

const ONE_PRODUCT: &[(&[&str], &str)] = &[
    (&["group"], "Groups"),
    (&["group", "semigroup", "monoid", "band", "semilattice"], "Semigroups"),
    (&["band", "semilattice", "zero"], "Bands"),
    (&["semilattice"], "Semilattices"),
    (&["group", "inverse", "semilattice"], "InverseSemigroups"),
    (&["group", "inverse", "regular", "band", "semilattice", "zero"], "RegularSemigroups"),
    (&["group", "loop"], "Loops"),
    (&["group", "loop", "quasigroup", "Latin"], "Quasigroups"),
    (&["group", "Moufang"], "MoufangLoops"),
    (&["group", "Moufang", "left Bol"], "LeftBolLoops"),
    (&["group", "Moufang", "right Bol"], "RightBolLoops"),
];

#[test]
fn one_product_is_named_as_the_theories_say() {
    let sources = [
        ("Magmas", 2),
        ("Semigroups", 4),
        ("Quasigroups", 4),
        ("Loops", 6),
        ("Racks", 5),
        ("LeftBolLoops", 8),
        ("RightBolLoops", 8),
        ("x * y = y * x. x * x = x.", 4),
    ];
    for (text, size) in sources {
        reducts(text, size, &["*"]).iter().for_each(|algebra| compare(algebra, ONE_PRODUCT));
    }
}

#[test]
fn racks_are_found_on_either_side() {
    for rack in reducts("Racks", 5, &["*"]) {
        let is_quandle = theory("Quandles").holds(&rack, &Context::new()).unwrap();
        for name in [checked_name(&rack), checked_name(&rack.opposite(&Context::new()).unwrap())] {
            let noun = if is_quandle { "quandle" } else { "rack" };
            assert!(name.ends_with(noun) || name.ends_with("zero semigroup"), "{name}");
        }
    }
}

#[test]
fn pairs_are_named_as_the_theories_say() {
    let lattices: &[(&[&str], &str)] = &[
        (&["lattice"], "Lattices"),
        (&["modular", "distributive", "Boolean"], "ModularLattices"),
        (&["distributive", "Boolean"], "DistributiveLattices"),
    ];
    reducts("Lattices", 7, &["v", "^"]).iter().for_each(|algebra| compare(algebra, lattices));
    let rings: &[(&[&str], &str)] = &[
        (&["ring", "field"], "Rings"),
        (&["ring", "field", "near-ring"], "NearRings"),
        (&["with one", "Boolean", "field"], "RingsWithOne"),
        (&["field"], "Fields"),
    ];
    for size in [4, 6] {
        // A product that repeats the sum is no second operation, and no near-ring has one.
        reducts("NearRings", size, &["*", "+"]).iter().for_each(|algebra| compare(algebra, rings));
    }
    for algebra in reducts("Semirings", 4, &["+", "*"]) {
        let name = checked_name(&algebra);
        assert!(["ring", "field", "lattice"].iter().any(|word| name.contains(word)), "{name}");
    }
    for algebra in reducts("SkewBraces", 8, &["*", "+"]) {
        let is_trivial = algebra.operations().iter().map(Operation::table).all_equal();
        assert_eq!(checked_name(&algebra).ends_with("brace"), !is_trivial);
    }
}

#[test]
fn the_catalogue_has_its_usual_names() -> Result<()> {
    let context = &Context::new();
    let cases = [
        (catalogue::dihedral_group(8, context)?, "the dihedral group D8"),
        (catalogue::cyclic_group(1, context)?, "the trivial group"),
        (
            catalogue::chein_loop(&catalogue::symmetric_group(4, context)?, context)?,
            "a Moufang loop",
        ),
        (catalogue::symmetric_inverse_monoid(3, context)?, "an inverse monoid"),
        (catalogue::galois_field(9, context)?, "the field GF(9)"),
        (catalogue::boolean_algebra(3, context)?, "a Boolean algebra"),
        (catalogue::chain_lattice(300, context)?, "a distributive lattice"),
        (catalogue::dihedral_quandle(301, context)?, "a Latin quandle"),
    ];
    for (algebra, name) in cases {
        assert_eq!(describe(&testing::shuffled(&algebra, 1), context)?.name(), name);
    }
    Ok(())
}

#[test]
fn a_description_can_be_interrupted() {
    let context = Context::new();
    let algebra = catalogue::null_semigroup(50, &context).unwrap();
    context.cancel();
    assert_eq!(describe(&algebra, &context).unwrap_err().kind(), ErrorKind::Interrupted);
}

proptest! {
    #![proptest_config(testing::config(400))]

    #[test]
    fn any_algebra_has_a_name_that_ignores_its_labels(algebra in testing::algebras(5), seed: u64) {
        let name = |algebra: &Algebra| describe(algebra, &Context::new()).unwrap().name;
        prop_assert_eq!(name(&algebra), name(&testing::shuffled(&algebra, seed)));
    }

    #[test]
    fn random_tables_are_named_as_the_theories_say(size in 2..7usize, seed: u64) {
        compare(&testing::renamed(&testing::algebra(size, &[2], seed), &["*"]), ONE_PRODUCT);
        compare(&latin_square(size, seed), ONE_PRODUCT);
        let pair = testing::renamed(&testing::algebra(size, &[2, 2], seed), &["+", "*"]);
        checked_name(&pair.relabelled(Labels::numbered(1, size).unwrap()).unwrap());
    }
}
