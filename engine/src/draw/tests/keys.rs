//! No two nodes read alike, and what is said of a node is true.

use itertools::{Itertools, iproduct};
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};

use super::texts;
use crate::congruence::{self, CongruenceLattice};
use crate::draw::{Diagram, Hasse, Naming, Table};
use crate::lattice::Lattice;
use crate::subalgebra::{self, SubuniverseLattice};
use crate::{Algebra, Context, Label, Labels, Partition, catalogue, testing};

/// Labels that are easily taken for one another, or for several.
#[rustfmt::skip]
const CONFUSING: [&str; 18] = [
    "1", "\"1\"", "a", "a ", " a", "a\u{200b}", "a b", "a  b", "b", "a, b", "a|b", "\"a b\"", "",
    "a #1", "a #3", "\n", "\\n", "#2",
];

/// Twelve labels that differ where a reader, or a cut, would miss it.
fn labels() -> impl Strategy<Value = Vec<Label>> {
    let pool = CONFUSING.map(Label::from).into_iter().chain([1, 2].map(Label::Integer));
    let lengths = || select(&[0, 3, 11, 22, 30, 90, 5_000][..]);
    let padded = (lengths(), lengths(), any::<bool>()).prop_map(|(before, after, twice)| {
        let (before, after) = ("x".repeat(before), "y".repeat(after));
        let label = |i: usize| match twice {
            true => format!("{before}{}{after}{}", i / 3, i % 3),
            false => format!("{before}{i}{after}"),
        };
        (0..12).map(|i| Label::from(label(i))).collect()
    });
    prop_oneof![subsequence(pool.collect_vec(), 12).prop_shuffle(), padded]
}

/// Random algebras, and small groups, with such labels.
fn algebras() -> impl Strategy<Value = Algebra> {
    let group = |(order, number)| catalogue::small_group(order, number, &Context::new()).unwrap();
    let groups = select(&[(4, 2), (6, 1), (8, 3), (8, 5), (12, 3)][..]).prop_map(group);
    (prop_oneof![4 => testing::algebras(5), 1 => groups], labels()).prop_map(|(algebra, labels)| {
        algebra.relabelled(Labels::new(labels.into_iter().take(algebra.size())).unwrap()).unwrap()
    })
}

fn assert_distinct<'a>(texts: impl IntoIterator<Item = &'a str>, count: usize) {
    let read = |text: &str| text.replace('\u{200b}', "").split_whitespace().join(" ");
    let texts = texts.into_iter().map(read).collect_vec();
    assert!(texts.len() == count && texts.iter().all_unique(), "{texts:#?}");
}

/// The lines of the key for the nodes, each as its number and its text.
fn key(diagram: &Diagram) -> Vec<(usize, &str)> {
    let texts = texts(diagram);
    assert_eq!(texts[0], "Nodes, by number");
    let lines = texts[1..].iter().tuples().take(diagram.scene().nodes.len());
    lines.map(|(number, text)| (number.parse().unwrap(), *text)).collect()
}

/// Checks the labels on the nodes, the key and the explorer of an interval.
fn check<'a>(hasse: impl Fn() -> Hasse<'a>, lattice: &Lattice, ends: (Index, Index)) {
    let context = &Context::new();
    let (a, b) = (ends.0.index(lattice.size()), ends.1.index(lattice.size()));
    for (low, high) in [(0, lattice.top()), (lattice.meet(a, b), lattice.join(a, b))] {
        let draw = |naming| hasse().interval(low, high).naming(naming).draw(context).unwrap();
        let labelled = draw(Naming::Labels);
        let count = labelled.scene().nodes.len();
        assert_distinct(labelled.scene().nodes.iter().map(|node| &*node.label), count);
        assert!(labelled.scene().nodes.iter().all(|node| !node.label.contains("node ")));

        let numbered = draw(Naming::Numbers);
        let key = key(&numbered);
        assert_distinct(key.iter().map(|line| line.1), count);
        for cited in key.iter().flat_map(|line| line.1.split("node ").skip(1)) {
            let cited = cited.split(' ').next().unwrap().parse::<usize>().unwrap();
            assert!(key.iter().any(|line| line.0 == cited), "{key:#?}");
        }

        let explorer = hasse().interval(low, high).explore(|_| Ok(String::new()), context);
        let page = explorer.unwrap().page();
        let data = page.split("application/json\">").nth(1).unwrap().split('<').next().unwrap();
        let data: serde_json::Value = serde_json::from_str(data).unwrap();
        for field in ["name", "text"] {
            let nodes = data["nodes"].as_array().unwrap().iter();
            assert_distinct(nodes.map(|node| node[field].as_str().unwrap()), count);
        }
    }
}

