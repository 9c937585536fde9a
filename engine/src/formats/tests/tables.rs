//! Cayley tables as people save them.

use super::*;

const NAMED: &str = "e é z; *: e e z é z e z é é";
const FROM_ONE: &str = "1 2 3; *: 1 1 3 2 3 1 3 2 2";

#[test]
fn a_messy_table_gives_the_same_algebra() {
    let texts = [
        "*,e,é,z\ne,e,e,z\né,é,z,e\nz,z,é,é",
        "\u{feff}sep=;\r\n;e;é;z;\r\nz;z;é;é;\r\n\r\ne;e;e;z;\r\né;é;z;e;\r\n;;;;\r\n",
        "Exercise 3, part b,,,\n,,,\n,,*, \"e\" , é ,z\n,,e,e,e,z\n,,é,é,z,e\n,,z,z,é,\"é\"\nSource: lecture notes",
        "*\te\té\tz\re\te\te\tz\ré\té\tz\te\rz\tz\té\té\r",
        "A table of order 3\n* | e é z\n--+------\ne | e e z\n# a comment\né | é z e\nz | z é é\n",
        "    e é z\n  ┌──────\ne │ e e z\né │ é z e\nz │ z é\u{a0}é\n",
        "e,é,z\ne,e,z\né,z,e\nz,é,é\n",
        "e,e,e,z\né,é,z,e\nz,z,é,é\n",
        "*,e,é,z\ne,e,e,z\ne\u{301},e\u{301},z,e\nz,z,é,é",
        "elements: e é z\ne e z\né z e\nz é é\n",
        "Some prose.\n\n| * | **e** | `é` | $z$ |\n|:-:|--|--|--|\n| **e** | e | e | z |\né | é | z | e\n| z | z | é | é |",
        "\\documentclass{article}\n\\begin{document} a & b \\\\ % \\begin{tabular}\n\\[\\begin{array}[t]{c|*{3}{c}}\n\
         \\multicolumn{1}{c|}{\\ast} & e & \\'e & \\mathbf{z} \\\\[2pt] \\hline\ne & e & e & z \\\\ % x & y\n\
         \\text{\\'{e}} & é & z & e \\\\ \\cline{1-2} z & z & é &\n é \\end{array}\\]\\end{document}",
    ];
    check("t.txt", &texts.map(|text| (text, NAMED)));
}

