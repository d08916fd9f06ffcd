//! A twin of a document that is written differently, and changes planted in one.

use super::series::{FUNCTIONS, small};
use super::species::{CONSTRUCTORS, constraint, subjects};
use super::{Rng, pick};
use crate::naive::expression::{Constraint, Definition, Document, Expr, Operator, Subject, integer, number};
use crate::naive::field::fraction;

/// Appends a rewritten copy of every definition. The twin of name k is name k + the number of names before.
pub fn add_twins(rng: &mut Rng, document: &mut Document) {
    let names = document.definitions.len();
    for mut twin in document.definitions.clone() {
        // Rewriting could hide that it is a polynomial.
        let rewrites = !matches!(twin, Definition::Polynomial(_) | Definition::PolynomialInFirst(_));
        for expr in twin.expressions() {
            visit(expr, &mut |expr| {
                if let Operator::Name(place) | Operator::Compose(place) = &mut expr.operator {
                    *place += names;
                }
                if rewrites && rng.u8(..4) == 0 {
                    *expr = rewritten(rng, expr.clone());
                }
            });
        }
        document.definitions.push(twin);
    }
    let twins: Vec<_> = document.groups.iter().map(|group| group.start + names..group.end + names).collect();
    document.groups.extend(twins);
}

/// Operands first.
fn visit(expr: &mut Expr, change: &mut impl FnMut(&mut Expr)) {
    expr.operands.iter_mut().for_each(|operand| visit(operand, change));
    change(expr);
}

fn rewritten(rng: &mut Rng, expr: Expr) -> Expr {
    let Some(first) = expr.operands.first().cloned() else { return expr };
    let (a, b) = (|| first.clone(), || expr.operands[1].clone());
    let of = |function, argument| Operator::Function(function).of([argument]);
    let not = |which: &Constraint| Constraint::Not(which.clone().into());
    let (one, half) = (|| integer(1), || a() / integer(2));
    let root = |above, base| Operator::Root(fraction(above, 2), fraction(1, 1)).of([base]);
    match &expr.operator {
        Operator::Add => b() + a(),
        Operator::Subtract => integer(-1) * (b() - a()),
        Operator::Multiply => pick(rng, &[b() * a(), (a() + one()) * b() - b()]),
        Operator::Divide => (a() + b()) / b() - one(),
        Operator::Power(exponent) if *exponent > 0 => a() * Operator::Power(exponent - 1).of([a()]),
        Operator::Function("exp") => {
            pick(rng, &[of("exp", half()) * of("exp", half()), of("sinh", a()) + of("cosh", a())])
        }
        Operator::Function("log") => of("log", a() * a()) / integer(2),
        Operator::Function("sin") => integer(2) * of("sin", half()) * of("cos", half()),
        Operator::Function("cos") => one() - integer(2) * of("sin", half()) * of("sin", half()),
        Operator::Function("tan") => of("sin", a()) / of("cos", a()),
        Operator::Function("sec") => one() / of("cos", a()),
        Operator::Function("sinh") => of("exp", a()) - of("cosh", a()),
        Operator::Function("cosh") => root(1, one() + of("sinh", a()) * of("sinh", a())),
        Operator::Function("tanh") => of("sinh", a()) * of("sech", a()),
        Operator::Function("arcsin") => of("arctan", a() * root(-1, one() - a() * a())),
        Operator::Function("arsinh") => of("log", a() + root(1, one() + a() * a())),
        Operator::Function("artanh") => of("log", (one() + a()) / (one() - a())) / integer(2),
        Operator::Construct("SET", None) => of("exp", a()),
        Operator::Construct("SEQ", None) => {
            pick(rng, &[one() / (one() - a()), of("exp", Operator::Construct("CYC", None).of([a()]))])
        }
        Operator::Construct("CYC", None) => integer(0) - of("log", one() - a()),
        Operator::Restrict(which) => a() - Operator::Restrict(not(which)).of([a()]),
        Operator::Integral => integer(2) * Operator::Integral.of([half()]),
        _ => expr.clone(),
    }
}

/// A small multiple of a monomial of this degree.
pub fn monomial(rng: &mut Rng, letters: usize, degree: usize) -> Expr {
    let mut exponents = vec![0; letters];
    (0..degree).for_each(|_| exponents[rng.usize(..letters)] += 1);
    let power = |(letter, &exponent)| Operator::Power(exponent).of([Operator::Letter(letter).of([])]);
    exponents.iter().enumerate().map(power).fold(number(small(rng)), |product, power| product * power)
}

/// Adds a monomial of a positive degree to a random part of an expression. Whatever vanished still does.
pub fn plant(rng: &mut Rng, expr: &mut Expr, letters: usize, degree: usize) {
    // A derivative would bring the monomial down to the constant term, and may be one of an unknown.
    if expr.operands.is_empty() || matches!(expr.operator, Operator::Derivative(_)) || rng.u8(..4) == 0 {
        *expr = expr.clone() + monomial(rng, letters, degree);
    } else {
        let operand = rng.usize(..expr.operands.len());
        plant(rng, &mut expr.operands[operand], letters, degree);
    }
}

/// Changes one detail of a definition, which may leave the document faulty.
pub fn change_detail(rng: &mut Rng, definition: &mut Definition, letters: usize) {
    if let Definition::Differential(_, initial) = definition
        && rng.bool()
    {
        let place = rng.usize(..initial.len());
        return initial[place] += small(rng);
    }
    // The last expression of an unknown is not printed.
    let printed = if matches!(definition, Definition::Implicit { .. }) { 2 } else { 1 };
    let mut expr = definition.expressions().swap_remove(rng.usize(..printed));
    while !expr.operands.is_empty() && rng.u8(..3) > 0 {
        let operand = rng.usize(..expr.operands.len());
        expr = &mut expr.operands[operand];
    }
    match &mut expr.operator {
        Operator::Number(value) => *value += small(rng),
        Operator::Letter(letter) | Operator::Derivative(letter) if letters > 1 => *letter = (*letter + 1) % letters,
        Operator::Name(place) | Operator::Compose(place) => *place = place.saturating_sub(1),
        Operator::Power(exponent) => *exponent += 1,
        Operator::Root(exponent, _) => *exponent = -&*exponent,
        Operator::Function(function) => *function = pick(rng, &FUNCTIONS),
        Operator::Construct(constructor, _) if rng.bool() => *constructor = pick(rng, &CONSTRUCTORS),
        Operator::Construct(_, which) => *which = Some(constraint(rng, &[Subject::Card])),
        Operator::Restrict(which) => *which = constraint(rng, &subjects(letters)),
        Operator::Add => expr.operator = Operator::Subtract,
        Operator::Subtract | Operator::Divide | Operator::Exponential => expr.operands.swap(0, 1),
        _ => *expr = expr.clone() + monomial(rng, letters, 3),
    }
}
