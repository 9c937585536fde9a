//! The lattices of down-sets, of up-sets and of cuts.

use congrua_engine::order::{Poset, SetLattice};
use congrua_engine::{Algebra, Context};
use itertools::Itertools;

use crate::builtins::lattices::{Kind, LatticeValue, Members, Order};
use crate::interpreter::{Builtin, Call, Result, Run, Value, builtin, element_of};

pub const BUILTINS: &[Builtin] = &[
    builtin(
        &["downsets(P)"],
        "The distributive lattice of the sets that hold all that lies below a member. Each is a list \
         of elements.",
        "downsets(poset { a < c, b < c, b < d })",
        |call| sets(call, Kind::DownSets, Poset::down_sets),
    ),
    builtin(
        &["upsets(P)"],
        "The same for the sets that hold all that lies above a member, ordered by inclusion.",
        "upsets(poset { a < c, b < c })",
        |call| sets(call, Kind::UpSets, |poset, context| poset.dual().down_sets(context)),
    ),
    builtin(
        &["macneille_completion(P)"],
        "The Dedekind–MacNeille completion: the least lattice that holds the poset. Each member is \
         the list of the elements below it.",
        "macneille_completion(poset { a < c, a < d, b < c, b < d })",
        |call| sets(call, Kind::Cuts, Poset::completion),
    ),
];

fn sets(
    call: &Call,
    kind: Kind,
    build: fn(&Poset, &Context) -> congrua_engine::Result<SetLattice>,
) -> Result<Value> {
    let order: Order = call.get(0)?;
    let poset = call.blame(0, order.poset(&order.nodes(), call.run))?;
    let carrier = match order.kind() {
        Kind::Elements => order.carrier()?.clone(),
        _ => Value::from(poset.to_structure(call.context)?).carrier(call.run)?,
    };
    let all = build(&poset, call.context)?;
    let lattice = all.lattice().clone();
    Ok(Value::object(LatticeValue::of_members(
        &carrier.clone(),
        lattice,
        Sets { kind, carrier, all },
    )))
}

struct Sets {
    kind: Kind,
    carrier: Algebra,
    all: SetLattice,
}

impl Members for Sets {
    fn kind(&self) -> Kind {
        self.kind
    }

    fn value(&self, node: usize) -> Value {
        Value::elements(&self.carrier, self.all.set(node))
    }

    fn label(&self, node: usize) -> String {
        match &self.all.set(node)[..] {
            [] => "∅".to_owned(),
            set => format!("{{{}}}", set.iter().map(|&x| self.carrier.label(x)).join(", ")),
        }
    }

    fn find(&self, value: &Value, run: &Run) -> Result<Option<usize>> {
        let members = value.get::<Vec<Value>>(run)?;
        let set: Vec<_> =
            members.iter().map(|x| element_of(x, self.carrier.labels())).try_collect()?;
        Ok(self.all.node(&set))
    }
}
