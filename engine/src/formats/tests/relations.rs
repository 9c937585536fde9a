//! Structures with relations in the formats that hold them, and graphs in theirs.

use proptest::prelude::*;

use super::*;
use crate::algebra::Labels;
use crate::relation::Relation;
use crate::testing;

fn bytes(name: &str, structures: &[Structure]) -> Result<Vec<u8>> {
    let (mut bytes, single) = (Vec::new(), structures.len() == 1);
    let supply: StructureSupply = &mut |emit| structures.iter().cloned().try_for_each(emit);
    let contents = Contents { single, has_relations: true };
    write_to(&mut bytes, name, contents, &Options::default(), &Context::new(), supply)?;
    Ok(bytes)
}

fn structures(name: &str, bytes: impl AsRef<[u8]>, context: &Context) -> Result<Vec<Structure>> {
    AlgebraFile::from_bytes(name, bytes.as_ref(), &Options::default())?.structures().to_vec(context)
}

fn assert_round_trip(name: &str, all: &[Structure]) {
    let (bytes, context) = (bytes(name, all).unwrap(), Context::new());
    let text = String::from_utf8_lossy(&bytes);
    assert_eq!(structures(name, &bytes, &context).as_deref(), Ok(all), "{name}:\n{text}");
    assert_eq!(context.take_notes(), [""; 0], "{name}:\n{text}");
}

/// The same tables with the labels and the names of relations drawn from some awkward words.
fn awkward(structure: &Structure, seed: u64, renames: bool) -> Structure {
    let mut words = ["a b", "\"", "#", "1", "(0, 1)", "≤", "<=", "%", "", "x,y", "{}"]
        .map(crate::Label::from)
        .to_vec();
    words.extend([0, -1, 7].map(crate::Label::Integer));
    fastrand::Rng::with_seed(seed).shuffle(&mut words);
    let labels = Labels::new(words[..structure.size()].to_vec()).unwrap();
    let algebra = Algebra::new(labels, structure.algebra().operations().to_vec()).unwrap();
    let names = ["<=", "a b", "≤", "E", "x"].into_iter().cycle().skip(seed as usize % 5);
    let name = |(r, name): (&Relation, &str)| r.renamed(if renames { name } else { "E" });
    Structure::new(algebra, structure.relations().iter().zip(names).map(name).collect()).unwrap()
}

proptest! {
    #![proptest_config(testing::config(200))]

    #[test]
    fn structures_read_back(
        size in 1..5usize,
        operations in testing::signatures(),
        relations in prop::collection::vec(0..4usize, 1..4),
        seed: u64,
    ) {
        let plain = testing::structure(size, [&operations, &relations], seed);
        let all = [awkward(&plain, seed, true), plain.algebra().clone().into(), plain];
        for name in ["t.json", "t.out", "t.portable"] {
            assert_round_trip(name, &all);
            assert_round_trip(name, &all[..1]);
        }
    }

    #[test]
    fn graphs_read_back(size in prop::sample::select(&[1, 2, 3, 5, 9, 62, 63, 70][..]), seed: u64) {
        let (rng, labels) = (&mut fastrand::Rng::with_seed(seed), Labels::numbered(0, size).unwrap());
        let mut vertex = || rng.usize(..size) as Element;
        let mut edges = (0..seed % 12).map(|_| (vertex(), vertex())).collect_vec();
        if seed.is_multiple_of(2) {
            edges = edges.iter().filter(|(x, y)| x != y).flat_map(|&(x, y)| [(x, y), (y, x)]).collect();
        }
        let graph = Structure::digraph(labels, &edges, &Context::new()).unwrap();
        assert_round_trip("t.g6", &[graph.clone(), graph.clone()]);
        assert_round_trip("t.edges", std::slice::from_ref(&graph));
        if size < 10 {
            assert_round_trip("t.edges", &[awkward(&graph, seed, false)]);
        }
    }
}

/// The pairs of the one relation of a file, or the error, and then each note after ` ! `.
fn edges(name: &str, text: &str) -> String {
    let context = Context::new();
    let pairs = |graph: &Structure| {
        let label = |x: usize| graph.labels().iter().nth(x).unwrap();
        graph.relations()[0].pairs().map(|(x, y)| format!("{}{}", label(x), label(y))).join(" ")
    };
    structures(name, text, &context).map_or_else(
        |error| error.to_string(),
        |all| all.iter().map(pairs).chain(context.take_notes()).join(" ! "),
    )
}

#[test]
fn graphs_are_read_as_other_programs_write_them() {
    // The first two are the examples in the description of graph6 and digraph6.
    assert_eq!(edges("t.g6", "DQc\n"), "02 04 13 20 31 34 40 43");
    assert_eq!(edges("t.d6", "&DI?AO?\n"), "02 04 31 34");
    assert_eq!(edges("t.txt", ">>graph6<<A_\n"), "01 10");
    assert_eq!(edges("t.edges", "# Directed graph\n2\t1\n1,3 {}\n"), "13 21");
    assert!(
        edges("t.edges", "a b\n")
            .starts_with("ab ba ! t.edges:1: the edges are read as going both ways")
    );
    assert_eq!(edges("t.edges", "a -> b;\nb -- c;\n"), "ab bc cb");
    assert!(edges("t.edges", "Source;Target\n1;2\n").starts_with("12 21 ! t.edges:1: `Source;"));
    assert_eq!(edges("t.edges", "# directed\nfrom to\n"), "fromto");
    assert!(edges("t.edges", "1-2\n2-3\n").contains("no line of this file has two vertices"));
    for damaged in ["DQ", "DQcc", "D Qc", ":Fa@x^", "~~~~~~~~"] {
        assert!(
            edges("t.g6", damaged).starts_with("t.g6:1: "),
            "{damaged}: {}",
            edges("t.g6", damaged)
        );
    }
}

#[test]
fn a_format_with_no_place_for_a_relation_refuses_it() {
    let structure = testing::structure(3, [&[2], &[2]], 1);
    for name in ["t.csv", "t.ua", "t.g", "t.tex", "t.xlsx", "t.g6", "t.edges"] {
        let error = bytes(name, std::slice::from_ref(&structure)).unwrap_err();
        assert!(error.message().contains("cannot hold"), "{error}");
    }
}

#[test]
fn the_stored_versions_with_relations_open() {
    let samples =
        [("t.json", include_str!("version-2.json")), ("t.out", include_str!("version-3.out"))];
    for (name, text) in samples {
        let [found] = &structures(name, text, &Context::new()).unwrap()[..] else {
            panic!("{name}")
        };
        assert_eq!(shown(found.algebra()), "lo hi; ∘: lo lo lo hi");
        assert_eq!(found.signature(), "(∘/2; ≤/2)");
        assert_eq!(edges(name, text), "lolo lohi hihi");
    }
}
