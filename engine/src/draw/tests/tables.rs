use proptest::prelude::*;

use super::assert_tidy;
use crate::draw::Table;
use crate::{Algebra, Context, Labels, Operation, Partition, catalogue, testing};

#[test]
fn every_arity_has_its_form() {
    let operation =
        |name, arity, table: &[u16]| Operation::new(name, arity, 2, table.to_vec()).unwrap();
    let operations = vec![
        operation("one", 0, &[1]),
        operation("not", 1, &[1, 0]),
        operation("->", 2, &[1, 1, 0, 1]),
        operation("m", 3, &[0, 0, 0, 1, 0, 1, 1, 1]),
    ];
    let algebra = Algebra::new(Labels::new(["f", "t"]).unwrap(), operations).unwrap();
    let wanted = "\
-> | f t
---+----
f  | t t
t  | f t

m    | f t
-----+----
f, f | f f
f, t | f t
t, f | f t
t, t | t t

    | f t
----+----
not | t f
one = t";
    assert_eq!(Table::cayley(&algebra).text(), wanted);
}

#[test]
fn a_congruence_groups_the_table() {
    let group = catalogue::cyclic_group(4, &Context::new()).unwrap();
    let group = Algebra::new(Labels::numbered(0, 4).unwrap(), group.operations().to_vec()).unwrap();
    let table = Table::cayley_by(&group, &Partition::kernel([0, 1, 0, 1])).unwrap();
    let wanted = "\
* | 0 2 | 1 3
--+-----+----
0 | 0 2 | 1 3
2 | 2 0 | 3 1
--+-----+----
1 | 1 3 | 2 0
3 | 3 1 | 0 2";
    assert_eq!(table.text(), wanted);
    assert_eq!(table.html().matches("background-color").count(), 24);
    assert!(Table::cayley_by(&group, &Partition::full(3)).is_err());
}

#[test]
fn a_large_table_shows_its_first_elements_and_its_last() {
    let text = Table::cayley(&catalogue::integers_mod(100, &Context::new()).unwrap()).text();
    let lines: Vec<&str> = text.lines().collect();
    assert_eq!(lines[14], "99 | 99  0  1  2  3  4  5  6  7  8  9  … 98");
    assert_eq!(lines.last(), Some(&"(12 of 100 elements shown)"));
}

#[test]
fn wide_characters_and_ragged_rows_stay_aligned() {
    let rows = vec![vec!["中文".into(), "a".into()], vec!["θ".into(), "b".into()], Vec::new()];
    assert_eq!(Table::new(rows).with_header_column().text(), "中文 | a\nθ    | b\n     |");
}

proptest! {
    #![proptest_config(testing::config(30))]

    #[test]
    fn a_table_is_a_tidy_picture(algebra in testing::algebras(5)) {
        let partition = Partition::kernel(algebra.elements().map(|x| x % 2));
        assert_tidy(&Table::cayley_by(&algebra, &partition).unwrap().with_caption("A").diagram());
    }
}
