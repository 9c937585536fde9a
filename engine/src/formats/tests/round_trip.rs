//! What is saved reads back as an equal algebra, in every format.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use super::*;
use crate::algebra::{Label, Labels, Operation};
use crate::testing;

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "a", "b", "e", "A", "é", "α", "中", "a_1", "%", "&", "\\input", "$x_1$", "</svg><script>", "a&b",
    "=1+1", "'=1", "'", "''", "1", "0", "01", "3.0", "1,0", "-", "+", "--", "-x", "@a", "*", "**b**",
    "(1,2)", "(1 2)", "[1, 2]", "[[", "(", ")", "{", "a  b", "a;b", "|a|b|", "\"", "#", "# x", "//",
    "x:", "=", "x =", "elements:", "~", "^", "`", "&amp;", "_x0041_", "]]>", "\\", "\\\\", "v",
    "2", "∧", "join", "c1", "f1", "op1", "r²", "r^2", "r^-1s", "a₁", "(ab)⁻¹", "x²₁³", "θx", "left₁",
    "µ", "μ", "Α", "−", "a′", "⋊", "ℤ₂", "α β",
];

/// Words that a cell cannot hold.
const PADDED: &[&str] = &["", " a", "a\nb", "a\tb\r"];

fn saved_formats() -> impl Iterator<Item = &'static Format> {
    let is_for_graphs = |format: &Format| ["graph6", "edges"].contains(&format.name);
    FORMATS.iter().filter(move |f| !matches!(f.write, Writer::None) && !is_for_graphs(f))
}

fn is_table(format: &Format) -> bool {
    ["csv", "tsv", "text", "markdown", "latex", "xlsx"].contains(&format.name)
}

fn awkward_algebras(words: Vec<&'static str>, arity: usize) -> impl Strategy<Value = Algebra> {
    let numbers = [-1, 0, 1, 2, 3, i64::MIN].map(Label::Integer);
    let pool: Vec<Label> = words.iter().map(|&word| word.into()).chain(numbers).collect();
    let labels = prop_oneof![
        3 => subsequence(pool, 4).prop_shuffle(),
        1 => select(&[0, 1][..]).prop_map(|first| (first..first + 4).map(Label::Integer).collect()),
    ];
    (testing::algebras(4), labels, subsequence(words, 3).prop_shuffle()).prop_map(
        move |(algebra, labels, names)| {
            let operations =
                algebra.operations().iter().zip(names).map(|(f, name)| f.renamed(name));
            let labels = Labels::new(labels.into_iter().take(algebra.size())).unwrap();
            Algebra::new(labels, operations.filter(|f| f.arity() <= arity).collect()).unwrap()
        },
    )
}

/// Whether a table would refuse the algebra for the name of an operation.
fn has_misleading_name(algebra: &Algebra) -> bool {
    let is_label = |name: &str| algebra.labels().position(&name.into()).is_some();
    let corner = |f: &Operation| format!("{}{}", f.name(), [" =", ":", ""][f.arity()]);
    let corners = algebra.operations().iter().map(corner).collect_vec();
    let below = corners.iter().map(String::as_str).chain(["elements:"]).skip(1);
    corners.iter().any(|corner| corner == "elements:")
        || algebra.operations().iter().zip(below).any(|(f, next)| f.arity() < 2 && is_label(next))
}

fn check_round_trips(format: &Format, algebras: &[Algebra]) {
    let name = format!("t.{}", format.extensions[0]);
    for single in [true, false] {
        let algebras = if single { &algebras[..algebras.len().min(1)] } else { algebras };
        if single && algebras.is_empty() {
            continue;
        }
        let bytes = written(&name, algebras, single).unwrap();
        let text = String::from_utf8_lossy(&bytes);
        let context = Context::new();
        let file = AlgebraFile::from_bytes(&name, &*bytes, &Options::default()).unwrap();
        assert_eq!(file.to_vec(&context).as_deref(), Ok(algebras), "{name}:\n{text}");
        assert_eq!(context.take_notes(), [""; 0], "{name}:\n{text}");
        if single {
            assert_eq!(read(&name, &bytes).as_ref(), Ok(&algebras[0]), "{name}:\n{text}");
        }
    }
}

proptest! {
    #![proptest_config(testing::config(200))]

    #[test]
    fn every_format_holds_binary_algebras(algebras in prop::collection::vec(awkward_algebras(WORDS.to_vec(), 2), 0..3)) {
        prop_assume!(!algebras.iter().any(has_misleading_name));
        saved_formats().for_each(|format| check_round_trips(format, &algebras));
    }

    #[test]
    fn the_formats_of_programs_hold_any_algebra(algebras in prop::collection::vec(awkward_algebras([WORDS, PADDED].concat(), 3), 0..3)) {
        saved_formats().filter(|format| !is_table(format)).for_each(|format| check_round_trips(format, &algebras));
    }
}

