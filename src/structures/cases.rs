//! Marks the summands of a sum where their structures could look alike, as in `X + X`.
//!
//! Elsewhere the outermost part tells the summand, and a mark would only be noise.

use super::graph::{Graph, Node, NodeId};
use super::{Part, PartKind};
use crate::budget::{Budget, Work};
use crate::limits;

/// The outermost parts that a node's structures can have: a bit for each letter, then one for each kind.
type Shapes = u64;

fn of_kind(kind: PartKind) -> Shapes {
    1 << (limits::VARIABLES + kind as usize)
}

/// The shapes of all the summands, and those that several share.
fn gather(summands: &[NodeId], shapes: &[Shapes]) -> (Shapes, Shapes) {
    summands.iter().fold((0, 0), |(all, shared), &summand| (all | shapes[summand], shared | all & shapes[summand]))
}

pub(super) fn tell_apart(graph: &mut Graph, budget: &Budget) -> Work<()> {
    let case = of_kind(PartKind::Case);
    let mut shapes = vec![0; graph.nodes.len()];
    graph.settle(&mut shapes, budget, |id, shapes| match &graph.nodes[id] {
        Node::Letter(letter) | Node::OpenMark(letter) => 1 << letter,
        Node::Number(number) if number.is_one() => of_kind(PartKind::Unit),
        Node::Number(_) => case,
        Node::Part(Part { kind: PartKind::Name, .. }, inner)
        | Node::Derivative { inner, .. }
        | Node::Restrict(inner, _)
        | Node::Compose { outer: inner, .. } => shapes[*inner],
        Node::Part(part, _) => of_kind(part.kind),
        Node::Sum(summands) => match gather(summands, shapes) {
            (all, 0) => all,
            (all, _) => all | case,
        },
        // These only occur directly within a part.
        Node::Empty | Node::Pair(..) | Node::Integral(_) | Node::Components(_) => 0,
    })?;

    for id in 0..shapes.len() {
        let Node::Sum(summands) = &graph.nodes[id] else { continue };
        let (_, shared) = gather(summands, &shapes);
        if shared == 0 {
            continue;
        }
        let mut summands = summands.clone();
        for (place, summand) in summands.iter_mut().enumerate() {
            if shapes[*summand] & (shared | case) != 0 {
                let case = Part::new(PartKind::Case, Some(format!("#{}", place + 1)));
                *summand = graph.add(Node::Part(case, *summand))?;
            }
        }
        graph.nodes[id] = Node::Sum(summands);
    }
    Ok(())
}
