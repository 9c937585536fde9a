//! Mace4's layouts, its Skolem symbols and its numerals.

use super::*;
use crate::algebra::{Labels, Operation};

const MODEL: &str = "0 1; e: 1; ': 1 0; *: 0 0 1 0; t: 0 1 1 1 0 0 0 1";
const SIZE: &str = "% number = 1\n\n% Interpretation of size 2\n\n";
const TABLES: &str = " e : 1\n\n ' :\n        0 1\n    -------\n        1 0\n\n * :\n      | 0 1\n    --+----\n    0 | 0 0\n    1 | 1 0\n";
const VALUES: [u8; 8] = [0, 1, 1, 1, 0, 0, 0, 1];

/// The arguments and the value of each entry of `t`.
fn tuples() -> impl Iterator<Item = ([usize; 3], u8)> {
    (0..8).map(|index| ([index / 4, index / 2 % 2, index % 2], VALUES[index]))
}

fn listed() -> String {
    tuples().map(|(xs, value)| format!("t({}) = {value}.\n", xs.iter().join(","))).collect()
}

fn run(input: &str, search: &str) -> String {
    let line = |title: &str| format!("\n========== {title} ==========\n");
    [
        line("Mace4") + "Process 123 was started by ada on host,\nMon Jan  5 10:11:12 2026",
        line("INPUT") + input,
        line("CLAUSES FOR SEARCH") + "1 c1 * 0 = 1.  [goal].\nf(0) = 1.",
        line("DOMAIN SIZE 2") + search,
        line("STATISTICS") + "Selections=4, assignments=5.\nExiting with 2 models.\n",
    ]
    .concat()
}

#[test]
fn every_layout_gives_the_same_model() {
    let cooked =
        "e = 1.\n\n'(0) = 1.\n'(1) = 0.\n\n*(0,0) = 0.\n*(0,1) = 0.\n*(1,0) = 1.\n*(1,1) = 0.\n";
    let raw = "% Function e / 0 : \n\n 1\n\n% Function ' / 1 : \n\n 1 0\n\n% Function * / 2 : \n\n 0 0\n 1 0\n\n\
               % Function t / 3 : \n\n 0 1\n 1 1\n 0 0\n 0 1\n";
    let tuple = |(xs, value): ([usize; 3], u8)| {
        format!("<tupval><tup><i>{}</i></tup><v>{value}</v></tupval>", xs.iter().join("</i><i>"))
    };
    let xml = format!(
        "<?xml version=\"1.0\"?>\n<!DOCTYPE interps SYSTEM \"interp3.dtd\">\n<interps><interp size=\"2\">\
         <op0 type=\"function\"><sym>e</sym><v>1</v></op0>\
         <op1 type=\"function\"><sym>'</sym><head><i>0</i><i>1</i></head><row><v>1</v><v>0</v></row></op1>\
         <op2 type=\"function\"><sym><![CDATA[*]]></sym><head><i>0</i><i>1</i></head>\
         <row><i>0</i><v>0</v><v>0</v></row><row><i>1</i><v>1</v><v>0</v></row></op2>\
         <opn type=\"function\" arity=\"3\"><sym>t</sym>{}</opn></interp></interps>",
        tuples().map(tuple).join("")
    );
    let (native, twice) = (format!("{TABLES}{}", listed()), format!("{MODEL} / {MODEL}"));
    check_accounts(
        "t.out",
        &[
            (&native, MODEL),
            (&run("e * x = x.", &native.repeat(2)), &twice),
            (&format!("{SIZE}{TABLES}\n t : [{}]\n", VALUES.iter().join(",")).repeat(2), &twice),
            (&format!("{SIZE}{cooked}{}", listed()), MODEL),
            (&format!("{SIZE}{raw}"), MODEL),
            (&format!("{SIZE}{raw}").replace(' ', "\u{a0}"), MODEL),
            (&xml, MODEL),
        ],
    );
    let swapped = xml.replace("<row><i>0</i>", "<row><i>1</i>");
    let short = xml.replace("<v>0</v><v>0</v>", "<v>0</v>");
    let related = xml.replace("op2 type=\"function\"", "op2 type=\"relation\"");
    check_accounts(
        "t.xml",
        &[
            (&xml, MODEL),
            (&swapped, "t.xml:3: these arguments are out of order"),
            (&short, "t.xml:3: this row has 1 entry, and needs 2"),
            (&related, "t.xml: * is a relation…"),
        ],
    );
    let tex = "% number = 1\n\\begin{table}[H]  \\centering % size 2\ne: 1 \\hspace{.5cm}\n\
               \\begin{tabular}{r|rr}\n': & 0 & 1\\\\\n\\hline\n   & 1 & 0\n\\end{tabular} \\hspace{.5cm}\n\
               \\begin{tabular}{r|rr}\n*: & 0 & 1\\\\\n\\hline\n    0 & 0 & 0 \\\\\n    1 & 1 & 0\n\\end{tabular}\n\n\
               % table for arity 3 function t not printed.\n\n\\caption{ }\n\\end{table}\n";
    let expected = "0 1; e: 1; ': 1 0; *: 0 0 1 0 ! t.tex:16: the table of t is not printed…";
    check_accounts("t.tex", &[(tex, expected)]);
}

