//! The finder against known counts, and against its own promises.

mod brute_force;
mod methods;
mod relations;

use super::*;
use crate::error::ErrorKind;
use crate::testing::with_threads;

fn parse(text: &str) -> Theory {
    Theory::named(text).unwrap_or_else(|| Theory::parse(text, &Context::new()).unwrap())
}

fn models(text: &str, size: usize, up_to: UpTo) -> Models {
    Models::new(&parse(text), size, up_to, &Context::new()).unwrap()
}

fn count(text: &str, size: usize, up_to: UpTo) -> u64 {
    models(text, size, up_to).count(&Context::new()).unwrap().try_into().unwrap()
}

const ASSOCIATIVE: &str = "(x * y) * z = x * (y * z).";

#[test]
fn the_numbers_of_models_are_the_known_ones() {
    let known: &[(&str, &[u64])] = &[
        ("Magmas", &[1, 10, 3330]),
        ("Semigroups", &[1, 5, 24, 188, 1915]),
        ("Monoids", &[1, 2, 7, 35, 228, 2237]),
        ("RegularSemigroups", &[1, 4, 13, 67, 355]),
        ("Groups", &[1, 1, 1, 2, 1, 2, 1, 5, 2, 2, 1, 5, 1, 2, 1, 14]),
        ("Quasigroups", &[1, 1, 5, 35, 1411]),
        ("Loops", &[1, 1, 1, 2, 6, 109]),
        ("LeftBolLoops", &[1, 1, 1, 2, 1, 2, 1, 11]),
        ("RightBolLoops", &[1, 1, 1, 2, 1, 2, 1, 11]),
        ("SkewBraces", &[1, 1, 1, 4, 1, 6, 1, 47]),
        ("Quandles", &[1, 1, 3, 7, 22, 73, 298]),
        ("Lattices", &[1, 1, 1, 2, 5, 15, 53, 222, 1078]),
        ("Rings", &[1, 2, 2, 11, 2, 4, 2, 52, 11, 4]),
        ("Fields", &[0, 1, 1, 1, 1, 0, 1, 1, 1, 0]),
        ("BCIAlgebras", &[1, 2, 5, 22, 118, 974]),
        ("f(x) = f(x).", &[1, 3, 7, 19, 47, 130, 343, 951, 2615, 7318]),
        ("t(x, y, z) = t(x, y, z).", &[1, 136]),
        ("x = x.", &[1, 1, 1]),
        ("x = y.", &[1, 0, 0]),
    ];
    for (theory, counts) in known {
        let found = (1..=counts.len()).map(|size| count(theory, size, UpTo::Isomorphism));
        assert_eq!(&found.collect::<Vec<_>>(), counts, "{theory}");
    }
}

#[test]
fn opposites_are_merged_only_if_both_are_models() {
    let counts = |text| [2, 3, 4, 5].map(|size| count(text, size, UpTo::AntiIsomorphism));
    assert_eq!(counts("Semigroups"), [4, 18, 126, 1160]);
    assert_eq!(counts("x * y = x."), [1, 1, 1, 1]);
    // A consequence of associativity whose dual is not among the axioms.
    assert_eq!(counts(&format!("{ASSOCIATIVE} (x * x) * y = x * (x * y).")), [4, 18, 126, 1160]);
}

#[test]
fn skolem_functions_guide_the_search_and_do_not_multiply_models() {
    let groups = format!("{ASSOCIATIVE} exists e all x (e * x = x & exists y y * x = e).");
    assert_eq!(count(&groups, 12, UpTo::Isomorphism), 5);
}

#[test]
fn large_symmetry_groups_are_pruned_by_their_orbits() {
    // Involutions, by their number of fixed points; and partitions into cycles.
    assert_eq!(count("f(f(x)) = x.", 40, UpTo::Isomorphism), 21);
    assert_eq!(count("f(g(x)) = x.", 16, UpTo::Isomorphism), 231);
    assert_eq!(count("QuasiMVAlgebras", 12, UpTo::Isomorphism), 131);
}

#[test]
fn the_first_model_is_found_where_listing_is_out_of_reach() {
    let context = Context::new();
    let noncommutative = parse("Groups").denying(&parse("x * y = y * x.")).unwrap();
    let cases = [(noncommutative, 21), (parse("Quasigroups"), 20), (parse("Semigroups"), 20)];
    for (theory, size) in cases {
        let models = Models::new(&theory, size, UpTo::Isomorphism, &context).unwrap();
        let model = models.first(&context).unwrap().unwrap();
        assert!(model.size() == size && theory.holds(&model, &context).unwrap());
    }
}

#[test]
fn the_smallest_counterexample_to_modularity_is_the_pentagon() {
    let context = Context::new();
    let smallest = |conjecture| {
        let theory = parse("Lattices").denying(&parse(conjecture)).unwrap();
        smallest_model(&theory, 0..=14, &context).unwrap().map(|model| model.size())
    };
    assert_eq!(smallest("x ^ (y v (x ^ z)) = (x ^ y) v (x ^ z)."), Some(5));
    assert_eq!(smallest("x ^ (y ^ x) = y ^ x."), None);
}

#[test]
fn a_numeral_is_the_element_with_its_label() {
    let found =
        models("f(2) = 1. f(7) = a.", 4, UpTo::Isomorphism).to_vec(&Context::new()).unwrap();
    assert!(!found.is_empty());
    for model in found {
        let table = |name| model.operations().iter().find(|f| f.name() == name).unwrap().table();
        assert_eq!((table("1")[0], table("2")[0], table("f")[2]), (1, 2, 1));
    }
    assert_eq!(count("f(0) = 1. f(1) = 2.", 2, UpTo::Isomorphism), 0);
}

