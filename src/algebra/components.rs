//! Reachability and strongly connected components, without recursion.

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};

/// Everything reachable from the roots, the roots too, in rising order.
pub fn reachable<I: IntoIterator<Item = usize>>(
    roots: impl IntoIterator<Item = usize>,
    mut successors: impl FnMut(usize) -> I,
) -> Vec<usize> {
    let mut seen = FxHashSet::default();
    let mut found: Vec<usize> = roots.into_iter().filter(|&root| seen.insert(root)).collect();
    let mut next = 0;
    while let Some(&node) = found.get(next) {
        found.extend(successors(node).into_iter().filter(|&successor| seen.insert(successor)));
        next += 1;
    }
    found.sort_unstable();
    found
}

/// Nodes that all reach one another.
pub struct Component {
    /// In rising order.
    pub members: Vec<usize>,
    /// False for a single node that is not its own successor.
    pub cyclic: bool,
}

/// The components among `nodes`, each after those that it reaches. Other successors are ignored.
pub fn components<I: IntoIterator<Item = usize>>(
    nodes: &[usize],
    mut successors: impl FnMut(usize) -> I,
) -> Vec<Component> {
    let mut graph = DiGraph::<(), ()>::with_capacity(nodes.len(), nodes.len());
    let places: FxHashMap<usize, NodeIndex> = nodes.iter().map(|&node| (node, graph.add_node(()))).collect();
    for &node in nodes {
        for successor in successors(node).into_iter().filter_map(|successor| places.get(&successor)) {
            graph.add_edge(places[&node], *successor, ());
        }
    }
    let component = |found: Vec<NodeIndex>| {
        let mut members: Vec<usize> = found.iter().map(|place| nodes[place.index()]).collect();
        members.sort_unstable();
        Component { members, cyclic: found.len() > 1 || graph.contains_edge(found[0], found[0]) }
    };
    petgraph::algo::kosaraju_scc(&graph).into_iter().map(component).collect()
}
