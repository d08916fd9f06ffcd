//! The value of an exponent, which may be written with arithmetic and named constants.

use crate::algebra::Rational;
use crate::budget::{Budget, Work};
use crate::limits;
use crate::syntax::ast::{Definition, Expr, ExprKind, Program};

/// The exponent, if it is a natural number within the limit.
pub(super) fn natural(exponent: &Expr, program: &Program, budget: &Budget) -> Work<Option<u64>> {
    let value = constant(exponent, program, 0, budget);
    // A budget that has run out stays so.
    budget.spend(1)?;
    Ok(value.and_then(|value| u64::try_from(value.to_i64()?).ok()).filter(|&value| value <= limits::EXPONENT))
}

fn constant(expr: &Expr, program: &Program, depth: usize, budget: &Budget) -> Option<Rational> {
    budget.spend(10).ok()?;
    let inner = |expr| if depth < limits::NESTING { constant(expr, program, depth + 1, budget) } else { None };
    match &expr.kind {
        ExprKind::Number(number) => Some(number.clone()),
        ExprKind::Name(name) => match &program.names[*name].definition {
            Definition::Equation(body) => inner(body),
            _ => None,
        },
        ExprKind::Sum(summands) => summands.iter().try_fold(Rational::ZERO, |sum, (subtracted, summand)| {
            inner(summand).map(|value| if *subtracted { &sum - &value } else { &sum + &value })
        }),
        ExprKind::Product(factors) => factors.iter().try_fold(Rational::ONE, |product, (divides, factor)| {
            let value = inner(factor).filter(|value| !(*divides && value.is_zero()))?;
            Some(if *divides { &product / &value } else { &product * &value })
        }),
        ExprKind::Power(base, exponent) => {
            let (base, exponent) = (inner(base)?, inner(exponent)?.to_i64()?);
            let fits = base.bits().saturating_mul(exponent.unsigned_abs()) <= limits::NUMBER_BITS;
            let power = fits.then(|| base.pow(exponent.unsigned_abs()))?;
            if exponent >= 0 { Some(power) } else { (!power.is_zero()).then(|| power.inverse()) }
        }
        _ => None,
    }
}
