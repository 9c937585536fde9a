//! GAP's lists, JSON and Mace4's models.

use proptest::prelude::*;

use super::*;
use crate::testing;

#[test]
fn gap_files_are_read_as_gap_writes_them() {
    let both = "1 2 3; f: 3 1 2; *: 1 2 3 2 3 1 3 1 2";
    check(
        "t.g",
        &[
            ("[ [3, 1, 2], [ [1, 2, 3], [2, 3, 1], [3, 1, 2] ] ]", both),
            ("# [a note]\ngap> A_1 := [[3,1,2], # more\n[[1..3],[2,3,\\\n1],[3.0,1,2]]];;", both),
            ("local x;\nreturn [ [ 3, 2 .. 1 ], 2 ];", "1 2 3; f: 3 2 1; c: 2"),
            ("[[[0,1],[1,0]]]", "0 1; *: 0 1 1 0"),
            ("[[[1,1],[1,1]]]", "1 2; *: 1 1 1 1"),
            ("[[[[1,2],[2,1]],[[2,1],[1,2]]]]", "1 2; t: 1 2 2 1 2 1 1 2"),
            ("[[1,2,3,4,5,6,7,8,9,1\\\n0]]", "1 2 3 4 5 6 7 8 9 10; f: 1 2 3 4 5 6 7 8 9 10"),
            ("[[[1,2],\n[2]]]", "t.g:2: this row has 1 entry, and the first has 2"),
            ("[[[1,2,3],\n[2,3,1]]]", "t.g:1: this table has 2 rows and 3 columns"),
            (
                "\n[[[1,2],[2,3]]]",
                "t.g:2: the table that starts here holds 3 in row 2, column 2, and the elements are 1 to 2",
            ),
            ("[[1,2],\n[1,2,3]]", "t.g:2: this table is on 3 elements, and the algebra has 2"),
            ("[[[1,2],\n[2,x]]]", "t.g:2: expected a whole number, and found `x]]]`"),
            ("[[[1,2],[2,1]]", "t.g:1: expected `,` or `]`, and the file ends"),
            ("[[70000]]", "t.g:1: 70000 is no element"),
            ("G := Group((1,2));", "there is no nested list in t.g; GAP code is not run"),
            (&"[".repeat(100_000), "t.g:1: an operation has 17 arguments, and the limit is 16"),
            ("[[[[[1..60000]]]]]", "t.g:1: a table on 60000 elements would have"),
        ],
    );
}

#[test]
fn the_layout_settles_what_a_square_is() {
    let with = |text, layout| {
        let file =
            AlgebraFile::from_bytes("t.g", text, &options(|o| o.layout = Some(layout))).unwrap();
        file.to_vec(&Context::new()).unwrap().iter().map(shown).join(" / ")
    };
    assert!(outcome(read("t.g", "[[1,2],[2,2]]")).contains("layout: \"tables\""));
    assert_eq!(with("[[1,2],[2,2]]", Layout::Tables), "1 2; *: 1 2 2 2");
    assert_eq!(with("[[1,2],[2,2]]", Layout::Operations), "1 2; f: 1 2; f2: 2 2");
    assert_eq!(with("[[[1,2],[2,2]], [[1]]]", Layout::Tables), "1 2; *: 1 2 2 2 / 1; *: 1");
    assert_eq!(with("[[[1,2],[2,2]]]", Layout::Algebras), "1 2; f: 1 2; f2: 2 2");
    let many = format!("[{}]", ["[[1,2],[2,2]]"; 9].join(","));
    assert!(read_all("t.g", many).unwrap_err().hint().unwrap().contains("layout"));
}

#[test]
fn many_algebras_are_a_list_or_one_after_another() {
    for text in ["[ [[[1,2],[2,1]]], [[2,2,1]] ]", "[[[1,2],[2,1]]]\n[[2,2,1]]"] {
        let algebras = read_all("t.g", text).unwrap();
        assert_eq!(algebras.iter().map(shown).join(" / "), "1 2; *: 1 2 2 1 / 1 2 3; f: 2 2 1");
        assert_eq!(
            outcome(read("t.g", text)),
            "t.g holds more than one algebra; load_all reads them all"
        );
    }
}

proptest! {
    #![proptest_config(testing::config(40))]

    #[test]
    fn any_spacing_gives_the_same_row(size in 2..12_000usize, seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let row: Vec<Element> = (0..size).map(|_| rng.u16(..size as u16) >> rng.u8(..8)).collect();
        let mut space = || ["", "", "", " ", " ", "  ", "\r\n", " #1\n"][rng.usize(..8)];
        let text = row.iter().map(|x| format!("{}{}{}", space(), x + 1, space())).join(",");
        let algebra = read("t.g", format!("[[{text}], [{text}], 1]")).unwrap();
        prop_assert_eq!(algebra.operations()[0].table(), &row[..]);
        prop_assert_eq!(algebra.operations()[1].table(), &row[..]);
    }
}

#[test]
fn json_is_checked() {
    let file = |algebra: &str| {
        format!("{{\"algebras\": [\n{algebra}], \"format\": \"congrua\", \"version\": 1}}")
    };
    check(
        "t.json",
        &[
            (
                &file(
                    r#"{"operations": [{"table": [1,0], "arity": 1, "name": "\u00e9"}], "elements": [-1, "a"]}"#,
                ),
                "-1 a; é: a -1",
            ),
            (&file(r#"{"elements": [0]}"#), "t.json:2: this object has no \"operations\""),
            (
                &file(r#"{"elements": [0], "size": 1}"#),
                "t.json:2: the key \"size\" does not belong here",
            ),
            (r#"{"format": "congrua", "version": 3}"#, "t.json:1: this file has version 3"),
            ("[[[0,1],[1,0]]]", "0 1; *: 0 1 1 0"),
            ("[[[1,1],[1,1]]]", "t.json:1: neither 0 nor 2 occurs"),
        ],
    );
}

#[test]
fn mace4_models_are_found_among_its_other_output() {
    let ordered = "interpretation( 2, [], [function(0, [0]),\nrelation(<=(_,_), [1,1,0,1])]).";
    check(
        "t.out",
        &[
            (
                "=== Mace4 ===\nx * x = x.\ninterpretation( 2, [number=1, seconds=0], [\n function(c1, [ 1 ]),\n \
             function('(_), [ 1, 0 ]),\n function(\\(_,_), [\n\t 0, 1,\n\t 1, 1 ])\n]).\nExiting with 1 model.",
                "0 1; c1: 1; ': 1 0; \\: 0 1 1 1",
            ),
            (
                r#"[[2, ["=(number,1)"], [["function", "\", 1, [1,0]], ["function", "e", 0, 1]]]]"#,
                "0 1; \\: 1 0; e: 1",
            ),
            (
                ordered,
                "t.out: <= is a relation, and an algebra has only operations; skip_relations",
            ),
            (
                "interpretation(30000, [], [\nfunction(*(_,_), [0])]).",
                "t.out:2: the table of * has 1 entry, and needs 900000000",
            ),
            (
                "interpretation(99999999, [], []).",
                "t.out:1: this algebra would have 99999999 elements",
            ),
        ],
    );
    assert_eq!(
        outcome(read_with("t.out", ordered, &options(|o| o.skip_relations = true))),
        "0 1; 0: 0"
    );
}
