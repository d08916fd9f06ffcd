pub use crate::limits::*;
/// Labels and marks in a structure that is listed or sampled, or actions in a run.
pub const STRUCTURE_SIZE: usize = 1_000;
/// Parts in the tree of one such structure.
pub const STRUCTURE_PARTS: usize = 100_000;
