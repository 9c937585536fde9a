//! Updates in place, keys and choices, against plain models.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use congrua_language::interpreter::Value;
use congrua_language::session::Silence;
use itertools::Itertools;
use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::sandbox::Sandbox;

fn printed(code: &str) -> String {
    Sandbox::new().run(code).unwrap_or_else(|shown| panic!("{code}\n{shown}")).trim_end().to_owned()
}

/// A list, a set and a dictionary of lists.
#[derive(Clone, Default)]
struct Model {
    xs: Vec<usize>,
    s: BTreeSet<usize>,
    d: BTreeMap<usize, Vec<usize>>,
}

impl Model {
    /// Makes one of the changes, and gives the code for it.
    fn change(&mut self, which: u8, k: usize) -> String {
        let Self { xs, s, d } = self;
        let len = xs.len();
        match which {
            0 | 1 => {
                xs.push(k);
                format!("xs := xs + [{k}]")
            }
            2 => {
                xs.extend(1..=k);
                format!("xs := xs + [1..{k}]")
            }
            3 => {
                xs.splice(..0, [k, 0]);
                format!("xs := [{k}, 0] + xs")
            }
            4 => {
                xs.truncate(k);
                format!("xs := take(xs, {k})")
            }
            5 if len > 0 => {
                xs.remove(0);
                "xs := xs[[2..count(xs)]]".to_owned()
            }
            6 if len > 0 => {
                xs[k % len] = k;
                format!("xs[{}] := {k}", k % len + 1)
            }
            7 if len < 99 => {
                xs.extend(xs.clone());
                "xs := xs + xs".to_owned()
            }
            8 => {
                s.insert(k);
                format!("s := union([{k}], s)")
            }
            9 => {
                s.extend(xs.iter());
                "s := if 1 < 2 then union(s, xs) else s".to_owned()
            }
            10 => {
                s.remove(&k);
                format!("s := difference(s, [{k}])")
            }
            11 if !s.is_empty() => {
                s.pop_first();
                "s := difference(s, [first(s)])".to_owned()
            }
            12 => {
                d.insert(k, xs.clone());
                format!("d[{k}] := xs")
            }
            13 if d.contains_key(&k) => {
                d.entry(k).or_default().push(1);
                format!("d[{k}] := d[{k}] + [1]")
            }
            14 => {
                d.retain(|key, _| !s.contains(key));
                "d := difference(d, s)".to_owned()
            }
            _ => {
                xs.push(k);
                format!("xs[{}] := {k}", len + 1)
            }
        }
    }

    fn printed(&self) -> String {
        let pairs = self.d.iter().map(|(key, value)| format!("{key}: {value:?}")).join(", ");
        format!("[{:?}, {:?}, {{{pairs}}}]", self.xs, self.s)
    }
}

/// A value, with the order that the language promises.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Plain {
    Boolean(bool),
    Integer(BigInt),
    Text(String),
    List(Vec<Plain>),
    Set(BTreeSet<Plain>),
}

impl Plain {
    fn code(&self) -> String {
        match self {
            Self::Boolean(truth) => truth.to_string(),
            Self::Integer(number) => number.to_string(),
            Self::Text(text) => format!("\"{text}\""),
            Self::List(items) => format!("[{}]", items.iter().map(Self::code).join(", ")),
            Self::Set(items) => format!("set([{}])", items.iter().rev().map(Self::code).join(", ")),
        }
    }
}

fn plain() -> impl Strategy<Value = Plain> {
    let near_a_power = (0..80u32, -2..3, prop_oneof![Just(1), Just(-1), Just(224)])
        .prop_map(|(bits, gap, factor)| Plain::Integer((BigInt::from(factor) << bits) + gap));
    let leaf = prop_oneof![
        any::<bool>().prop_map(Plain::Boolean),
        near_a_power,
        prop::collection::vec(prop::sample::select(vec![0, 223, 224, 256, 65_535, 65_536]), 0..9)
            .prop_map(|items| Plain::List(
                items.into_iter().map(|n| Plain::Integer(n.into())).collect()
            )),
        (220..228u32).prop_map(|n| Plain::Integer(n.into())),
        "[aθ\0]{0,2}".prop_map(Plain::Text),
    ];
    leaf.prop_recursive(3, 12, 3, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..3).prop_map(Plain::List),
            prop::collection::btree_set(inner, 0..3).prop_map(Plain::Set),
        ]
    })
}

