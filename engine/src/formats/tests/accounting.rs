//! Every cell and number of a table's file is read, refused, or named in a note.

use proptest::prelude::*;
use rust_xlsxwriter::{Formula, Workbook};

use super::*;
use crate::testing;

const XOR: &str = "0 1; *: 0 1 1 0";

#[test]
fn an_empty_cell_never_slides_a_row() {
    check_accounts(
        "t.csv",
        &[
            ("*,p,q,r\np,,,\nq,,,\nr,,,", "t.csv:2: the cell in column 2 is empty"),
            (",0,1\n0,,\n1,,", "t.csv:2: the cell in column 2 is empty"),
            ("*,1\n1,", "t.csv:2: the cell in column 2 is empty"),
            ("*,a,b\na,a,,b\nb,b,a", "t.csv:2: the cell in column 3 is empty"),
            ("*,a,b\na,,a,b\nb,,b,a", "t.csv:2: the cell in column 2 is empty"),
            (",a,b\na,a,\nb,b,", "t.csv:2: the cell in column 3 is empty"),
            ("0,,2\n1,2,0\n2,0,1", "t.csv:1: the cell in column 2 is empty"),
            ("0,1,\n,1,0", "t.csv:2: the cell in column 1 is empty"),
            ("*\ta\tb\na\t\ta\tb\nb\tb\ta", "t.csv:2: the cell in column 2 is empty"),
            (",*,,0,,1\n,0,,0,,1\n,1,,1,,0,,", XOR),
            ("0,1\n0,0,1\n1,1,0", XOR),
            ("0,1,\n0,0,1\n1,1,0", "0 1; *: 0 1 1 0 ! t.csv:1: this row is not in line…"),
        ],
    );
    check_accounts(
        "t.txt",
        &[
            ("+ | 0 1\n0 |\n1 |", "t.txt:2: the entries of this row are missing"),
            (
                "|   | a | b |\n| a | a |   |\n| b | b |   |",
                "t.txt:2: the cell in column 3 is empty",
            ),
            ("* || 0 | 1\n0 || 0 | 1\n1 || 1 | 0", XOR),
            ("*\t\t0\t1\n0\t0\t1\n1\t1\t0", "0 1; *: 0 1 1 0 ! t.txt:2: this row is not in line…"),
            ("\ta\tb\na\ta\t\nb\tb\t", "t.txt:2: the cell in column 3 is empty"),
        ],
    );
    let markdown = "| * | a | b |\n|---|---|---|\n| a | | a | b |\n| b | b | a |";
    check_accounts("t.md", &[(markdown, "t.md:3: the cell in column 2 is empty")]);
    let latex = "\\begin{array}{ccc} * & 0 & 1 \\\\\n0 & & \\\\\n1 & & \\end{array}";
    check_accounts("t.tex", &[(latex, "t.tex:2: the cell in column 2 is empty")]);
}

proptest! {
    #![proptest_config(testing::config(2000))]

    #[test]
    fn a_table_with_emptied_entries_is_refused_or_noted(size in 2..5usize, layout in 0..3, seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let is_headed = layout > 0;
        let mut rows: Vec<Vec<String>> = (0..size)
            .map(|_| (0..size).map(|_| rng.usize(..size).to_string()).collect())
            .collect();
        // Without a header, an empty corner or a whole empty line leaves another table.
        for _ in 0..if is_headed { rng.usize(1..=2 * size * size) } else { 1 } {
            let entry = rng.usize(usize::from(!is_headed)..size * size);
            rows[entry / size][entry % size].clear();
        }
        let lines = rows.iter().enumerate().map(|(x, row)| match is_headed {
            true => format!("{x},{}\n", row.join(",")),
            false => row.join(",") + "\n",
        });
        let header = format!("{},{}\n", if layout == 1 { "*" } else { "" }, (0..size).join(","));
        let text = is_headed.then_some(header).into_iter().chain(lines).join("");
        let found = account("t.csv", &text, &Options::default());
        prop_assert!(found.contains("t.csv"), "{text} gave {found}");
    }
}

