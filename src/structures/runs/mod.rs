//! The accepting runs of a BPP: on one word, of one length, or as a tree for the stepper.

mod length;
mod moves;
mod show;
mod tree;
mod word;

pub(super) use length::with_runs_of_length;
pub(crate) use tree::run_tree;
pub(super) use word::with_runs_on_word;

/// A run, as the choices that make it.
struct Run {
    /// A place in the table's `starts`.
    start: usize,
    /// For each action: the position of the token that moves, and the place of the move among that token's.
    steps: Vec<(usize, usize)>,
}
