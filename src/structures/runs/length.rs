//! The accepting runs of one length, which form a species.
//!
//! Label each move with its time. A token's share of a run is then its move, which has the least
//! label, and a product of the shares of the tokens that the move leaves: an increasing tree.

use rustc_hash::FxHashMap;

use super::Run;
use super::moves::{Merge, Table};
use crate::budget::{Budget, Work};
use crate::structures::counts::Counts;
use crate::structures::graph::{Graph, Node, NodeId};
use crate::structures::unrank::{Piece, Value, unrank};
use crate::structures::ways::Goal;
use crate::structures::{Found, Part, PartKind, Selection, index};
use crate::syntax::Halt;
use crate::syntax::ast::{Expr, Program};

pub fn with_runs_of_length(
    program: &Program,
    of: &Expr,
    length: usize,
    selection: Selection,
    budget: &Budget,
) -> Result<Found, Halt> {
    let table = Table::new(program, of, budget)?;
    let (graph, root, places) = species(&table, budget)?;
    let mut counts = Counts::new(&graph, of.span, budget)?;
    let goal = Goal::new(root, index::single(1, 0, length as u32));
    let count = counts.count(&goal, budget)?;
    Ok(selection.take(count, length, |rank| {
        table.structure(&replay(&unrank(&counts, &goal, rank, budget)?, &places), budget)
    })?)
}

/// The graph, its root, and for the node of each move or start its place among its rivals.
fn species(table: &Table, budget: &Budget) -> Work<(Graph, NodeId, FxHashMap<NodeId, usize>)> {
    let mut graph = Graph::new(1, 1);
    let tokens = table.moves.iter().map(|_| graph.add(Node::Empty)).collect::<Work<Vec<_>>>()?;
    let mut places = FxHashMap::default();
    let mut case = |graph: &mut Graph, place: usize, merge: &Merge, takes_time: bool| {
        budget.spend(20 + merge.tokens.len())?;
        let product = graph.chain(&merge.tokens.iter().map(|&token| tokens[token]).collect::<Vec<_>>())?;
        let inner = if takes_time { graph.add(Node::Integral(product))? } else { product };
        let node = graph.add(Node::Part(Part::new(PartKind::Case, None), inner))?;
        places.insert(node, place);
        Ok(node)
    };
    for (moves, &node) in table.moves.iter().zip(&tokens) {
        let cases = moves.iter().enumerate().map(|(place, each)| case(&mut graph, place, &each.result, true));
        graph.nodes[node] = Node::Sum(cases.collect::<Work<_>>()?);
    }
    let starts = table.starts.iter().enumerate().map(|(place, start)| case(&mut graph, place, start, false));
    let root = Node::Sum(starts.collect::<Work<_>>()?);
    let root = graph.add(root)?;
    Ok((graph, root, places))
}

fn replay(pieces: &[Piece], places: &FxHashMap<NodeId, usize>) -> Run {
    let start = &pieces[pieces[0].children[0]];
    let mut run = Run { start: places[&start.node], steps: Vec::new() };
    let mut waiting = start.children.clone();
    let is_due = |piece: usize, now: usize| matches!(pieces[pieces[piece].children[0]].value, Value::Label(time) if time as usize == now);
    while let Some(position) = waiting.iter().position(|&piece| is_due(piece, run.steps.len() + 1)) {
        let piece = &pieces[waiting[position]];
        run.steps.push((position, places[&piece.node]));
        waiting.splice(position..=position, piece.children[1..].iter().copied());
    }
    run
}