#[test]
fn titles_pass_and_data_gets_a_note() {
    let noted = |note: &str| format!("{XOR} ! t.txt:{note}");
    check_accounts(
        "t.txt",
        &[
            ("Exercise 3\n2\n0 1\n1 0\nFrom the lecture notes", XOR),
            ("# by hand\nn = 2\n0 1\n1 0", XOR),
            ("elements: 2\n0 1\n1 0", XOR),
            ("7\n0 1\n1 0", &noted("1: `7` is left out")),
            ("0 1\n1 0\n1", &noted("3: `1` is left out")),
            ("0 1\n1 0\nidentity 0", &noted("3: `identity 0` is left out")),
            ("0 1\n1 0\ne = 0", &noted("3: `e = 0` is left out")),
            ("# 1 0\n0 0 1\n1 1 0", &noted("1: `# 1 0` is left out")),
            ("elements: a b c\n0 1\n1 0", &noted("1: `elements: a, b, c` is left out")),
            ("* 0 1\n0 0 1\n1 1 0\nneg: x y", &noted("4: `neg: x y` is left out")),
            (
                "5\n6\n7\n8\n9\n5\n6\n0 1\n1 0",
                &noted("1: `5` is left out, as is the text at lines 2, 3, 4, 5 and 2 more"),
            ),
            ("1\n0", "0; *: 0"),
        ],
    );
    check_accounts(
        "t.csv",
        &[
            ("+,a,b\na,a,b\nb,b,a\nb,b,a", "t.csv:4: this row is left over after a whole table"),
            (
                "+,a,b\na,a,b\na,a,b\nb,b,a",
                "+ a b; *: a a b a a b b b a ! t.csv:1: + is read as an element…",
            ),
            ("x,left,right\n0,0,1\n1,1,0", "0 1; *: 0 1 1 0 ! t.csv:1: `x left right` is left out"),
            ("Values\n3\n2\n0\n1", "there is no Cayley table in t.csv…"),
            ("*,0,1\n0,=A1,1\n1,1,0", "t.csv:2: =A1 is a formula, and was never computed…"),
        ],
    );
}

#[test]
fn a_table_that_also_reads_with_a_header_gets_a_note() {
    let text = "1,0,1\n0,0,1\n1,1,0";
    let found = account("t.csv", text, &Options::default());
    assert!(found.starts_with("0 1 2; *: 1 0 1 0 0 1 1 1 0 ! t.csv:1: the first row and column"));
    assert!(!account("t.csv", text, &options(|o| o.header = Some(false))).contains('!'));
}

#[test]
fn an_unknown_format_is_called_unknown() {
    check_accounts(
        "t.txt",
        &[("Dear colleague,\nhere it is.", "the format of t.txt is unknown;…")],
    );
    check_accounts(
        "t.dat",
        &[
            (
                "%PDF-1.7 stream \0 end of stream",
                "the format of t.dat is unknown, and as text: t.dat is not a text file…",
            ),
            ("1 2 3\n4 5", "the format of t.dat is unknown, and as text: t.dat:2: this row has…"),
            ("0 1\n1 0", XOR),
        ],
    );
}

#[test]
fn a_workbook_accounts_for_its_formulas_gaps_and_hidden_sheets() {
    let load = |results: [Option<&str>; 4], last_column| {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        sheet.write_row(0, 1, [0, 1]).unwrap().write_column(1, 0, [0, 1]).unwrap();
        for ((row, column), result) in
            [(1, 1), (1, 2), (2, 1), (2, last_column)].into_iter().zip(results)
        {
            let formula = result.into_iter().fold(Formula::new("=A2"), Formula::set_result);
            sheet.write_formula(row, column, formula).unwrap();
        }
        workbook.add_worksheet().set_hidden(true);
        account("t.xlsx", workbook.save_to_buffer().unwrap(), &Options::default())
    };
    let computed = ["0", "1", "1", "0"].map(Some);
    assert!(
        load(computed, 2).starts_with(&format!("{XOR} ! t.xlsx: the hidden sheets are left out"))
    );
    assert_eq!(load(computed, 3), "t.xlsx[Sheet1]:3: the cell in column 3 is empty");
    assert!(load([None; 4], 2).starts_with("t.xlsx[Sheet1]:2: the formula in column 2 was never"));
}

#[test]
fn a_fault_below_the_first_row_is_not_passed_over() {
    let text = r#"[["*", "a"], ["a", "\q"], ["a", "a"]]"#;
    check_accounts("t.g", &[(text, "t.g:1: the string \"\\q is malformed")]);
}
