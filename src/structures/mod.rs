//! Listing and sampling: the structures of a species, and the accepting runs of a BPP.

mod tree;

use crate::algebra::Int;
use crate::budget::{Budget, Stop, Work};
use crate::syntax::Halt;
use crate::syntax::ast::{Expr, Place, Program};

pub use tree::{Part, PartKind, RunNode, Structure};

/// Some of the structures at a place.
pub(crate) struct Found {
    pub count: Int,
    pub page_size: u32,
    pub structures: Vec<Structure>,
}

pub(crate) fn list(_: &Program, _: &Expr, _: &Place, _page: u32, _: &Budget) -> Result<Found, Halt> {
    Err(Stop::Time.into())
}

pub(crate) fn sample(_: &Program, _: &Expr, _: &Place, _seed: u32, _: &Budget) -> Result<Found, Halt> {
    Err(Stop::Time.into())
}

pub(crate) fn run_tree(_: &Program, _: &Expr, _word: &[usize], _: &Budget) -> Work<Option<(RunNode, bool)>> {
    Ok(None)
}
