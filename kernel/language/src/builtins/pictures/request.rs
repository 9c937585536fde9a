//! The part of a lattice or a poset that a call of `hasse` or `explore` asks for.

use congrua_engine::draw::Explorer;
use itertools::Itertools;

use crate::builtins::lattices::{Order, Promise};
use crate::interpreter::{Call, Error, Result, Value};

/// The most characters of a function that a key quotes.
pub const MEANING: usize = 80;

pub struct Request<'a> {
    pub call: &'a Call<'a>,
    pub whole: Order,
    /// The ends of the interval, if the call gives one.
    pub interval: Option<(usize, usize)>,
    /// The nodes of the interval, ascending. The user's functions are called on no others.
    pub drawn: Vec<usize>,
}

impl<'a> Request<'a> {
    /// The request of a call, unless it is for more than `limit` nodes.
    pub fn new(call: &'a Call, limit: usize) -> Result<Self> {
        let name = if limit == Explorer::NODES { "explore" } else { "hasse" };
        // A huge lattice is refused before it is built.
        if let Some(promise) = call.arguments[0].downcast::<Promise>()
            && !call.options().any(|(option, _)| matches!(option, "from" | "to"))
            && promise.exceeds(Explorer::NODES, call.run)?
        {
            let most = Explorer::NODES;
            let message =
                format!("the diagram would have over {most} nodes, and the limit is {limit}");
            let hint = format!("{name}(interval(L, x, y)) draws the part from x up to y");
            return Err(Error::limit(message).with_hint(hint).at_argument(0));
        }
        let whole: Order = call.get(0)?;
        let end = |name: &str| {
            let node = call.option::<Value>(name)?.map(|end| whole.node(&end, call.run));
            node.transpose().map_err(|error| call.at_option(name, error))
        };
        let interval = match (end("from")?, end("to")?) {
            (None, None) => None,
            (Some(low), Some(high)) => Some((low, high)),
            (low, high) => {
                let lacking =
                    |error: Error| error.with_hint("give both from and to").at_argument(0);
                Some((low.unwrap_or(0), high.unwrap_or(whole.lattice().map_err(lacking)?.top())))
            }
        };
        let is_inside = |&node: &usize| {
            interval.is_none_or(|(low, high)| whole.leq(low, node) && whole.leq(node, high))
        };
        let drawn = (0..whole.size()).filter(is_inside).collect_vec();
        if drawn.is_empty() {
            let error = Error::new("the interval is empty: its start is not below its end");
            return Err(call.at_option("from", error));
        }
        if drawn.len() > limit {
            let size = drawn.len();
            let message = format!("the diagram would have {size} nodes, and the limit is {limit}");
            let mut hint = format!("{name}(L, from: x, to: y) draws the part from x up to y");
            hint += if size <= Explorer::NODES { ", and explore(L) all of it" } else { "" };
            return Err(Error::limit(message).with_hint(hint).at_argument(0));
        }
        Ok(Self { call, whole, interval, drawn })
    }

    /// Each node that is drawn, with what a function makes of it.
    pub fn images(&self, function: &Value) -> Result<Vec<(usize, Value)>> {
        let image = |&node: &usize| {
            self.call.context.check()?;
            Ok((node, function.call(&[self.whole.value(node)], self.call.run)?))
        };
        self.drawn.iter().map(image).collect()
    }

    /// Each edge that is drawn, with what a function makes of its lower node and its upper one.
    pub fn edge_images(
        &self,
        name: &str,
        function: &Value,
    ) -> Result<Vec<((usize, usize), Value)>> {
        if !function.is_function() || function.parameter_count().is_some_and(|count| count != 2) {
            let hint = "(x, y) -> ... is called with the lower node and the upper one of each edge";
            return Err(Error::new(format!("{name} needs a function of two nodes")).with_hint(hint));
        }
        let image = |(lower, upper)| {
            let ends = [lower, upper].map(|node| self.whole.value(node));
            Ok(((lower, upper), function.call(&ends, self.call.run)?))
        };
        self.edges().map(image).collect()
    }

    /// The lower node and the upper one of each edge that is drawn.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.drawn.iter().flat_map(|&lower| {
            let covers = self.whole.upper_covers(lower).into_iter();
            covers
                .filter(|upper| self.drawn.binary_search(upper).is_ok())
                .map(move |upper| (lower, upper))
        })
    }
}
