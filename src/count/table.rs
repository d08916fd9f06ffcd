//! Runs a program over a grid, in any arithmetic: bounds, residues or exact fractions.

use std::ops::Range;

use super::grid::Grid;
use super::program::{Program, Slot, Step};
use crate::algebra::Form;
use crate::budget::{Budget, Work, fits};

/// What is evaluated: the same for every arithmetic and every thread.
#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub program: &'a Program,
    pub grid: &'a Grid,
    /// For each filter: the entries that pass it.
    pub masks: &'a [Vec<bool>],
}

pub trait Arithmetic {
    type Value: Clone;

    fn zero(&self) -> Self::Value;
    fn is_zero(&self, value: &Self::Value) -> bool;
    /// A natural number below 2²⁰.
    fn small(&self, number: u32) -> Self::Value;
    fn add(&self, left: Self::Value, right: Self::Value) -> Self::Value;
    /// The linear step at `slot`, given each operand that is not 0.
    fn linear<'a>(&self, slot: Slot, form: &Form, operand: impl Fn(Slot) -> Option<&'a Self::Value>) -> Self::Value
    where
        Self::Value: 'a;
    fn raise(&self, value: &Self::Value, degree: usize) -> Self::Value;
    fn lower(&self, value: &Self::Value, degree: usize) -> Self::Value;
    /// Σ a[i]·b[n − 1 − i], for two slices of length n.
    fn convolve(&self, a: &[Self::Value], b: &[Self::Value], budget: &Budget) -> Work<Self::Value>;

    /// One coefficient of the product at `slot`, in a grid of one row.
    #[inline(always)]
    fn product(
        &mut self,
        _slot: Slot,
        factors: [(Slot, &Run<Self::Value>); 2],
        column: usize,
        budget: &Budget,
    ) -> Work<Self::Value> {
        self.partial_product(factors[0].1, factors[1].1, column, 0..column + 1, budget)
    }

    /// The part of a product's coefficient that comes from these columns of the left factor.
    #[inline(always)]
    fn partial_product(
        &self,
        left: &Run<Self::Value>,
        right: &Run<Self::Value>,
        column: usize,
        columns: Range<usize>,
        budget: &Budget,
    ) -> Work<Self::Value> {
        let from = columns.start.max(left.start).max((column + 1).saturating_sub(right.end()));
        let to = columns.end.min(left.end()).min((column + 1).saturating_sub(right.start));
        if from >= to {
            return Ok(self.zero());
        }
        let opposite = column + 1 - to - right.start..column + 1 - from - right.start;
        self.convolve(&left.values[from - left.start..to - left.start], &right.values[opposite], budget)
    }

    /// Pays for a value whose cost depends on its size, and gives the bytes that it holds.
    #[inline(always)]
    fn account(&self, _value: &Self::Value, _budget: &Budget) -> Work<usize> {
        Ok(size_of::<Self::Value>())
    }
}

/// One row of one series, from its first coefficient that is not 0 to its last.
#[derive(Clone)]
pub struct Run<T> {
    pub start: usize,
    pub values: Vec<T>,
}

impl<T> Run<T> {
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.start + self.values.len()
    }

    #[inline(always)]
    pub fn get(&self, column: usize) -> Option<&T> {
        self.values.get(column.wrapping_sub(self.start))
    }
}

/// The coefficients of every slot. It keeps its memory from one evaluation to the next.
pub struct Table<T> {
    runs: Vec<Run<T>>,
    slots: usize,
}

impl<T: Clone> Table<T> {
    pub fn new(plan: Plan) -> Work<Self> {
        let slots = plan.program.steps.len();
        fits(slots.saturating_mul(plan.grid.rows.len()), 2 * size_of::<Run<T>>())?;
        Ok(Table { runs: vec![Run { start: 0, values: Vec::new() }; slots * plan.grid.rows.len()], slots })
    }

    #[inline(always)]
    fn run(&self, slot: Slot, row: usize) -> &Run<T> {
        &self.runs[row * self.slots + slot]
    }

    /// None where the coefficient is 0.
    #[inline(always)]
    pub fn get(&self, slot: Slot, (row, column): (usize, usize)) -> Option<&T> {
        self.run(slot, row).get(column)
    }

