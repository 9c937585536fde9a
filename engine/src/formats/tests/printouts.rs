//! Tables as numpy, Sage, GAP and small programs print them.

use super::*;

const ZERO: &str = "0 1 2; *: 0 0 2 1 2 0 2 1 1";
const ONE: &str = "1 2 3; *: 1 1 3 2 3 1 3 2 2";
const WORDS: &str = "e a b; *: e a b a e e b b a";

#[test]
fn a_matrix_is_a_cayley_table() {
    let from_zero = [
        "[[0 0 2]\n [1 2 0]\n [2 1 1]]",
        "[[0. 0.\n  2.]\n [1. 2.\n  0.]\n [2. 1.\n  1.]]",
        "[[0.e+00 0.e+00 2.e+00]\n [1.e+00 2.e+00 0.e+00]\n [0.2e+01 1.e+00 1.e+00]]",
        "In [3]: T\nOut[3]:\narray([[0, 0, 2],\n       [1, 2, 0],\n       [2, 1, 1]],\n      dtype=int8)",
        "import numpy as np\nT = np.array([[0, 0, 2], [1, 2, 0], [2, 1, 1]], dtype=np.dtype('<i4'))",
        "sage: matrix(GF(3), [[0, 0, 2], [1, 2, 0], [2, 1, 1]])",
        "Matrix([\n[0, 0, 2],\n[1, 2, 0],\n[2, 1, 1]])",
        "tensor([[np.int64(0), 0, 2], [1, 2, 0], [2, 1, np.float64(1.0)]])",
        "sage: M\n[0 0 2]\n[1 2 0]\n[2 1 1]",
        "[0, 0, 2]\n[1, 2, 0]\n[2, 1, 1]",
        "[0. 0. 2.]\n[1. 2. 0.]\n[2. 1. 1.]",
        "002 120 211",
        "002120211",
        "Order three\n002\n120\n211",
    ];
    for name in ["t.txt", "t.csv", "t.log"] {
        check_accounts(name, &from_zero.map(|text| (text, ZERO)));
    }
    let call = "Q := QuasigroupByCayleyTable(\n  [ [ 1, 1, 3 ], [ 2, 3, 1 ], [ 3, 2, 2 ] ] );";
    check_accounts("t.g", &[(call, ONE)]);
    check_accounts(
        "t.txt",
        &[
            (call, ONE),
            ("113/231/322", ONE),
            ("[[[0 1]\n  [1 0]]\n\n [[0 0]\n  [0 1]]]", "0 1; *: 0 1 1 0; +: 0 0 0 1"),
        ],
    );
}

#[test]
fn what_stands_around_a_list_is_accounted_for() {
    let noted = |note: &str| format!("0 1; *: 0 1 1 0 ! t.txt:{note}");
    check_accounts(
        "t.txt",
        &[
            (
                "gap> Display(T);\n[ [  0,  1 ],\n  [  1,  0 ] ]",
                &noted("2: this is read as a Cayley table, and could also be…"),
            ),
            ("Magma [[0, 1], [1, 0]]\nSatisfies [4]", &noted("2: `Satisfies [4]` is left out")),
            ("[(0, 1), (1, 0)]", &noted("1: this is read as a Cayley table…")),
            ("T = {{0, 1}, {1, 0}};", &noted("1: this is read as a Cayley table…")),
            ("array([[0, 1], [1, 0]]).T", &noted("1: `.T` is left out")),
            (
                "flip(array([[0, 1], [1, 0]]))",
                &noted("1: the list in flip(...) is read as it stands…"),
            ),
            ("[[[1, 1], [1, 1]]]", "1 2; *: 1 1 1 1 ! t.txt:1: neither 0 nor 2 occurs…"),
            ("[[1 1]\n [1 1]]", "t.txt:1: neither 0 nor 2 occurs, so…"),
            ("[0 1]\n[1 1]", "0 1; *: 0 1 1 1"),
            ("[0 0 1]\n[1 1 0]", "t.txt:1: the table that starts here has 2 rows and 3 columns"),
            ("[[0 1 2]\n [1 2 0]]", "t.txt:1: this table has 2 rows and 3 columns"),
            ("array([[0, 1, 2], [1, 2, 0]])", "t.txt:1: this table has 2 rows and 3 columns"),
            ("[[0 1 ... 8 9]\n [1 2 ... 9 0]]", "t.txt:1: the table is shortened here…"),
            ("array([[0, 1],\n ...,\n [1, 0]])", "t.txt:2: the table is shortened here…"),
            ("[[0. 0.5]\n [1. 0. ]]", "t.txt:1: 0.5 is not a whole number"),
            ("[[0 1]\n [1 0]]\n [1 1]]", "t.txt:3: this `]` closes no list"),
        ],
    );
    let edited = "T := [[[1,2],[2,1]]];\nT[1][1][1] := 2;";
    check_accounts("t.g", &[(edited, "1 2; *: 1 2 2 1 ! t.g:2: `T[1][1][1] := 2;` is left out")]);
}

