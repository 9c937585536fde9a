//! Each kind of algebra that UACalc saves.

use super::*;

fn tag(name: &str, content: impl std::fmt::Display) -> String {
    format!("<{name}>{content}</{name}>")
}

/// A basic algebra with one unary operation.
fn unary(size: usize, images: &str) -> String {
    let symbol = tag("opSymbol", tag("opName", " f ") + &tag("arity", 1));
    let operation = tag("op", symbol + &tag("opTable", tag("intArray", tag("row", images))));
    tag("basicAlgebra", tag("cardinality", size) + &tag("operations", operation))
}

#[test]
fn derived_algebras_are_numbered_as_uacalc_numbers_them() {
    let (swap, chain) = (unary(2, "1, 0,"), unary(3, "0,0,1"));
    let factors = tag("factor", &swap) + &tag("factor", &chain);
    let product = tag("productAlgebra", tag("factors", &factors));
    let within = |kind, part, array| {
        tag(kind, tag("superAlgebra", &product) + &tag(part, tag("intArray", array)))
    };
    let big = tag(
        "bigProductAlgebra",
        tag("powers", tag("intArray", "2,1")) + &tag("rootFactors", &factors),
    );
    let free = |tuples: &[&str]| {
        let universe: String = tuples.iter().map(|tuple| tag("productElem", tuple)).collect();
        tag("freeAlgebra", tag("universe", universe) + &tag("superAlgebra", &big))
    };
    check(
        "t.ua",
        &[
            (&product, "0 1 2 3 4 5; f: 1 0 1 0 3 2"),
            (&tag("powerAlgebra", tag("power", 2) + &tag("root", &swap)), "0 1 2 3; f: 3 2 1 0"),
            (&within("subAlgebra", "subUniverse", "0,1,3"), "0 1 2; f: 1 0 0"),
            (&within("subAlgebra", "subUniverse", "0,3"), "t.ua:1: the set is not closed"),
            (&within("quotientAlgebra", "congruence", "-3,-3,0,1,2,1"), "0 1; f: 1 0"),
            (
                &within("quotientAlgebra", "congruence", "-2,-1,-1,-1,0,-1"),
                "t.ua:1: the partition is no congruence: 0 and 4 share a block",
            ),
            (
                &within("quotientAlgebra", "congruence", "1,0,-1,-1,-1,-1"),
                "t.ua:1: this is not a partition of 6 elements",
            ),
            (&free(&["0,1,1", "1,0,0", "0,1,0"]), "0 1 2; f: 1 2 1"),
            (&free(&["0,1,1", "1,0,0"]), "t.ua:1: the universe is not closed under f"),
            (&free(&["0,2,1"]), "t.ua:1: this is not an element of the product"),
        ],
    );
}

#[test]
fn nothing_declared_is_trusted() {
    let entity =
        "<!DOCTYPE algebra [<!ENTITY x SYSTEM \"other.txt\">]>".to_owned() + &unary(1, "&x;");
    check(
        "t.ua",
        &[
            (&entity, "t.ua:1: XML entities are not allowed"),
            (&unary(1, "\n&x;"), "t.ua:2: the XML entity &x; is not allowed"),
            (&unary(60_000, "0"), "t.ua:1: this row has 1 entry, and needs 60000"),
            (&unary(4_000_000_000, "0"), "t.ua:1: this algebra would have 4000000000 elements"),
            (&unary(2, "0,2"), "t.ua:1: 2 is not one of the elements 0 to 1"),
            (
                &tag("powerAlgebra", tag("power", 99) + &tag("root", unary(2, "0,1"))),
                "t.ua:1: this algebra would have 2^99",
            ),
            (&"<a>".repeat(100_000), "t.ua:1: the limit is 100 elements inside one another"),
            ("<svg></svg>", "t.ua:1: the format of this XML is unknown"),
            ("<algebra>\n<basicAlgebra>", "t.ua:2: <basicAlgebra> is never closed"),
            ("<algebra>\n</basicAlgebra>", "t.ua:2: this is not well-formed XML"),
        ],
    );
}

#[test]
fn what_the_xml_says_beside_the_tables_gets_a_note() {
    let with =
        |extra: &str| unary(2, "1,0").replace("<operations>", &format!("{extra}<operations>"));
    check_accounts(
        "t.ua",
        &[
            (&with("<algName>C2</algName><desc>1 of 2</desc>"), "0 1; f: 1 0"),
            (&with("<order>0,1</order>"), "0 1; f: 1 0 ! t.ua:1: `<order> 0,1` is left out"),
            (
                &with("<universe><elem>a</elem></universe>"),
                "0 1; f: 1 0 ! t.ua:1: the universe is left out…",
            ),
        ],
    );
}

#[test]
fn in_an_alg_file_the_first_argument_varies_fastest() {
    let lines = |numbers: &str| numbers.replace(' ', "\r\n");
    let several = lines("2 2 0 1 0 0 0 1 1 1 0 3 0 1 0 1 0 1 0 1");
    let expected = "0 1; *: 0 0 1 0; c: 1; f: 1 0; t: 0 0 0 0 1 1 1 1";
    check_accounts(
        "t.txt",
        &[(&several, &format!("{expected} ! t.txt:1: these numbers are read as…"))],
    );
    check_accounts(
        "t.alg",
        &[
            (&several, expected),
            ("% a swap\n2\n1\n1\n0\n\n", "0 1; f: 1 0"),
            (&lines("2 2 0 1 1"), "t.alg:2: this operation of arity 2 has 3 values, and needs 4"),
            (&lines("2 1 1 2"), "t.alg:4: 2 is not one of the elements 0 to 1"),
            (&lines("2 1 1 0 x"), "t.alg:5: expected a whole number, and found `x`"),
            (&lines("60000 9 0"), "t.alg:2: a table on 60000 elements would have…"),
            ("2\n2\n0 1\n0 0", "0 1; *: 0 0 1 0 ! t.alg:3: the first argument varies fastest…"),
            ("2\n0 1\n0 0", "0 1; *: 0 1 0 0"),
            (
                &unary(2, "1,0")
                    .replace("<basicAlgebra>", "<algebra><basicAlgebra>")
                    .replace("</basicAlgebra>", "</basicAlgebra></algebra>"),
                "0 1; f: 1 0",
            ),
        ],
    );
}