/// An expression in which `@` stands before each name in brackets.
fn expression() -> impl Strategy<Value = String> {
    let leaf = "[0-3]|@\\((a|a|b|i|i|xs|t)\\)|count\\(@\\((s|xs)\\)\\)";
    leaf.prop_recursive(3, 8, 2, |inner| {
        let form = prop::sample::select(vec![
            "(A + B)",
            "(A - B)",
            "(A * B)",
            "(A / B)",
            "(A mod B)",
            "(A div B)",
            "(A ^ (B mod 3))",
            "[A, B]",
            "@(xs)[A]",
            "@(t)[A][B]",
            "[A for i in @(xs)]",
            "[A for i in [0..(B mod 4)]]",
            "(A < B)",
            "(A != B)",
            "(not A >= B)",
            "(A in @(s))",
            "(if A = B then 1 else [])",
        ]);
        (form, inner.clone(), inner).prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(11), ..ProptestConfig::default() })]

    #[test]
    fn an_update_changes_one_name_and_no_copy(
        changes in prop::collection::vec((0..16u8, 0..8usize, prop::bool::weighted(0.15)), 0..60),
    ) {
        let (mut model, mut copies) = (Model::default(), Vec::new());
        let mut code = vec!["xs := []; s := set(); d := dict(); copies := []".to_owned()];
        for (which, k, is_copied) in changes.into_iter().chain([(0, 0, true)]) {
            code.push(model.change(which, k));
            if is_copied {
                code.push("copies := copies + [[xs, s, d]]".to_owned());
                copies.push(model.printed());
            }
        }
        let (code, expected) = (code.join("\n"), format!("[{}]", copies.join(", ")));
        // A loop takes the shortcuts, and a function has local names.
        for code in [format!("for once in [1] {{\n{code}\n}}"), code] {
            prop_assert_eq!(&printed(&format!("{code}\nprint(copies)")), &expected);
            prop_assert_eq!(&printed(&format!("f := () -> {{\n{code}\ncopies }}\nprint(f())")), &expected);
        }
    }

    /// A call of `same` around each name keeps an expression off the shortcut.
    #[test]
    fn the_shortcut_gives_what_the_general_way_does(expression in expression()) {
        let outcome = |around: &str| {
            let code = format!(
                "same := x -> x; a := 3; b := 2 ^ 62; xs := [2, 0, 1]; t := [xs, [300]]; i := -1
                 s := set([3, xs, [300, 70000]]); for once in [1, 2] {{ y := {} }}; print(y)",
                expression.replace('@', around)
            );
            Sandbox::new().run(&code).map_err(|shown| shown.lines().next().map(String::from))
        };
        prop_assert_eq!(outcome(""), outcome("same"));
    }

    #[test]
    fn keys_order_and_tell_apart_as_the_values_do(values in prop::collection::vec(plain(), 1..12)) {
        let list = Plain::List(values.clone()).code();
        let places = (1..=values.len()).sorted_by_key(|place| &values[place - 1]).collect_vec();
        let code = format!("xs := {list}\nprint(sorted([1..count(xs)], by: i -> xs[i]), size(set(xs)))");
        prop_assert_eq!(printed(&code), format!("{places:?} {}", BTreeSet::from_iter(&values).len()));
    }
}

/// `list` starts each part at its own rank, and `take` goes from one choice to the next.
#[test]
fn tuples_and_subsets_are_those_of_itertools() {
    let agrees = |call: String, expected: Vec<Vec<usize>>| {
        let code = format!("print(list({call}), take({call}, 9999), count({call}))");
        assert_eq!(printed(&code), format!("{expected:?} {expected:?} {}", expected.len()));
    };
    for n in [0, 1, 2, 5, 9] {
        agrees(format!("subsets([1..{n}])"), (1..=n).powerset().collect());
        for k in 0..4 {
            agrees(format!("subsets([1..{n}], {k})"), (1..=n).combinations(k).collect());
            let tuples = std::iter::repeat_n(1..=n, k).multi_cartesian_product();
            agrees(format!("tuples([1..{n}], {k})"), tuples.collect());
        }
    }
}

#[test]
fn a_value_with_one_owner_is_never_copied() {
    let mut sandbox = Sandbox::new();
    sandbox.run("xs := [0]; s := set(); d := dict([[0, []]]); next := x -> x + 1").unwrap();
    let addresses = |sandbox: &Sandbox| {
        let context = sandbox.session.context();
        let run = sandbox.session.surroundings(&context, &Silence);
        let address = |value: &Value| match value {
            Value::List(list) => Arc::as_ptr(list).addr(),
            Value::Set(keyed) | Value::Dictionary(keyed) => Arc::as_ptr(keyed).addr(),
            _ => panic!("{} is no container", value.noun()),
        };
        let [xs, s, d] = ["xs", "s", "d"].map(|name| run.bindings.bound(name).unwrap());
        let inner = d.keyed().unwrap().get(&0.into(), &run).unwrap().unwrap();
        [xs, s, d, inner].map(address)
    };
    let before = addresses(&sandbox);
    // A copy is made while the original stands, so one update cannot end at the old address.
    for update in [
        "xs := xs + [1]",
        "xs := [2] + xs",
        "xs[1] := count(xs)",
        "xs := xs[[2..3]]",
        "xs := take(xs, 1)",
        "s := union(s, [size(s)])",
        "s := difference(s, [first(s)])",
        "d[1] := 0",
        "d[0] := d[0] + [1]",
        "for k in tuples([1], 1) { s := union(s, [k]) }",
        "for k in (next(j) for j in [1]) { xs := xs + [k] }",
    ] {
        sandbox.run(update).unwrap();
        assert_eq!(addresses(&sandbox), before, "{update}");
    }
    sandbox.run("other := xs; xs[1] := 9").unwrap();
    assert_ne!(addresses(&sandbox)[0], before[0]);
}