#[test]
fn lists_of_words_are_tables_too() {
    let texts = [
        r#"[["e", "a", "b"], ["a", "e", "e"], ["b", "b", "a"]]"#,
        "[['e' 'a' 'b']\n ['a' 'e' 'e']\n ['b' 'b' 'a']]",
        "array([['e', 'a', 'b'], ['a', 'e', 'e'], ['b', 'b', 'a']], dtype='<U1')",
        "[[*, e, a, b], [e, e, a, b], [a, a, e, e], [b, b, b, a]]",
        "['e', 'a', 'b']\n['a', 'e', 'e']\n['b', 'b', 'a']",
        "*  e a b\n +------\ne| e a b\na| a e e\nb| b b a\n",
    ];
    check_accounts("t.txt", &texts.map(|text| (text, WORDS)));
    check_accounts(
        "t.json",
        &[
            (texts[0], WORDS),
            (r#"[["e", "a"], ["a", ""]]"#, "t.json:1: the cell in column 2 is empty"),
        ],
    );
    let two = r#"[[["y", "x"], ["x", "y"]], [["x", "x"], ["x", "y"]]]"#;
    let listed =
        |layout| options(|o| (o.elements, o.layout) = (Some(vec!["x".into(), "y".into()]), layout));
    assert!(account("t.g", two, &Options::default()).contains("elements:"));
    assert_eq!(account("t.g", two, &listed(None)), "x y; *: y x x y; +: x x x y");
    assert_eq!(
        account("t.g", two, &listed(Some(Layout::Tables))),
        "x y; *: y x x y / x y; *: x x x y"
    );
}

#[test]
fn packed_digits_are_cut_in_one_way_or_get_a_note() {
    check_accounts(
        "t.txt",
        &[
            ("00 01\n01 01", "0 1; *: 0 0 0 1 / 0 1; *: 0 1 0 1"),
            ("0001\n0110", "0 1; *: 0 0 0 1 / 0 1; *: 0 1 1 0"),
            ("0123\n1111\n2222\n3333", "0 1 2 3; *: 0 1 2 3 1 1 1 1 2 2 2 2 3 3 3 3"),
            (
                "0001\n0000\n0000\n0000",
                "0 1 2 3; *: 0 0 0 1 0 0 0 0 0 0 0 0 0 0 0 0 ! t.txt:1: each line of 4 digits…",
            ),
            ("012 120 201\n012 120", "t.txt:2: this table has 2 rows and 3 columns"),
            (
                "012 120 201\n012 12 201",
                "t.txt:2: this row has 2 entries, and the table has 3 columns",
            ),
            ("00 01\n00 01\n01 00", "00 01; *: 00 01 01 00"),
            ("Sheet\n0001\nsee over", "the format of t.txt is unknown…"),
            ("0001\n0 1\n1 0", "0 1; *: 0 1 1 0 ! t.txt:1: `0001` is left out"),
            ("00 01\n00 00 01\n01 01 00", "00 01; *: 00 01 01 00"),
        ],
    );
}