#[test]
fn cubes_and_their_models_are_the_same_for_any_threads() {
    let context = Context::new();
    let cubes = |threads| {
        let models = models("Semigroups", 5, UpTo::Isomorphism);
        with_threads(threads, || models.cubes(200, &context).unwrap())
    };
    let (one, three) = (cubes(1), cubes(3));
    assert!(one.len() >= 200 && one.iter().map(Models::path).eq(three.iter().map(Models::path)));
    let mut parts: Vec<_> = three.iter().rev().map(|cube| cube.to_vec(&context).unwrap()).collect();
    parts.reverse();
    assert_eq!(
        parts.concat(),
        models("Semigroups", 5, UpTo::Isomorphism).to_vec(&context).unwrap()
    );
}

#[test]
fn no_cube_hides_many_times_its_share_of_the_models() {
    let context = Context::new();
    for (theory, size) in [("Semigroups", 6), ("BCIAlgebras", 7)] {
        let cubes = models(theory, size, UpTo::Isomorphism).cubes(500, &context).unwrap();
        let counts = cubes.iter().map(|cube| cube.to_vec(&context).unwrap().len());
        let (most, all) = counts.fold((0, 0), |(most, all), count| (count.max(most), all + count));
        assert!(most < all / 40, "{theory}: one cube has {most} of the {all} models");
    }
}

#[test]
fn parts_that_are_cut_off_in_mid_search_give_the_rest_in_order() {
    /// Takes every offer, and returns how many parts that made.
    fn gather(search: &Models, found: &mut Vec<Algebra>) -> usize {
        let taken = std::cell::RefCell::new(Vec::new());
        let offer = |cut_off: &mut dyn FnMut() -> Vec<Models>| taken.borrow_mut().push(cut_off());
        let mut visit = |model| {
            found.push(model);
            Flow::Continue(())
        };
        let _ = search.for_each_sharing(&offer, &Context::new(), &mut visit).unwrap();
        taken.into_inner().iter().rev().flatten().map(|part| 1 + gather(part, found)).sum()
    }
    let cases = [
        ("Semigroups", 5, UpTo::AntiIsomorphism),
        ("RegularSemigroups", 5, UpTo::Isomorphism),
        ("Quandles", 7, UpTo::Isomorphism),
        ("Groups", 16, UpTo::Isomorphism),
        ("f(x) = f(x).", 10, UpTo::Isomorphism),
    ];
    for (theory, size, up_to) in cases {
        let (search, mut found) = (models(theory, size, up_to), Vec::new());
        assert!(gather(&search, &mut found) > 1, "{theory}");
        assert!(found == search.to_vec(&Context::new()).unwrap(), "{theory}");
        let counted = with_threads(40, || search.count(&Context::new()));
        assert_eq!(counted.unwrap(), found.len().into(), "{theory}");
    }
}

#[test]
fn what_is_too_large_is_refused_at_once() {
    let refusal = |text, size, context: &Context| {
        Models::new(&parse(text), size, UpTo::Isomorphism, context).unwrap_err().kind()
    };
    let context = Context::new();
    assert_eq!(refusal("Groups", 0, &context), ErrorKind::Invalid);
    assert_eq!(refusal("Groups", usize::MAX, &context), ErrorKind::Limit);
    assert_eq!(refusal("f(x, x, x, x, x, x) = x.", 20, &context), ErrorKind::Limit);
    assert_eq!(refusal("((x * y) * z) * u = (w * v1) * v2.", 20, &context), ErrorKind::Limit);
    let small = Context::new().with_memory_budget(1 << 20, || 0);
    assert_eq!(refusal("Groups", 60, &small), ErrorKind::Memory);
}

#[test]
fn an_interrupted_search_can_be_run_again() {
    let (models, context) = (models("Semigroups", 4, UpTo::Isomorphism), Context::new());
    let outcome = models.for_each(&context, &mut |_| {
        context.cancel();
        Flow::Continue(())
    });
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Interrupted);
    assert_eq!(models.to_vec(&Context::new()).unwrap().len(), 188);
}

#[test]
fn the_example_of_the_frontier_holds() {
    let context = &Context::new();
    let problem =
        Arc::new(Problem::new(&parse("f(x) = f(x)."), 3, false, SEARCH_VERSION, context).unwrap());
    let order = Arc::new(order::Order::new(&problem, 1, order::Strategy::Free));
    let mut search = search::Search::new(&problem, &order, context).unwrap();
    assert_eq!(search.values(), [1, 0]);
    assert!(search.descend(1, context).unwrap());
    assert_eq!(search.values(), [2, 0, 1]);
    let survives = [0, 0, 1, 2].map(|value| search.descend(value, context).unwrap());
    assert_eq!(survives, [true, false, false, true]);
}

#[test]
fn the_example_of_the_network_holds() {
    let context = &Context::new();
    let Problem { network, root, .. } =
        Problem::new(&parse("(x * y) * y = x."), 3, false, SEARCH_VERSION, context).unwrap();
    let [look_up] = network.uses.of(4) else { panic!("0 * 1 is an argument once") };
    assert_eq!((look_up.base, look_up.stride, look_up.value), (1, 3, 0));
    assert_eq!(network.lines.of(network.cells[7]), [(12 + 1, 2)]);
    let after = |unknown, allowed| {
        let mut domains = root.clone().unwrap();
        domains.restrict(unknown, allowed).unwrap();
        assert!(domains.propagate(&network, context).unwrap());
        [4, network.cells[7]].map(|unknown| domains.of(unknown))
    };
    assert_eq!(after(4, 0b100), [0b100, 0b001]);
    assert_eq!(after(network.cells[7], 0b110), [0b011, 0b110]);
}
