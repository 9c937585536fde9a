use std::collections::BTreeSet;

use itertools::Itertools;
use proptest::prelude::*;

use super::{assert_tidy, crossings, texts};
use crate::draw::colour::Colour;
use crate::draw::scene::{LEGIBLE, Mark, NOTEBOOK, Node, Pen, point};
use crate::draw::{Diagram, Hasse, Marking, Naming};
use crate::lattice::Lattice;
use crate::{Algebra, Context, Element, ErrorKind, Labels, Result, catalogue, testing};

fn lattice(algebra: Result<Algebra>) -> Lattice {
    Lattice::from_algebra(&algebra.unwrap(), &Context::new()).unwrap().0
}

/// The intersections of random sets. Every finite lattice arises so.
fn random_lattice(sets: &[u8]) -> Lattice {
    let mut closed = BTreeSet::from([u8::MAX]);
    for set in sets {
        closed.extend(closed.clone().iter().map(|other| other & set));
    }
    let closed: Vec<(Element, u8)> = (0..).zip(closed).collect();
    let pairs =
        closed.iter().cartesian_product(&closed).filter(|(a, b)| a != b && a.1 & b.1 == a.1);
    let order = pairs.map(|(a, b)| (a.0, b.0)).collect_vec();
    let labels = Labels::numbered(0, closed.len()).unwrap();
    Lattice::from_order(&labels, &order, &Context::new()).unwrap().0
}

fn draw(hasse: Hasse) -> Diagram {
    hasse.draw(&Context::new()).unwrap()
}

/// The nodes' distances to the right of the bottom.
fn columns(diagram: &Diagram) -> Vec<i32> {
    let nodes = &diagram.scene().nodes;
    nodes.iter().map(|node| (node.centre.x - nodes[0].centre.x).round() as i32).collect()
}

fn is_mirrored(diagram: &Diagram) -> bool {
    let heights = diagram.scene().nodes.iter().map(|node| node.centre.y as i32);
    let places: BTreeSet<_> = columns(diagram).into_iter().zip(heights).collect();
    places.iter().all(|&(x, y)| places.contains(&(-x, y)))
}

proptest! {
    #![proptest_config(testing::config(60))]

    #[test]
    fn random_lattices_are_tidy(
        sets in prop::collection::vec((any::<u8>(), any::<u8>()).prop_map(|(a, b)| a | b), 0..12),
        naming in prop::sample::select(&[Naming::Automatic, Naming::Labels, Naming::Numbers, Naming::Dots][..]),
        longest in 1..20usize,
    ) {
        let lattice = random_lattice(&sets);
        let hasse = Hasse::new(&lattice).naming(naming).caption("a caption");
        let hasse = hasse.labels(|node| "W".repeat(node * 7 % longest));
        let diagram = draw(hasse.classes([lattice.atoms(), lattice.coatoms()]));
        assert_tidy(&diagram);
        let edges = &diagram.scene().edges;
        prop_assert!(edges.iter().map(|edge| (edge.from, edge.to)).eq(lattice.covers()));
        prop_assert!(edges.iter().all(|edge| edge.path.windows(2).all(|s| s[1].y < s[0].y)));
    }

    #[test]
    fn each_label_of_an_edge_stands_on_it(sets in prop::collection::vec(any::<u8>(), 0..7), longest in 1..6usize) {
        let lattice = random_lattice(&sets);
        let label = |lower: usize, upper: usize| "W".repeat((lower + upper) % (longest + 1));
        let diagram = draw(Hasse::new(&lattice).edge_labels(label));
        assert_tidy(&diagram);
        for edge in &diagram.scene().edges {
            let (text, Some((centre, shown))) = (label(edge.from, edge.to), &edge.label) else {
                prop_assert_eq!(label(edge.from, edge.to), "");
                continue;
            };
            prop_assert_eq!(&**shown, text);
            let spot = Node { centre: *centre, ..Node::blank(point(0.5, 0.5)) };
            prop_assert!(edge.path.windows(2).any(|ends| spot.is_near(ends[0], ends[1], 0.0)));
        }
    }

    #[test]
    fn no_key_or_caption_widens_a_picture_past_the_page(
        sets in prop::collection::vec((any::<u8>(), any::<u8>()).prop_map(|(a, b)| a | b), 0..12),
        longest in 1..200usize,
    ) {
        let lattice = random_lattice(&sets);
        let numbered = || Hasse::new(&lattice).naming(Naming::Numbers);
        let bare = draw(numbered()).extent().0;
        let hasse = numbered().labels(|node| "x".repeat(node * 7 % longest));
        let diagram = draw(hasse.caption("word ".repeat(longest)));
        assert_tidy(&diagram);
        prop_assert!(diagram.extent().0 <= bare.max(NOTEBOOK as u32) + 1);
        let (shown, legible) = (diagram.size().0 as f32, LEGIBLE * diagram.extent().0 as f32);
        prop_assert!(shown >= legible - 1.0 && shown <= NOTEBOOK.max(legible + 1.0));
    }
}

