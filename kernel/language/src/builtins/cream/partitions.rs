//! CREAM's partitions: forests in a list, numbered from 1, in which a root holds the size of its
//! block, negated, and every other element its parent.

use std::cmp::Ordering;

use congrua_engine::{Element, Labels, Partition};

use crate::interpreter::{Builtin, Call, Error, FromValue, Result, Run, Value, builtin};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["CreamNumberOfBlocks(partition)"],
        "The number of blocks.",
        "CreamNumberOfBlocks([-3, -2, 1, -1, 1, 2])",
        |call| Ok(call.get::<Forest>(0)?.partition().block_count().into()),
    ),
    builtin(
        &["CreamRootBlock(i, partition)", "CreamRootBlock(partition, i)"],
        "The root of the block that holds i.",
        "CreamRootBlock(5, [-3, -2, 1, -1, 1, 2])",
        |call| forest_with_roots::<1>(call).map(|(_, [root])| (root + 1).into()),
    ),
    builtin(
        &["CreamJoinBlocks(x, y, partition)", "CreamJoinBlocks(partition, x, y)"],
        "The partition with the blocks of x and y joined under the root of the larger. The \
         argument stays as it is.",
        "CreamJoinBlocks(2, 4, [-3, -2, 1, -1, 1, 2])",
        |call| {
            let (Forest { mut entries, .. }, [r, s]) = forest_with_roots(call)?;
            if r != s {
                let (root, child) = if entries[r] < entries[s] { (r, s) } else { (s, r) };
                entries[root] += entries[child];
                entries[child] = root as i64 + 1;
            }
            Ok(Value::list(entries))
        },
    ),
    builtin(
        &["CreamNormalizePartition(partition)"],
        "The same partition, with each element pointing at the least of its block.",
        "CreamNormalizePartition([3, -1, -3, 1])",
        |call| Ok(Value::list(encode(&call.get::<Forest>(0)?.partition()))),
    ),
    builtin(
        &["CreamJoinPartition(partition1, partition2)"],
        "The finest partition that contains both, normalised.",
        "CreamJoinPartition([-2, 1, -1, -1], [-1, -2, 2, -1])",
        |call| both(call).map(|(one, other)| Value::list(encode(&one.join(&other)))),
    ),
    builtin(
        &["MeetPartition(partition1, partition2)"],
        "The coarsest partition that both contain, normalised.",
        "MeetPartition([-3, 1, 1, -1], [-1, -3, 2, 2])",
        |call| both(call).map(|(one, other)| Value::list(encode(&one.meet(&other)))),
    ),
    builtin(
        &["CreamContainedPartition(partition1, partition2)"],
        "Whether each block of the first lies in a block of the second.",
        "CreamContainedPartition([-2, 1, -1], [-3, 1, 1])",
        |call| both(call).map(|(one, other)| one.refines(&other).into()),
    ),
    builtin(
        &["CreamComparePartitions(partition1, partition2)"],
        "-1, 0 or 1 as the first normalised list is greater than the second, equal to it or less.",
        "CreamComparePartitions([-1, -1, -1], [-2, 1, -1])",
        |call| {
            let (one, other) = both(call)?;
            Ok(Value::Integer(match encode(&one).cmp(&encode(&other)) {
                Ordering::Greater => -1,
                Ordering::Equal => 0,
                Ordering::Less => 1,
            }))
        },
    ),
];

/// The normalised list: each root is the least of its block, and the parent of all the others.
pub fn encode(partition: &Partition) -> Vec<i64> {
    let mut entries = vec![0; partition.size()];
    for (x, &root) in partition.representatives().iter().enumerate() {
        if x != usize::from(root) {
            entries[x] = i64::from(root) + 1;
        }
        entries[usize::from(root)] -= 1;
    }
    entries
}

/// The partition that an argument encodes.
pub fn decode(call: &Call, index: usize) -> Result<Partition> {
    Ok(call.get::<Forest>(index)?.partition())
}

fn both(call: &Call) -> Result<(Partition, Partition)> {
    let (one, other) = (decode(call, 0)?, decode(call, 1)?);
    let (ours, theirs) = (one.size(), other.size());
    if ours != theirs {
        return Err(Error::new(format!("the partitions are of {ours} and of {theirs} elements")));
    }
    Ok((one, other))
}

/// The CREAM paper puts the partition now first and now last, so either is taken.
fn forest_with_roots<const N: usize>(call: &Call) -> Result<(Forest, [usize; N])> {
    let is_first = call.arguments[0].list_len().is_some();
    let forest: Forest = call.get(if is_first { 0 } else { N })?;
    let (labels, mut roots) = (Labels::numbered(1, forest.roots.len())?, [0; N]);
    for (index, root) in roots.iter_mut().enumerate() {
        *root = forest.roots[usize::from(call.element(index + usize::from(is_first), &labels)?)];
    }
    Ok((forest, roots))
}

/// A list that is known to encode a partition, with the root of each element, numbered from 0.
struct Forest {
    entries: Vec<i64>,
    roots: Vec<usize>,
}

impl Forest {
    fn new(entries: Vec<i64>) -> Result<Self> {
        let size = entries.len();
        if !(1..=usize::from(Element::MAX)).contains(&size) {
            return Err(Error::new(format!("a partition has from 1 to {} entries", Element::MAX)));
        }
        if let Some(at) = entries.iter().position(|&entry| entry == 0 || entry > size as i64) {
            let (place, entry) = (at + 1, entries[at]);
            let message =
                format!("entry {place} is {entry}, which is not an element from 1 to {size}");
            return Err(Error::new(message));
        }
        let mut roots: Vec<_> =
            (0..size).map(|x| if entries[x] < 0 { x } else { entries[x] as usize - 1 }).collect();
        for _ in 0..=size.ilog2() {
            roots = roots.iter().map(|&parent| roots[parent]).collect();
        }
        if let Some(x) = (0..size).find(|&x| entries[roots[x]] > 0) {
            return Err(Error::new(format!(
                "the parents of {} go round, and reach no root",
                x + 1
            )));
        }
        let mut sizes = vec![0; size];
        roots.iter().for_each(|&root| sizes[root] += 1);
        if let Some(x) = (0..size).find(|&x| entries[x] < 0 && entries[x] != -sizes[x]) {
            let (root, entry, size) = (x + 1, entries[x], sizes[x]);
            return Err(Error::new(format!(
                "entry {root} is {entry}, but its block has size {size}"
            )));
        }
        Ok(Self { entries, roots })
    }

    fn partition(&self) -> Partition {
        Partition::kernel(&self.roots)
    }
}

impl FromValue for Forest {
    const WANTED: &'static str = "a partition such as [-2, 1, -1]";

    fn from_value(value: &Value, run: &Run) -> Result<Option<Self>> {
        if value.list_len().is_none() {
            return Ok(None);
        }
        let hint =
            "in CREAM a root holds minus the size of its block, and any other element its parent";
        Self::new(value.get(run)?).map(Some).map_err(|error| error.with_hint(hint))
    }
}