#[test]
fn any_common_encoding_is_read() {
    let text = "*;e;é;z\r\ne;e;e;z\r\né;é;z;e\r\nz;z;é;é\r\n";
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let encoded: [Vec<u8>; 6] = [
        text.chars().map(|c| c as u8).collect(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    ];
    for bytes in encoded {
        assert_eq!(outcome(read("t.csv", bytes)), NAMED);
    }
    let (mac, ..) = encoding_rs::MACINTOSH.encode(text);
    let stated = |name: &str| {
        outcome(read_with("t.csv", &mac, &options(|o| o.encoding = Some(name.into()))))
    };
    assert_eq!(stated("macintosh"), NAMED);
    assert!(stated("utf-8").starts_with("t.csv:1: this line is not valid UTF-8"));
}

#[test]
fn numbers_are_counted_from_where_the_table_shows() {
    check(
        "t.csv",
        &[
            ("3\n1 1 3\n2 3 1\n3 2 2", FROM_ONE),
            ("1.0,1.0,3.00\n2.0,3.0e+00,1E+00\n3.0,2.0,2.0", FROM_ONE),
            ("1,0;1,0;3,0\n2,0;3,0;1,0\n3,0;2,0;2,0", FROM_ONE),
            (",1,2,3\n1,1,1,3\n2,2,3,1\n3,3,2,2", FROM_ONE),
            ("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,1,3\n\"2\",2,3,1\n\"3\",3,2,2", FROM_ONE),
            ("0,1\n1,1\n0,0", "0 1; *: 1 1 0 0"),
            ("0,1,2\n1,2,0\n2,0,1", "0 1 2; *: 0 1 2 1 2 0 2 0 1"),
            ("0,0\n0,0", "0 1; *: 0 0 0 0"),
            ("1", "1; *: 1"),
            ("e a\na e", "e a; *: e a a e"),
            (
                "(1,2) (2,1)\n(1,2) (1,2) (1,2)\n(2,1) (2,1) (1,2)",
                "(1,2) (2,1); *: (1,2) (1,2) (2,1) (1,2)",
            ),
        ],
    );
}

#[test]
fn an_ambiguity_names_the_option_that_settles_it() {
    type Setting = fn(&mut Options);
    let cases: [(&str, &str, Setting, &str); 6] = [
        ("1,1\n1,1", "base: 0", |o| o.base = Some(0), "0 1; *: 1 1 1 1"),
        ("0,1,2\n1,1,2\n2,2,1", "header: true", |o| o.header = Some(true), "1 2; 0: 1 2 2 1"),
        ("0,1\n1,1", "header: false", |o| o.header = Some(false), "0 1; *: 0 1 1 1"),
        (
            "y,x\nx,y",
            "elements:",
            |o| o.elements = Some(vec!["x".into(), "y".into()]),
            "x y; *: y x x y",
        ),
        ("*,a,b\na,1,2\nb,2,1", "base: 1", |o| o.base = Some(1), "a b; *: a b b a"),
        ("1:2\n2:1", "separator:", |o| o.separator = Some(':'), "1 2; *: 1 2 2 1"),
    ];
    for (text, option, set, expected) in cases {
        let error = read("t.csv", text).unwrap_err();
        assert!(error.hint().is_some_and(|hint| hint.contains(option)), "{text}: {error}");
        assert_eq!(outcome(read_with("t.csv", text, &options(set))), expected);
    }
}

#[test]
fn a_fault_is_given_with_its_line() {
    check(
        "t.csv",
        &[
            (
                "*,a,b,c\na,a,b,c\nb,b,c\nc,c,a,b",
                "t.csv:3: this row has 2 entries, and the table has 3 columns",
            ),
            ("*,a,b\r\n\r\na,a,b\r\nb,b,quux", "t.csv:4: quux is not one of the elements a, b"),
            ("*,a,b\na,a,b\na,b,a", "t.csv:3: a heads a second row"),
            ("*,a,a\na,a,a\na,a,a", "t.csv:1: the label a is used for two elements"),
            (
                "*,a,b,c\na,a,b,c\nb,b,c,a",
                "t.csv:1: the table that starts here has 2 rows and 3 columns",
            ),
            ("*,a,b\na,a,b\nb,b,a\nb,b,b", "t.csv:4: this row is left over after a whole table"),
            ("*,a,b\na,a,b\nb,b,a\nz,z,z", "t.csv:4: this row is left over after a whole table"),
            ("*,b,x\na,a,b\nb,b,a", "t.csv:2: a is not one of the elements b, x"),
            ("1,2,3\n2,3,1\n3,1,7", "t.csv:3: 7 is not one of the elements 1, 2, 3"),
            ("1,NaN,3\n2,3,1\n3,1,2", "t.csv:1: NaN is not a number"),
            ("1,2,3\n2,3,1\n3,1,2.5", "t.csv:3: 2.5 is not a number"),
            ("*,a,b\na,a,b\nb,b,a\nf:,a,c", "t.csv:4: c is not one of the elements a, b"),
            ("name,age\nAda,36", "there is no Cayley table in t.csv"),
            ("", "t.csv holds no algebra"),
            ("*,a,b\na,a,b\0", "t.csv is not a text file"),
        ],
    );
}

#[test]
fn named_tables_on_one_set_are_one_algebra() {
    let ring = "Addition\n+ 0 1\n0 0 1\n1 1 0\n\nProduct\n* 1 0\n1 1 0\n0 0 0\nneg: 0 1\none = 1\n";
    check("t.txt", &[(ring, "0 1; +: 0 1 1 0; *: 0 0 0 1; neg: 0 1; one: 1")]);
    check("t.txt", &[("+ é\né é\n* e\u{301}\né é\none = e\u{301}", "é; +: é; *: é; one: é")]);
    assert_eq!(read_all("t.txt", ring.repeat(3)).unwrap().len(), 3);
}

#[test]
fn bare_tables_are_an_algebra_each() {
    let text: String =
        (0..20_000).map(|number| format!("Number {number}\n1 2\n2 2\n\n1 1\n1 1\n")).collect();
    let file =
        AlgebraFile::from_bytes("t.txt", text, &options(|o| o.header = Some(false))).unwrap();
    let algebras = file.to_vec(&Context::new()).unwrap();
    assert_eq!((algebras.len(), shown(&algebras[39_999])), (40_000, "1 2; *: 1 1 1 1".to_owned()));
}

#[test]
fn a_workbook_is_read_sheet_by_sheet() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (name, sign, last) in [("Sum", "+", 0), ("Product", "*", 1), ("Slip", "-", 5)] {
        let sheet = workbook.add_worksheet().set_name(name).unwrap();
        sheet.write(0, 0, "A title").unwrap().write(3, 2, sign).unwrap();
        sheet
            .write_row(3, 3, [0, 1])
            .unwrap()
            .write_row_matrix(4, 2, [[0, 0, 1], [1, 1, last]])
            .unwrap();
    }
    let bytes = workbook.save_to_buffer().unwrap();
    assert!(
        outcome(read("t.xlsx", &bytes))
            .starts_with("t.xlsx[Slip]:6: 5 is not one of the elements 0, 1")
    );
    let sheet = |name: &str| {
        outcome(read_with("t.xlsx", &bytes, &options(|o| o.sheet = Some(name.into()))))
    };
    assert_eq!(sheet("Product"), "0 1; *: 0 1 1 1");
    assert_eq!(sheet("x"), "t.xlsx has no sheet named x; its sheets are Sum, Product, Slip");
}

#[test]
fn a_workbook_that_unpacks_past_the_budget_is_refused() {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    archive.start_file("xl/sharedStrings.xml", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(&vec![b' '; 4_000_000]).unwrap();
    let file = AlgebraFile::from_bytes(
        "t.xlsx",
        archive.finish().unwrap().into_inner(),
        &Options::default(),
    );
    let error =
        file.unwrap().single(&Context::new().with_memory_budget(1_000_000, || 0)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Memory);
}