#[test]
fn the_textbook_lattices_look_as_they_should() {
    let context = &Context::new();
    let diamond = draw(Hasse::new(&lattice(catalogue::diamond_lattice(3, context))));
    let x = columns(&diamond)[3];
    assert!(x > 0 && columns(&diamond) == [0, -x, 0, x, 0]);

    let pentagon = draw(Hasse::new(&lattice(catalogue::pentagon_lattice(context))));
    let x = columns(&pentagon)[3];
    assert!(x != 0 && columns(&pentagon).iter().sorted().eq([-x, 0, 0, x, x].iter().sorted()));

    let cube = draw(Hasse::new(&lattice(catalogue::boolean_lattice(3, context))));
    let x = columns(&cube)[3];
    assert_eq!((columns(&cube), crossings(&cube)), (vec![0, -x, 0, x, -x, 0, x, 0], 2));

    let partitions = draw(Hasse::new(&lattice(catalogue::partition_lattice(4, context))));
    assert!(is_mirrored(&partitions) && crossings(&partitions) < 40);

    assert_eq!(columns(&draw(Hasse::new(&lattice(catalogue::chain_lattice(4, context))))), [0; 4]);
    let grid = draw(Hasse::new(&lattice(catalogue::divisor_lattice(216, context))));
    assert!(is_mirrored(&grid) && crossings(&grid) == 0);
}

#[test]
fn a_large_diagram_is_tidy_and_always_the_same() {
    let lattice = lattice(catalogue::partition_lattice(5, &Context::new()));
    let [first, second] = [1, 3].map(|n| testing::with_threads(n, || draw(Hasse::new(&lattice))));
    assert_tidy(&first);
    assert!(is_mirrored(&first));
    assert_eq!(first.svg(), second.svg());
    assert_eq!(first.png(&Context::new()), second.png(&Context::new()));
}

#[test]
fn long_labels_go_to_a_key_and_an_interval_keeps_its_numbers() {
    let cube = lattice(catalogue::boolean_lattice(3, &Context::new()));
    let diagram = draw(Hasse::new(&cube).labels(|node| "x".repeat(10 * node)).interval(1, 7));
    let numbers = diagram.scene().nodes.iter().map(|node| &*node.label).collect_vec();
    assert_eq!(numbers, ["2", "5", "6", "8"]);
    let is_entry = |mark: &Mark| matches!(mark, Mark::Text(_, _, text, _) if text.len() == 70);
    assert!(diagram.scene().marks.iter().any(is_entry));
}

#[test]
fn marks_show_in_the_picture_and_in_the_text() {
    let chain = lattice(catalogue::chain_lattice(4, &Context::new()));
    let diagram = draw(Hasse::new(&chain).highlight([3]).sublattice([0, 2]));
    let edges = diagram.scene().edges.iter();
    let bold = edges.filter(|edge| edge.pen == Pen::BOLD).map(|edge| edge.from).collect_vec();
    assert_eq!((bold, diagram.scene().nodes[3].fill), (vec![0, 1], Colour::ACCENT));
    let lines = diagram.text().lines().map(|line| line.split_whitespace().join(" ")).collect_vec();
    assert_eq!(lines[2..], ["4 3 highlighted", "3 2 sublattice", "2 1", "1 sublattice"]);
}

