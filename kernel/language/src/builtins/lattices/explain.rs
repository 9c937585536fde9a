//! Why a lattice is not modular or not distributive.

use congrua_engine::congruence::CongruenceOrder;
use congrua_engine::draw::{Hasse, Marking, Naming};
use congrua_engine::lattice::{FiniteLattice, Sublattice};
use congrua_engine::subalgebra::SubuniverseOrder;

use super::promise::Promise;
use super::value::LatticeValue;
use crate::interpreter::{Call, Result, Shown, Value};

pub fn explain(call: &Call) -> Result<Value> {
    let distributive = || {
        let text = "The lattice is distributive, and so modular: no sublattice is an N5 or an M3.";
        Ok(Value::shown([Shown::Text(text.to_owned())]))
    };
    let is_distributive = match call.arguments[0].downcast() {
        Some(Promise::Con(a)) => CongruenceOrder::new(a).is_distributive(call.context)?,
        Some(Promise::Sub(a)) => SubuniverseOrder::new(a).is_distributive(call.context)?,
        None => false,
    };
    if is_distributive {
        return distributive();
    }
    let whole: LatticeValue = call.get(0)?;
    let Some(witness) = whole.lattice.forbidden_sublattice(call.context)? else {
        return distributive();
    };
    let nodes @ [bottom, .., top] = witness.nodes();
    let name = |node: usize| whole.name(node).unwrap_or_else(|| format!("L[{}]", node + 1));
    let [least, x, y, z, greatest] = nodes.map(name);
    let (verdict, law) = match witness {
        Sublattice::Pentagon(_) => (
            "The lattice is not modular, and so not distributive: it has a sublattice N5.",
            format!(
                "Here x < y, but x ∨ (z ∧ y) = x ∨ {least} = x,\n\
                 while (x ∨ z) ∧ y = {greatest} ∧ y = y."
            ),
        ),
        Sublattice::Diamond(_) => (
            "The lattice is modular, but not distributive: it has a sublattice M3.",
            format!(
                "Here x ∧ (y ∨ z) = x ∧ {greatest} = x,\n\
                 while (x ∧ y) ∨ (x ∧ z) = {least} ∨ {least} = {least}."
            ),
        ),
    };
    let text = format!("{verdict}\n  x = {x}\n  y = {y}\n  z = {z}\n{law}");
    let lattice = &whole.lattice;
    let (low, high) =
        if lattice.size() <= Hasse::READABLE { (0, lattice.top()) } else { (bottom, top) };
    let size = (low..=high).filter(|&x| lattice.leq(low, x) && lattice.leq(x, high)).count();
    // The diagram carries the numbers by which the text knows any long node.
    let are_named = nodes.iter().all(|&node| whole.name(node).is_some());
    let hasse = whole.hasse().naming(if are_named { Naming::Automatic } else { Naming::Numbers });
    let shape = if matches!(witness, Sublattice::Pentagon(_)) { "N5" } else { "M3" };
    let hasse = hasse.interval(low, high).sublattice(nodes);
    let hasse = hasse.meaning(Marking::Sublattice, format!("a copy of {shape}"));
    let diagram = (size <= Hasse::READABLE).then(|| hasse.draw(call.context)).transpose()?;
    Ok(Value::shown([Shown::Text(text)].into_iter().chain(diagram.map(Shown::Diagram))))
}