    #[inline(always)]
    pub fn evaluate<A: Arithmetic<Value = T>>(&mut self, plan: Plan, arithmetic: &mut A, budget: &Budget) -> Work<()> {
        self.runs.iter_mut().for_each(|run| run.values.clear());
        let mut pairs = vec![Vec::new(); if plan.grid.rows.len() > 1 { self.slots } else { 0 }];
        let mut bytes = 0;
        for (row, layout) in plan.grid.rows.iter().enumerate() {
            self.pair_rows(plan, row, &mut pairs, budget)?;
            for column in usize::from(row == 0)..layout.length {
                budget.spend(1 + plan.program.order.len())?;
                for &slot in &plan.program.order {
                    let Some(value) =
                        self.coefficient(plan, slot, (row, column), pairs.get(slot), arithmetic, budget)?
                    else {
                        continue;
                    };
                    if arithmetic.is_zero(&value) {
                        continue;
                    }
                    let run = &mut self.runs[row * self.slots + slot];
                    if run.values.is_empty() {
                        run.start = column;
                    }
                    bytes += (column - run.end()) * size_of::<T>() + arithmetic.account(&value, budget)?;
                    fits(bytes, 2)?;
                    while run.end() < column {
                        run.values.push(arithmetic.zero());
                    }
                    run.values.push(value);
                }
            }
        }
        Ok(())
    }

    /// For each product: the pairs of rows that can add to this row.
    fn pair_rows(&self, plan: Plan, row: usize, pairs: &mut [Vec<(u32, u32)>], budget: &Budget) -> Work<()> {
        let divisors = &plan.grid.rows[row].divisors;
        let may_add = |slot, other: u32| other as usize == row || !self.run(slot, other as usize).values.is_empty();
        for (slot, pairs) in pairs.iter_mut().enumerate() {
            if let Step::Product(left, right) = plan.program.steps[slot] {
                budget.spend(1 + divisors.len() / 2)?;
                let all = divisors.iter().copied().zip(divisors.iter().copied().rev());
                pairs.clear();
                pairs.extend(all.filter(|&(first, second)| may_add(left, first) && may_add(right, second)));
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn coefficient<A: Arithmetic<Value = T>>(
        &self,
        plan: Plan,
        slot: Slot,
        place @ (row, column): (usize, usize),
        pairs: Option<&Vec<(u32, u32)>>,
        arithmetic: &mut A,
        budget: &Budget,
    ) -> Work<Option<T>> {
        let layout = &plan.grid.rows[row];
        let degree = layout.degree + column;
        Ok(match (&plan.program.steps[slot], pairs) {
            (&Step::Variable(letter), _) => {
                let exponent = if letter == plan.grid.axis { column } else { layout.start[letter] };
                (degree == 1 && exponent == 1).then(|| arithmetic.small(1))
            }
            (&Step::Generic(seed), _) => Some(arithmetic.small(scramble(seed << 32 | degree as u64))),
            (Step::Linear(form), _) => {
                budget.spend(form.terms().len() / 4)?;
                Some(arithmetic.linear(slot, form, |operand| self.get(operand, place)))
            }
            (&Step::Product(left, right), None) => Some(arithmetic.product(
                slot,
                [(left, self.run(left, 0)), (right, self.run(right, 0))],
                column,
                budget,
            )?),
            (&Step::Product(left, right), Some(pairs)) => {
                budget.spend(pairs.len())?;
                let mut total = arithmetic.zero();
                for &(first, second) in pairs {
                    let (left, right) = (self.run(left, first as usize), self.run(right, second as usize));
                    total =
                        arithmetic.add(total, arithmetic.partial_product(left, right, column, 0..column + 1, budget)?);
                }
                Some(total)
            }
            (&Step::Raise(operand), _) => self.get(operand, place).map(|value| arithmetic.raise(value, degree)),
            (&Step::Lower(operand), _) => self.get(operand, place).map(|value| arithmetic.lower(value, degree)),
            (&Step::Mask(operand, filter), _) => {
                self.get(operand, place).filter(|_| plan.masks[filter][layout.offset + column]).cloned()
            }
        })
    }
}

/// Twenty bits that look random.
fn scramble(seed: u64) -> u32 {
    let round = |bits: u64| (bits ^ bits >> 29).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (round(round(round(seed))) >> 44) as u32
}
