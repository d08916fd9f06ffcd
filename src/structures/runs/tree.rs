//! The tree of all runs along a word, for the stepper.

use super::moves::{Merge, Table};
use crate::budget::{Budget, Work};
use crate::structures::RunNode;
use crate::syntax::Halt;
use crate::syntax::ast::{Expr, Program};

/// The most nodes that a tree shows. This bounds its depth too.
const NODES: usize = 200;

struct Branch {
    merge: Merge,
    read: usize,
    parent: usize,
}

/// The tree, and whether it was cut short; `None` where `of` is no BPP. Shallow nodes are kept first.
pub fn run_tree(program: &Program, of: &Expr, word: &[usize], budget: &Budget) -> Work<Option<(RunNode, bool)>> {
    let table = match Table::new(program, of, budget) {
        Ok(table) => table,
        Err(Halt::Stop(stop)) => return Err(stop),
        Err(Halt::Fault(_)) => return Ok(None),
    };
    let starts = table.starts.iter().take(NODES + 1);
    let mut branches: Vec<Branch> = starts.map(|start| Branch { merge: start.clone(), read: 0, parent: 0 }).collect();
    let mut parent = 0;
    while parent < branches.len() && branches.len() <= NODES {
        let Branch { merge, read, .. } = &branches[parent];
        let steps = word.get(*read).into_iter().flat_map(|&action| table.steps(&merge.tokens, action));
        let children: Vec<Branch> = (steps.take(NODES + 1 - branches.len()))
            .map(|(position, _, made)| Branch { merge: merge.after(position, made), read: read + 1, parent })
            .collect();
        budget.spend((1 + children.len()) * (20 + merge.tokens.len() + merge.weight.cost()))?;
        branches.extend(children);
        parent += 1;
    }
    let is_cut = branches.len() > NODES;
    branches.truncate(NODES);

    let mut children = vec![Vec::new(); branches.len()];
    let mut roots = Vec::new();
    for (place, Branch { merge, read, parent }) in branches.iter().enumerate().rev() {
        budget.spend(20 * merge.tokens.len())?;
        let node = RunNode {
            action: read.checked_sub(1).map(|last| program.letters[word[last]].clone()),
            process: table.configuration(&merge.tokens),
            weight: merge.weight.text(budget)?,
            accepting: *read == word.len() && merge.tokens.is_empty(),
            children: std::mem::take(&mut children[place]),
        };
        if *read == 0 { &mut roots } else { &mut children[*parent] }.insert(0, node);
    }
    if roots.len() == 1 {
        return Ok(roots.pop().map(|root| (root, is_cut)));
    }
    let summands: Vec<&str> = roots.iter().map(|root| root.process.as_str()).collect();
    let (process, weight) = if roots.is_empty() { ("0".into(), "0") } else { (summands.join(" + "), "1") };
    Ok(Some((RunNode { action: None, process, weight: weight.into(), accepting: false, children: roots }, is_cut)))
}