#[test]
fn numbers_that_run_together_are_cut_by_their_places() {
    let row = |shift: usize| (0..12).map(|x| format!("{:2}", (x + shift) % 12)).join("");
    let text = format!(" g : \n        {}\n    ------\n        {}\n", row(0), row(10));
    let expected = "0 1 2 3 4 5 6 7 8 9 10 11; g: 10 11 0 1 2 3 4 5 6 7 8 9";
    check_accounts("t.txt", &[(&text, expected)]);
}

#[test]
fn a_printed_model_is_whole_or_refused() {
    check_accounts(
        "t.out",
        &[
            (&TABLES.replace("1 | 1 0", "1 | 1"), "t.out:12: this row has 1 entry, and needs 2"),
            (
                &TABLES.replace("1 | 1 0", "1 | 1 -"),
                "t.out:12: expected a whole number, and found `-`",
            ),
            (&TABLES.replace("    1 | 1 0\n", ""), "t.out:8: the file ends inside the table…"),
            (
                &format!("{TABLES} e : 0\n ' :\n 0 1\n 0 0"),
                "t.out:13: this model has 2 symbols, and the one before has 3",
            ),
            (&format!("{SIZE}f(0) = 1.\ng(0) = 1."), "t.out:6: the value of f(1) is missing"),
            (&format!("{SIZE}- P(0).\n  P(1)."), "t.out: P is a relation…"),
            (&TABLES.replace('*', "<="), "t.out: <= is a relation…"),
            (
                &TABLES.replace('*', "R"),
                "0 1; e: 1; ': 1 0; R: 0 0 1 0 ! t.out:8: R is read as an operation…",
            ),
            (
                "interpretation(1, [], []).\nfunction(e, [0])]).",
                "0 ! t.out:2: `function(e, [0])]).` is left out",
            ),
        ],
    );
}

#[test]
fn skolem_symbols_get_a_note_or_are_dropped() {
    let standard = "interpretation(2, [], [function(c1, [1]),\nfunction(g(_), [1,0]), function(f1(_), [0,0])]).";
    let portable = r#"[[2, [], [["function", "c1", 0, 1], ["function", "g", 1, [1,0]], ["function", "f1", 1, [0,0]]]]]"#;
    let cooked = format!("{SIZE}c1 = 1.\ng(0) = 1.\ng(1) = 0.\nf1(0) = 0.\nf1(1) = 0.");
    for text in [standard, portable, &cooked] {
        let found = account("t.out", text, &Options::default());
        assert!(found.contains("c1, f1 look like Skolem symbols") && found.contains("skip_skolem"));
        assert_eq!(account("t.out", text, &options(|o| o.skip_skolem = true)), "0 1; g: 1 0");
    }
    let own = run("g(c1) = 0. % f1", standard);
    assert_eq!(account("t.out", own, &options(|o| o.skip_skolem = true)), "0 1; c1: 1; g: 1 0");
    let unnamed = "interpretation(1, [number = 1], [function(c, [0]), function(c2, [0])]).";
    check_accounts("t.out", &[(unnamed, "0; c: 0; c2: 0")]);
}

#[test]
fn both_versions_of_the_comment_are_read() {
    let (first, second) = (include_str!("version-1.out"), include_str!("version-2.out"));
    let expected = "top mid low; ∧: top mid low mid mid low low low low; 0: low; 1: top";
    let damaged = second.replace("[1,2,0]", "[1,1,0]");
    check_accounts(
        "t.out",
        &[(first, expected), (second, expected), (&damaged, "t.out:1: this comment is damaged…")],
    );
    assert_eq!(
        written("t.out", &[read("t.out", first).unwrap()], true).unwrap(),
        second.as_bytes()
    );
}

#[test]
fn a_saved_numeral_is_that_element_or_gets_another_name() {
    let constants = [("2", 0), ("0", 2), ("1", 2), ("7", 1), ("∘", 1), ("op1", 0)];
    let constants = constants.map(|(name, value)| Operation::new(name, 0, 3, vec![value]).unwrap());
    let algebra = Algebra::new(Labels::numbered(0, 3).unwrap(), constants.to_vec()).unwrap();
    let text =
        String::from_utf8(written("t.out", std::slice::from_ref(&algebra), true).unwrap()).unwrap();
    assert_eq!(read("t.out", &text), Ok(algebra));
    let as_mace4_sees_it = read("t.out", text.lines().skip(1).join("\n"));
    assert_eq!(outcome(as_mace4_sees_it), "0 1 2; 2: 2; 0: 0; op2: 0; op3: 1; op4: 1; op1: 2");
}
