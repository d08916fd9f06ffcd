//! Bounds on how many atoms of each letter a node's structures have.
//!
//! They spare a product the splits that cannot work: with a mark on each component, nearly all.

use super::graph::{Graph, Node};
use super::index::{self, Index};
use crate::budget::{Budget, Work};

const UNBOUNDED: u32 = u32::MAX;
/// A bound above this is given up, so that a recursion settles in a few rounds.
const GREATEST: u32 = 8;

pub(super) fn bounds(graph: &Graph, budget: &Budget) -> Work<Vec<Index>> {
    let mut bounds = vec![index::single(graph.letters, 0, 0); graph.nodes.len()];
    graph.settle(&mut bounds, budget, |id, bounds| {
        let each = (0..graph.letters).map(|letter| bound(&graph.nodes[id], letter, |node| bounds[node][letter]));
        each.map(|bound| if bound > GREATEST { UNBOUNDED } else { bound }).collect()
    })?;
    Ok(bounds)
}

fn bound(node: &Node, letter: usize, of: impl Fn(usize) -> u32) -> u32 {
    match node {
        Node::Letter(own) => u32::from(*own == letter),
        Node::Empty | Node::OpenMark(_) | Node::Number(_) => 0,
        Node::Part(_, inner) | Node::Derivative { inner, .. } | Node::Restrict(inner, _) => of(*inner),
        Node::Sum(summands) => summands.iter().map(|&summand| of(summand)).max().unwrap_or(0),
        Node::Pair(left, right) => of(*left).saturating_add(of(*right)),
        Node::Integral(inner) => of(*inner).saturating_add(1),
        Node::Components(components) => {
            let most = components.most.and_then(|most| u32::try_from(most).ok());
            of(components.component).saturating_mul(most.unwrap_or(UNBOUNDED))
        }
        Node::Compose { arguments, .. } => {
            arguments.iter().flatten().map(|&argument| of(argument).saturating_mul(UNBOUNDED)).max().unwrap_or(0)
        }
    }
}
