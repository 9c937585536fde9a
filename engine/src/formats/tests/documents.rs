//! Tables in web pages, and formulas in Markdown.

use super::*;

const SQUARE: &str = "e a^2; ×: e a^2 a^2 e";

/// A table with `one` and `two` for the elements.
fn table(corner: &str, one: &str, two: &str) -> String {
    format!(
        "<table class=wikitable><caption>Table 1</caption>\n<tr><th>{corner}<th>{one}<th>{two}\n\
         <tr><th>{one}</th><td>{one}</td><td>{two}</td></tr>\n<TR><TH>{two}<TD>{two}<TD>{one}</table>"
    )
}

#[test]
fn a_cell_of_html_is_the_text_that_it_shows() {
    let powers = [
        "<i>a</i><sup>2</sup>",
        "\n<a href='x'>a<sup>2</sup></a><sup class=\"reference\">[1]</sup>&nbsp;\n",
        "\\(a^{2}\\)",
        "<img class=tex alt=\"\\! a^2\" src=\"x.png\">",
        "<math><msup>\n<mi>a</mi> <mn>2</mn></msup></math>",
        "<span class=\"mwe-math-mathml-inline\" style=\"display: none;\"><math alttext=\"{\\displaystyle a^{2}}\">\
         <mi>a</mi></math></span><img aria-hidden=\"true\" alt=\"a^{2}\">",
        "<math><mi>a</mi><annotation encoding=\"application/x-tex\">a^{2}</annotation></math>\
         <span aria-hidden=\"true\"><span>a</span>2</span>",
    ];
    for power in powers {
        let text = table("&times;", "<b>&#101;</b>", power);
        for name in ["t.html", "t.txt", "t.md"] {
            check_accounts(name, &[(&text, SQUARE)]);
        }
    }
}

#[test]
fn a_page_gives_its_cayley_tables_and_names_the_others() {
    let cayley = table("&or;", "0", "1");
    let page = format!(
        "<!DOCTYPE html><script>x = '<table>';</script>\n<table><tr><td>Order<td>Count<tr><td>1<td>1<tr><td>2<td>1</table>\n\
         <table><tr><td>{cayley}<td>{}</table><p>Some prose about 2 tables.",
        table("&and;", "1", "0")
    );
    let axes = "<table><tr><th colspan=3>Sums<tr><th colspan=2 rowspan=2>+<th colspan=2>y<tr><th>0<th>1\
                <tr><th rowspan=2>x<th>0<td colspan=2>0<tr><th>1<td>0<td>1</table>";
    check_accounts(
        "t.html",
        &[
            (
                &page,
                "0 1; ∨: 0 1 1 0; ∧: 1 0 0 1 ! t.html:2: the table that starts with `Order` is left out",
            ),
            (axes, "0 1; +: 0 0 0 1"),
            ("<html><pre>\n* | a b\n--+----\na | a b\nb | b a\n</pre>", "a b; *: a b b a"),
            (&cayley.replace("<td>1</td>", "<td></td>"), "t.html:3: the cell in column 3 is empty"),
            (&cayley.replace("</table>", ""), "t.html:1: this <table> is never closed"),
            ("<html><p>Nothing here", "there is no Cayley table in t.html…"),
            (
                &"<table><tr><td>".repeat(200),
                "t.html:1: the limit is 100 tables inside one another",
            ),
        ],
    );
}

#[test]
fn markdown_may_hold_formulas() {
    let pipes = |corner: &str, power: &str| {
        format!(
            "| {corner} | $e$ | {power} |\n|--|--|--|\n| **$e$** | e | {power} |\n| {power} | a^2 | e |\n"
        )
    };
    let array = "So $|G| = 2$ and $$\\begin{array}{c|cc} + & e & a^2 \\\\ \\hline e & e & e \\\\\n a^2 & e & a^{2} \\end{array}$$ too.\n";
    check_accounts(
        "t.md",
        &[
            (&pipes("$\\times$", "$$a^{2}$$"), SQUARE),
            (&pipes("&times;", "a<sup>2</sup>"), SQUARE),
            (&pipes("\\(\\times\\)", "a$^2$"), SQUARE),
            (&(pipes("×", "a^2") + array), &format!("{SQUARE}; +: e e e a^2")),
            ("Take $\\begin{pmatrix} 0 & 1 \\\\ 1 & 0 \\end{pmatrix}$.", "0 1; *: 0 1 1 0"),
            ("# A table\n```\n0 1\n1 0\n```", "0 1; *: 0 1 1 0"),
            (&(pipes("×", "a^2") + "\n3 1 2"), &format!("{SQUARE} ! t.md:6: `3 1 2` is left out")),
            (
                &(pipes("×", "a^2") + "$\\begin{array}{cc|c} 1 & 2 & 3 \\end{array}$"),
                &format!("{SQUARE} ! t.md:5: `$\\begin{{array}}…"),
            ),
            ("$\\begin{array}{cc} 0 & 1 \\\\ 1 & 0 \\end{array}$", "0 1; *: 0 1 1 0"),
            ("| * | <a> |\n|--|--|\n| <a> | <a> |", "<a>; *: <a>"),
        ],
    );
}

#[test]
fn latex_names_the_rows_that_are_in_no_table() {
    let text =
        "\\begin{array}{cc} 0 & 1 \\\\ 1 & 0 \\end{array}\n\\begin{tabu}\n1 & 1 \\\\\n\\end{tabu}";
    check_accounts("t.tex", &[(text, "0 1; *: 0 1 1 0 ! t.tex:3: `1  &  1` is left out")]);
}