/// In the smallest tables, a few rows of any kind have the shape of a Cayley table.
#[test]
fn names_that_look_like_rows_read_back() {
    let words = ["e", "a", "f", "f:", "f =", "=", "elements:"];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut random = || {
        let size = rng.usize(1..=2);
        let mut labels = words;
        rng.shuffle(&mut labels);
        let symbols =
            (0..4).map(|_| (words[rng.usize(..6)], rng.usize(..3))).unique().collect_vec();
        let operations = symbols.into_iter().map(|(name, arity)| {
            let table = (0..size.pow(arity as u32)).map(|_| rng.usize(..size) as Element).collect();
            Operation::new(name, arity, size, table).unwrap()
        });
        Algebra::new(Labels::new(labels.into_iter().take(size)).unwrap(), operations.collect())
            .unwrap()
    };
    for _ in 0..4000 {
        let algebras = [random(), random()];
        for format in saved_formats().filter(|format| is_table(format) && format.name != "xlsx") {
            if algebras.iter().any(has_misleading_name) {
                let name = format!("t.{}", format.extensions[0]);
                let refusal = written(&name, &algebras, false).unwrap_err();
                assert!(refusal.message().contains("cannot hold"), "{refusal}");
            } else {
                check_round_trips(format, &algebras);
            }
        }
    }
}

#[test]
fn no_label_passes_for_the_sign_of_another_format() {
    for signs in [["(1:=[", "e"], ["#", "x:=["], ["= Mace4 =", "== Mace4 =="], ["Mace4", "="]] {
        let labels = Labels::new(["a="].into_iter().chain(signs)).unwrap();
        let algebra = testing::algebra(3, &[2, 1], 0).relabelled(labels).unwrap();
        check_round_trips(&super::super::tables::delimited::TEXT, &[algebra]);
    }
}

#[test]
fn no_corner_passes_for_the_line_that_states_a_separator() {
    for name in ["sep=", "sep=0", "sep=a", "sep=-"] {
        for size in [1, 2] {
            let plain = testing::algebra(size, &[2], 0);
            let operations = vec![plain.operations()[0].renamed(name)];
            let algebras = [Algebra::new(plain.labels().clone(), operations).unwrap()];
            saved_formats().for_each(|format| check_round_trips(format, &algebras));
        }
    }
}

#[test]
fn files_longer_than_a_chunk_read_back() {
    let large = testing::algebra(300, &[2, 1, 0], 7);
    let labels = Labels::new((0..300).map(|number| format!("é{number}"))).unwrap();
    for format in saved_formats().filter(|format| format.name != "xlsx") {
        check_round_trips(format, &[large.relabelled(labels.clone()).unwrap()]);
    }
    check_round_trips(&gap::FORMAT, &[testing::algebra(20_000, &[1, 1], 1)]);
}

#[test]
fn a_table_refuses_what_it_cannot_hold() {
    let padded = testing::algebra(1, &[2], 0).relabelled(Labels::new([" a"]).unwrap()).unwrap();
    for name in saved_formats()
        .filter(|format| is_table(format))
        .map(|format| format!("t.{}", format.extensions[0]))
    {
        let refusal = |algebra| written(&name, &[algebra], true).unwrap_err().message().to_owned();
        assert_eq!(
            refusal(testing::algebra(2, &[3], 0)),
            format!("{name} cannot hold f0, which has 3 arguments")
        );
        assert_eq!(refusal(padded.clone()), format!("{name} cannot hold the name \" a\""));
    }
}

#[test]
fn a_formula_stays_text_in_a_spreadsheet() {
    let algebra = read("t.csv", "*,=1+1,-1\n=1+1,-1,-1\n-1,-1,-1").unwrap();
    assert_eq!(written("t.csv", &[algebra], true).unwrap(), b"*,'=1+1,-1\n'=1+1,-1,-1\n-1,-1,-1\n");
}

#[test]
fn version_1_is_read_and_written() {
    for (name, sample) in
        [("t.json", include_str!("version-1.json")), ("t.g", include_str!("version-1.g"))]
    {
        let algebra = read(name, sample).unwrap();
        assert_eq!(shown(&algebra), "e 1 1; *: e 1 1 1 1 e 1 e 1; ': e 1 1; unit: e");
        assert_eq!((algebra.label(1), algebra.label(2)), (Label::Integer(1), "1".into()));
        assert_eq!(String::from_utf8(written(name, &[algebra], true).unwrap()).unwrap(), sample);
    }
}