proptest! {
    #![proptest_config(testing::config(40))]

    #[test]
    fn no_two_congruences_read_alike(algebra in algebras(), ends: (Index, Index)) {
        let con = CongruenceLattice::new(&algebra, &Context::new()).unwrap();
        check(|| Hasse::congruences(&con), con.lattice(), ends);
    }

    #[test]
    fn no_two_subuniverses_read_alike(algebra in algebras(), ends: (Index, Index)) {
        let sub = SubuniverseLattice::new(&algebra, &Context::new()).unwrap();
        check(|| Hasse::subuniverses(&sub), sub.lattice(), ends);
    }

    #[test]
    fn no_two_elements_read_alike(labels in labels(), ends: (Index, Index)) {
        let (context, labels) = (&Context::new(), Labels::new(labels).unwrap());
        let algebra = catalogue::divisor_lattice(60, context).unwrap().relabelled(labels.clone()).unwrap();
        let (lattice, elements) = Lattice::from_algebra(&algebra, context).unwrap();
        check(|| Hasse::elements(&lattice, &elements, &labels), &lattice, ends);

        let graph = Diagram::graph(&labels, &[0; 12], context).unwrap();
        assert_distinct(graph.scene().nodes.iter().map(|node| &*node.label), 12);
        let table = Table::cayley_by(&algebra, &Partition::full(12)).unwrap();
        assert_distinct(table.grids[0].rows[0][1..].iter().map(|cell| &*cell.text), 12);
    }
}

proptest! {
    #![proptest_config(testing::config(100))]

    #[test]
    fn generators_generate_and_none_is_spare(algebra in testing::algebras(6)) {
        let context = &Context::new();
        let con = CongruenceLattice::new(&algebra, context).unwrap();
        for node in 0..con.lattice().size() {
            let (pairs, whole) = (con.generators(node), con.congruence(node));
            let generated = |pairs: &[_]| congruence::generated(&algebra, pairs, context).unwrap();
            prop_assert_eq!(&generated(&pairs), &whole);
            for spare in 0..pairs.len() {
                prop_assert_ne!(&generated(&[&pairs[..spare], &pairs[spare + 1..]].concat()), &whole);
            }
        }
        let sub = SubuniverseLattice::new(&algebra, context).unwrap();
        for node in 0..sub.lattice().size() {
            let (set, whole) = (sub.generators(node, context).unwrap(), sub.subuniverse(node));
            let generated = |set: &[_]| subalgebra::generated(&algebra, set, context).unwrap();
            prop_assert_eq!(&generated(&set), &whole);
            for spare in 0..set.len() {
                prop_assert_ne!(&generated(&[&set[..spare], &set[spare + 1..]].concat()), &whole);
            }
        }
    }
}

/// Reads each line of a key back as a congruence, in an interval whose bottom is not the identity.
#[test]
fn a_key_of_generating_pairs_is_true() {
    let context = &Context::new();
    for algebra in [catalogue::partition_monoid(3, context), catalogue::jones_monoid(5, context)] {
        let algebra = algebra.unwrap();
        let con = CongruenceLattice::new(&algebra, context).unwrap();
        let hasse = Hasse::congruences(&con).interval(1, con.lattice().top());
        let diagram = hasse.draw(context).unwrap();
        for (number, line) in key(&diagram) {
            let (blocks, terms) = line.split_once(": ").unwrap();
            let term = |term: &str| {
                let digits = term.split(|c: char| !c.is_ascii_digit());
                match digits.filter_map(|word| word.parse::<u16>().ok()).collect_vec()[..] {
                    [a] if term.starts_with("Rees") => {
                        let (f, all) = (&algebra.operations()[0], algebra.elements());
                        let ideal = iproduct!(all.clone(), all)
                            .map(|(x, y)| (a - 1, f.apply(&[f.apply(&[x, a - 1]), y])));
                        congruence::generated(&algebra, &ideal.collect_vec(), context).unwrap()
                    }
                    [a, b] => congruence::generated(&algebra, &[(a - 1, b - 1)], context).unwrap(),
                    ref node => con.congruence(usize::from(node[0]) - 1),
                }
            };
            let said = terms.split(" ∨ ").map(term).reduce(|a, b| a.join(&b)).unwrap();
            assert_eq!(said, con.congruence(number - 1), "{line}");
            assert!(blocks.starts_with(&format!("{} block", said.block_count())));
        }
    }
}
