//! Finds an element from another spelling of its label. Each label is given its keys
//! once, after which a look-up costs the length of the text.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Element, Label};

/// What all the labels of an algebra spell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LabelKind {
    /// Permutations in cycles, such as `(1,2)(3,4)`.
    Permutations,
    /// Maps on the same points 1 to n as lists of images, such as `[2,1,1]`, with 0 for no image.
    Transformations,
    /// Partitions of the points ±1 to ±n, such as `[[1,2],[-1,-2]]`.
    Diagrams,
    /// Anything else.
    Names,
}

#[derive(Clone, Debug)]
pub(super) struct Spellings {
    pub kind: LabelKind,
    /// `None` where two labels have the same key.
    elements: FxHashMap<Key, Option<Element>>,
}

impl Spellings {
    pub fn new(labels: &[Label]) -> Self {
        let texts = labels.iter().map(Label::to_string).collect_vec();
        let all = |test: &dyn Fn(&str) -> bool| texts.iter().all(|text| test(text));
        let degree = images(&texts[0]).map(|images| images.len());
        // Without the identity, only the way in which cycles are written tells them from tuples.
        let has_identity = texts.iter().any(|text| text == "()");
        let kind = if all(&|text| text.starts_with('(') && (has_identity || are_cycles(text))) {
            LabelKind::Permutations
        } else if all(&|text| {
            text.starts_with('[') && images(text).is_some_and(|f| Some(f.len()) == degree)
        }) {
            LabelKind::Transformations
        } else if all(&|text| diagram(text).is_some()) {
            LabelKind::Diagrams
        } else {
            LabelKind::Names
        };
        let mut elements = FxHashMap::default();
        for (text, x) in texts.iter().zip(0..=Element::MAX) {
            for key in keys(text, kind) {
                elements.entry(key).and_modify(|twin| *twin = None).or_insert(Some(x));
            }
        }
        Self { kind, elements }
    }

    pub fn find(&self, text: &str) -> Option<Element> {
        keys(text, self.kind).find_map(|key| *self.elements.get(&key)?)
    }

    pub fn find_moves(&self, moves: &[(i64, i64)]) -> Option<Element> {
        *self.elements.get(&Key::Moves(moves.iter().copied().sorted_unstable().collect()))?
    }
}

/// What the spellings of one label have in common.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Key {
    /// With round brackets only.
    Text(String),
    Moves(Vec<(i64, i64)>),
    Blocks(Vec<Vec<i64>>),
}

fn keys(text: &str, kind: LabelKind) -> impl Iterator<Item = Key> {
    let text = squeezed(text);
    let structure = match kind {
        LabelKind::Diagrams => diagram(&text).map(Key::Blocks),
        _ => moves(&text, kind).map(Key::Moves),
    };
    [Key::Text(text.replace('[', "(").replace(']', ")"))].into_iter().chain(structure)
}

/// Each point that a permutation or a transformation moves, with its image, in ascending order.
pub(super) fn moves(text: &str, kind: LabelKind) -> Option<Vec<(i64, i64)>> {
    let arrows = match kind {
        LabelKind::Transformations if text == "IdentityTransformation" => Vec::new(),
        LabelKind::Transformations => {
            let list = text.strip_prefix("Transformation(").and_then(|rest| rest.strip_suffix(')'));
            (1..).zip(images(list.unwrap_or(text))?).collect()
        }
        LabelKind::Permutations => {
            let arrows = |cycle: Vec<i64>| cycle.into_iter().circular_tuple_windows();
            cycles(text)?.into_iter().flat_map(arrows).collect_vec()
        }
        _ => return None,
    };
    Some(arrows.into_iter().filter(|(x, y)| x != y).sorted_unstable().collect())
}

/// The text without spaces, and with the keyboard's minus sign.
pub(super) fn squeezed(text: &str) -> String {
    text.replace(' ', "").replace('−', "-")
}