#[test]
fn the_key_explains_the_colours_and_a_highlight_keeps_them() {
    let chain = lattice(catalogue::chain_lattice(4, &Context::new()));
    let classes = [("low", vec![0]), ("middle", vec![1, 2]), ("high", vec![3])];
    let edges = [("first", vec![(0, 1)]), ("second", vec![(1, 2)]), ("third", vec![(2, 3)])];
    let hasse = Hasse::new(&chain)
        .named_classes(classes.map(|(name, nodes)| (name.to_owned(), nodes)))
        .edge_classes(edges.map(|(name, edges)| (name.to_owned(), edges)));
    let diagram = draw(hasse.highlight([2]).meaning(Marking::Highlight, "coatom").interval(1, 3));
    assert_tidy(&diagram);
    let key = ["Colours", "middle", "high", "Edges", "second", "third", "Marks", "coatom"];
    assert_eq!(texts(&diagram), key);
    let scene = diagram.scene();
    let look = |node: &Node| (node.fill, node.shape, node.ringed);
    let samples = scene.marks.iter().filter_map(|mark| match mark {
        Mark::Sample(node) => Some(look(node)),
        _ => None,
    });
    let ([middle, high, _], [low, lit, top]) =
        (samples.collect_array().unwrap(), scene.nodes.iter().map(look).collect_array().unwrap());
    assert_eq!((low, lit, top), (middle, (middle.0, middle.1, true), high));
    let lines = scene.marks.iter().filter_map(|mark| match mark {
        Mark::Rule(_, pen) => Some(*pen),
        _ => None,
    });
    assert!(lines.eq(scene.edges.iter().map(|edge| edge.pen)));
    assert_ne!(scene.edges[0].pen.dashes, scene.edges[1].pen.dashes);
}

#[test]
fn formulas_go_to_tikz_on_request_and_show_in_unicode() {
    let chain = lattice(catalogue::chain_lattice(3, &Context::new()));
    let labels = [r"$\alpha_1 \wedge g^{-1}$", r"$\frac{a+b}{2}$ & $0_{\mathbf A}$", "5$"];
    let hasse = || Hasse::new(&chain).labels(|node| labels[node].to_owned());
    assert!(!draw(hasse()).tikz().contains(labels[0]));
    assert!(draw(hasse().naming(Naming::Labels)).tikz_with_formulas().contains(labels[0]));
    let diagram = draw(hasse().formulas(true));
    let shown = diagram.scene().nodes.iter().map(|node| &*node.label).collect_vec();
    assert_eq!(shown, ["α₁ ∧ g⁻¹", "(a+b)/2 & 0_A", "5$"]);
    for label in [labels[0], r"\& $0_{\mathbf A}$", r"{5\$}"] {
        assert!(diagram.tikz().contains(label), "{label}");
    }
}

#[test]
fn bad_requests_are_refused() {
    let context = Context::new();
    let square = lattice(catalogue::boolean_lattice(2, &context));
    let kind = |hasse: Hasse| hasse.draw(&context).unwrap_err().kind();
    assert_eq!(kind(Hasse::new(&square).highlight([4])), ErrorKind::Invalid);
    assert_eq!(kind(Hasse::new(&square).interval(1, 2)), ErrorKind::Invalid);
    let leap = [("leap".to_owned(), vec![(0, 3)])];
    assert_eq!(kind(Hasse::new(&square).edge_classes(leap)), ErrorKind::Invalid);
    let order = (0..Hasse::NODES as Element).map(|x| (x, x + 1)).collect_vec();
    let labels = Labels::numbered(0, Hasse::NODES + 1).unwrap();
    let chain = Lattice::from_order(&labels, &order, &context).unwrap().0;
    assert_eq!(kind(Hasse::new(&chain)), ErrorKind::Limit);

    let diagram = draw(Hasse::new(&square));
    context.cancel();
    assert_eq!(kind(Hasse::new(&square)), ErrorKind::Interrupted);
    assert_eq!(diagram.png(&context).unwrap_err().kind(), ErrorKind::Interrupted);
}
