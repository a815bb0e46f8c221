//! How a group was taken apart, as the key `tree`.

use groupsift::BigUint;
use groupsift::group::{Outline, Space};
use serde_json::{Value, json};

use crate::Setting;
use crate::commands::algebra::codes;

pub(crate) const DOT: Setting = Setting::flag("dot", "Print only the tree, for Graphviz");

/// The longest order of a node of permutations. Longer ones are left to the key `order` of the answer.
/// Otherwise a deep tree would repeat a huge number at every node.
const MOST_DIGITS: f64 = 1000.0;

/// Every node below a group of matrices has a dimension, a field and an order. One that does not
/// say which has those of the node `above` it.
pub(crate) fn tree_json(outline: &Outline, above: Option<(usize, &BigUint)>) -> Value {
    let space = match (&outline.space, above) {
        (Space::Vectors(dimension, field), _) => Some((*dimension, field)),
        (Space::Points(degree), Some((_, field))) => Some((*degree, field)),
        _ => above,
    };
    let log10_order = outline.order.log2() * std::f64::consts::LOG10_2;
    let mut node = json!({
        "method": outline.method,
        "copies": outline.copies,
        "order": (space.is_some() || log10_order < MOST_DIGITS).then(|| outline.order.to_string()),
        "log10_order": log10_order,
        "parts": Value::from_iter(outline.parts.iter().map(|part| tree_json(part, space))),
    });
    if let Space::Points(degree) = outline.space {
        node["degree"] = degree.into();
    }
    if let Some((dimension, field)) = space {
        (node["dimension"], node["field"]) = (dimension.into(), codes::integer(field));
    }
    node
}