/// What stands between the outermost commas, if one pair of round or square brackets holds all.
pub(super) fn parts(text: &str) -> Option<Vec<&str>> {
    let within = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    let inside = within('(', ')').or_else(|| within('[', ']'))?;
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (at, byte) in inside.bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.checked_sub(1)?,
            b',' if depth == 0 => {
                parts.push(inside[std::mem::replace(&mut start, at + 1)..at].trim())
            }
            _ => {}
        }
    }
    parts.extend((!inside.is_empty()).then(|| inside[start..].trim()));
    (depth == 0).then_some(parts)
}

fn numbers(text: &str) -> Option<Vec<i64>> {
    parts(text)?.into_iter().map(|part| part.parse().ok()).collect()
}

fn images(text: &str) -> Option<Vec<i64>> {
    numbers(text).filter(|images| images.iter().all(|y| (0..=images.len() as i64).contains(y)))
}

/// Disjoint cycles of integers.
fn cycles(text: &str) -> Option<Vec<Vec<i64>>> {
    let cycles: Vec<_> = text.split_inclusive(')').map(numbers).collect::<Option<_>>()?;
    (text.starts_with('(') && cycles.iter().flatten().all_unique()).then_some(cycles)
}

/// Whether the text is cycles as they are printed: of positive points, each from its least.
fn are_cycles(text: &str) -> bool {
    let is_cycle = |points: &Vec<i64>| {
        points.len() > 1 && points[0] > 0 && points.iter().all(|&x| x >= points[0])
    };
    cycles(text).is_some_and(|cycles| cycles.iter().all(is_cycle))
}

/// The blocks of a diagram, in sorted order.
fn diagram(text: &str) -> Option<Vec<Vec<i64>>> {
    let mut blocks: Vec<Vec<i64>> = parts(text)?.into_iter().map(numbers).collect::<Option<_>>()?;
    blocks.iter_mut().for_each(|block| block.sort_unstable());
    blocks.sort_unstable();
    let points = blocks.concat();
    let n = points.len() as i64 / 2;
    points.into_iter().sorted_unstable().eq((-n..=n).filter(|&x| x != 0)).then_some(blocks)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Context, Labels, catalogue};

    fn found(labels: &Labels, text: &str) -> Option<String> {
        labels.find(text).map(|x| labels.get(x).to_string())
    }

    #[test]
    fn a_label_is_found_in_other_spellings() {
        let context = Context::new();
        let maps = catalogue::full_transformation_monoid(3, &context).unwrap();
        let diagrams = catalogue::partition_monoid(2, &context).unwrap();
        let matrices = catalogue::full_matrix_monoid(2, 2, &context).unwrap();
        let names = Labels::new(["−i", "−1", "(a, b)", "[c, d]", "(c, d)"]).unwrap();
        let cases = [
            (maps.labels(), "[2, 1]", Some("[2,1,3]")),
            (maps.labels(), "Transformation( [ 1, 1 ] )", Some("[1,1,3]")),
            (maps.labels(), "[3,2,3,4]", Some("[3,2,3]")),
            (maps.labels(), "[3,2]", None),
            (diagrams.labels(), "[[-2,-1],[2,1]]", Some("[[1,2],[-1,-2]]")),
            (diagrams.labels(), "[[1,2],[-1]]", None),
            (matrices.labels(), "[[0, 1], [1, 0]]", Some("[[0,1],[1,0]]")),
            (&names, "-i", Some("−i")),
            (&names, "-1", Some("−1")),
            (&names, "[a,b]", Some("(a, b)")),
            (&names, "[c,d]", None),
        ];
        for (labels, text, label) in cases {
            assert_eq!(found(labels, text).as_deref(), label, "{text}");
        }
    }

    #[test]
    fn tuples_are_not_taken_for_cycles() {
        let kind = |labels: &[&str]| Labels::new(labels.iter().copied()).unwrap().kind();
        assert_eq!(kind(&["()", "(a b)"]), LabelKind::Permutations);
        assert_eq!(kind(&["(1,2)", "(1,3)(2,4)"]), LabelKind::Permutations);
        assert_eq!(kind(&["(1,2)", "(2,1)"]), LabelKind::Names);
        assert_eq!(Label::from("(1,2)(3,4)").parts(), None);
        assert_eq!(Label::from("(a,(b,c))").parts().unwrap(), ["a".into(), "(b,c)".into()]);
    }
}