#[test]
fn a_function_with_a_body_gives_the_same_on_any_threads() {
    let code = "f := n -> { s := set(); for k in [1..n] { s := union(s, [k * k mod n]) }; print(n); size(s) }
                print([f(n) for n in [1..60]], set(f(n) for n in [1..90]))";
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| printed(code))
    };
    let squares = |n: u32| BTreeSet::from_iter((1..=n).map(|k| k * k % n)).len();
    let (list, set) =
        ((1..=60).map(squares).collect_vec(), BTreeSet::from_iter((1..=90).map(squares)));
    let expected = format!("{}\n{list:?} {set:?}", (1..=60).chain(1..=90).join("\n"));
    assert_eq!([on(1), on(4)], [expected.clone(), expected]);
}

/// Each would take minutes if it copied or searched its whole list or string at every step.
#[test]
fn long_lists_and_strings_are_not_copied_at_every_step() {
    for (code, expected) in [
        ("count(sum([i..i + 1] for i in [1..10^5]))", "200000"),
        ("xs := []; for i in [1..10^5] { xs := xs + [i] + [1..2] }; count(xs)", "300000"),
        ("xs := []; for i in [1..10^5] { xs := [i] + [1..2] + xs }; xs[4]", "99999"),
        ("xs := list([1..10^5]); is_subset(xs, reversed(xs))", "true"),
        ("is_subset([1..10^5], (n for n in [1..10^15] if n < 10^6))", "true"),
        (
            "s := set([1..10^5]); while size(s) > 1 { s := difference(s, [min(s)]) }; max(s)",
            "100000",
        ),
        ("xs := list([1..10^5]); sum(count(zip([1], list(xs))) for i in xs)", "100000"),
        (
            r#"t := sum("ab" for i in [1..100]); s := ""; r := ""
               for i in [1..10^5] { s := t + s + t; r := string(r, t, t) }; s = r"#,
            "true",
        ),
    ] {
        assert_eq!(printed(code), expected, "{code}");
    }
}

#[test]
fn a_sum_that_updates_its_name_gives_what_any_other_does() {
    let long = "x".repeat(200);
    let start = format!("e := first(symmetric_group(3)); s := \"{long}\"; s := s + s; xs := [1]");
    let operands = ["s", "xs", "\"é\"", "e", "[2]", "[3..4]", "5"];
    for (a, b, c) in itertools::iproduct!(operands, operands, operands) {
        let outcome = |code: String| {
            let shown = Sandbox::new().run(&format!("{start}\n{code}"));
            shown.map_err(|error| error.lines().next().map(str::to_owned))
        };
        let expected = outcome(format!("y := {a} + {b} + {c}; print(y)"));
        for name in ["s", "xs"].into_iter().filter(|name| [a, b, c].contains(name)) {
            assert_eq!(outcome(format!("{name} := {a} + {b} + {c}; print({name})")), expected);
        }
        assert_eq!(outcome(format!("print(sum([{a}, {b}, {c}]))")).ok(), expected.ok());
    }
}

#[test]
fn short_cuts_give_the_plain_answers() {
    let factorial: BigInt = (1..=3000).map(BigInt::from).product();
    for (code, expected) in [
        ("print(factorial(3000))", factorial.to_string().as_str()),
        ("print(product([1..3000]))", &factorial.to_string()),
        ("product([2^70, 3, 0, 2^(10^6), 2^(10^6)])", "0"),
        ("size(product([cyclic_group(2), cyclic_group(3), cyclic_group(2)]))", "12"),
        ("[is_subset([1..k], list([1..50])) for k in [50, 51]]", "[true, false]"),
        ("[is_subset([1..k], (n for n in [1..50])) for k in [50, 51]]", "[true, false]"),
        ("is_subset([1..50] + [abs], [abs] + [1..50])", "true"),
        ("zip([1, 2], [5..10^15])", "[[1, 5], [2, 6]]"),
    ] {
        assert_eq!(printed(code), expected, "{code}");
    }
}
