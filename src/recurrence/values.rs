//! The value of a side of a claim at one n, from the text as it was written.

use rustc_hash::FxHashMap;

use crate::algebra::{Int, Rational, check_number_bits};
use crate::budget::{Budget, Stop, Work};
use crate::count::Counter;
use crate::limits;
use crate::prove::first_terms;
use crate::series::{Graph, Id};
use crate::syntax::ast::{Discrete, Expr, ExprKind};

/// A table is this much longer than the index that it was made for.
const AHEAD: usize = 40;

/// The terms of the names in a claim.
pub struct Sequences<'a> {
    pub graph: &'a mut Graph,
    /// The series of each name.
    pub names: FxHashMap<usize, Id>,
    /// Whether a term is n! times a coefficient.
    pub counts: bool,
    pub tables: Vec<(Id, Vec<Rational>)>,
}

/// (top)(top − step)… with `count` factors.
fn falling(top: &Rational, step: usize, count: i64, budget: &Budget) -> Work<Rational> {
    let count = usize::try_from(count).ok().filter(|&count| count <= limits::TERMS).ok_or(Stop::Memory)?;
    let bits = count as u64 * top.charged_bits().max(u64::from((count | 1).ilog2()) + 1);
    check_number_bits(bits).and(budget.afford(20 + (bits / 64).pow(2).min(1 << 28) as usize / 16))?;
    let factor = |k: usize| top.numerator() - &(top.denominator() * &(k * step).into());
    Rational::cancelled(Int::product(0..count, &factor), top.denominator().pow(count as u64), top.denominator(), budget)
}

impl Sequences<'_> {
    pub fn series(&self, name: &Expr) -> Id {
        let ExprKind::Name(name) = name.kind else { unreachable!("a term is of a name") };
        self.names[&name]
    }

    pub fn constant(&self, name: usize) -> Option<Rational> {
        self.graph.as_constant(self.names[&name]).cloned()
    }

    /// That at a negative index is 0.
    pub fn term(&mut self, series: Id, index: i64, budget: &Budget) -> Work<Rational> {
        let Ok(index) = usize::try_from(index) else { return Ok(Rational::ZERO) };
        let place = self.tables.iter().position(|table| table.0 == series).unwrap_or(self.tables.len());
        self.tables.extend((place == self.tables.len()).then_some((series, Vec::new())));
        let table = &mut self.tables[place].1;
        if index > 2 * (table.len() + AHEAD) + 1_000 {
            return Counter::coefficient(self.graph, series, &[index], self.counts.into(), budget);
        } else if index >= table.len() {
            *table = first_terms(&Counter::new(self.graph, series, budget)?, 2 * index + AHEAD, self.counts, budget)?;
        }
        Ok(table[index].clone())
    }

    /// None where it has none: at a division by 0, or the factorial of a negative number.
    pub fn value(&mut self, expr: &Expr, n: usize, budget: &Budget) -> Work<Option<Rational>> {
        let mut values = Vec::new();
        for (is_inverted, part) in super::parts(expr) {
            let Some(value) = self.value(part, n, budget)? else { return Ok(None) };
            values.push((is_inverted, value));
        }
        self.combine(&expr.kind, &values, n, budget)
    }

    #[inline(never)]
    fn combine(
        &mut self,
        kind: &ExprKind,
        parts: &[(bool, Rational)],
        n: usize,
        budget: &Budget,
    ) -> Work<Option<Rational>> {
        let whole = |place: usize| parts[place].1.to_i64();
        budget.spend(parts.iter().fold(5, |cost: usize, part| cost.saturating_add(part.1.cost())))?;
        Ok(Some(match kind {
            ExprKind::Number(value) => value.clone(),
            ExprKind::Name(name) => return Ok(self.constant(*name)),
            ExprKind::Product(_) if parts.iter().any(|(divides, part)| *divides && part.is_zero()) => return Ok(None),
            ExprKind::Sum(_) | ExprKind::Product(_) => {
                let is_sum = matches!(kind, ExprKind::Sum(_));
                let mut total = Rational::from(i32::from(!is_sum));
                for (is_inverted, part) in parts {
                    check_number_bits(total.charged_bits() + part.charged_bits()).and(budget.spend(total.cost()))?;
                    total = match (is_sum, is_inverted) {
                        (true, false) => &total + part,
                        (true, true) => &total - part,
                        (false, false) => &total * part,
                        (false, true) => &total / part,
                    };
                }
                total
            }
            ExprKind::Power(..) => {
                let (base, Some(exponent)) = (&parts[0].1, whole(1)) else { return Ok(None) };
                if exponent < 0 && base.is_zero() {
                    return Ok(None);
                }
                check_number_bits(base.charged_bits_of_power(exponent.unsigned_abs()))?;
                let power = base.pow(exponent.unsigned_abs());
                if exponent < 0 { power.inverse() } else { power }
            }
            ExprKind::Discrete(Discrete::Index, _) => n.into(),
            ExprKind::Discrete(function, arguments) => match (function, whole(parts.len() - 1), &parts[0].1) {
                (Discrete::Term, Some(index), _) => self.term(self.series(&arguments[0]), index, budget)?,
                (Discrete::Factorial, Some(count @ 0..), top) => falling(top, 1, count, budget)?,
                (Discrete::DoubleFactorial, Some(count @ -1..), top) => falling(top, 2, (count + 1) / 2, budget)?,
                (Discrete::Binomial, Some(count @ 0..), top) => {
                    &falling(top, 1, count, budget)? / &falling(&count.into(), 1, count, budget)?
                }
                // Systems differ on two negative integers, the lower one not above the upper.
                (Discrete::Binomial, Some(count), top) if top.to_i64().is_none_or(|top| top >= 0 || top < count) => {
                    Rational::ZERO
                }
                _ => return Ok(None),
            },
            _ => unreachable!("a claim has no other parts"),
        }))
    }
}
