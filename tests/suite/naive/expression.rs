//! Series documents as the tests build them, and their text.

use num_traits::{One, Signed};

use super::field::{Q, fraction};
use super::series::Index;

#[derive(Clone, Debug)]
pub struct Expr {
    pub operator: Operator,
    pub operands: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub enum Operator {
    Number(Q),
    Letter(usize),
    Name(usize),
    Add,
    Subtract,
    Multiply,
    Divide,
    Power(usize),
    /// An exponent, and the constant term of the power.
    Root(Q, Q),
    /// A base that starts with 1, to the power of a series.
    Exponential,
    Function(&'static str),
    Construct(&'static str, Option<Constraint>),
    Restrict(Constraint),
    Derivative(usize),
    Integral,
    Compose(usize),
}

#[derive(Clone, Debug)]
pub enum Constraint {
    Compare(Subject, &'static str, usize),
    Residue(Subject, usize, usize),
    Not(Box<Constraint>),
    And(Box<Constraint>, Box<Constraint>),
    Or(Box<Constraint>, Box<Constraint>),
}

#[derive(Clone, Copy, Debug)]
pub enum Subject {
    Card,
    Size,
    Letter(usize),
}

#[derive(Clone, Debug)]
pub enum Definition {
    Equation(Expr),
    /// An equation whose series has a total degree below `POLYNOMIAL_LENGTH`.
    Polynomial(Expr),
    /// The same in the first letter alone.
    PolynomialInFirst(Expr),
    /// A right side for each letter, and the initial values.
    Differential(Vec<Expr>, Vec<Q>),
    /// The unknown's value at 0, a `fixed` that it equals, and an equation that says so with the others of its group.
    Implicit {
        initial: Q,
        fixed: Expr,
        equation: Box<[Expr; 2]>,
    },
}

pub const POLYNOMIAL_LENGTH: usize = 4;

#[derive(Clone, Debug)]
pub struct Document {
    pub sorts: usize,
    pub marks: usize,
    pub definitions: Vec<Definition>,
    /// Stretches of definitions that may use each other, and those before them.
    pub groups: Vec<std::ops::Range<usize>>,
}

impl Operator {
    pub fn of(self, operands: impl IntoIterator<Item = Expr>) -> Expr {
        Expr { operator: self, operands: operands.into_iter().collect() }
    }
}

pub fn number(value: Q) -> Expr {
    Operator::Number(value).of([])
}

pub fn integer(value: i64) -> Expr {
    number(fraction(value, 1))
}

pub fn name(place: usize) -> Expr {
    Operator::Name(place).of([])
}

macro_rules! operators {
    ($($trait:ident $method:ident $operator:ident),*) => {$(
        impl std::ops::$trait for Expr {
            type Output = Expr;
            fn $method(self, other: Expr) -> Expr {
                Operator::$operator.of([self, other])
            }
        }
    )*};
}
operators!(Add add Add, Sub sub Subtract, Mul mul Multiply, Div div Divide);

impl Constraint {
    /// For `card`, the number of components stands first in the index.
    pub fn holds(&self, index: Index, sorts: usize) -> bool {
        let value = |subject: &Subject| match subject {
            Subject::Card => index[0],
            Subject::Size => index[..sorts].iter().sum(),
            Subject::Letter(letter) => index[*letter],
        };
        match self {
            Constraint::Compare(subject, "!=", bound) => value(subject) != *bound,
            Constraint::Compare(subject, signs, bound) => {
                signs.contains(["<", "=", ">"][(value(subject).cmp(bound) as i8 + 1) as usize])
            }
            Constraint::Residue(subject, modulus, residue) => value(subject) % modulus == *residue,
            Constraint::Not(inner) => !inner.holds(index, sorts),
            Constraint::And(a, b) => a.holds(index, sorts) && b.holds(index, sorts),
            Constraint::Or(a, b) => a.holds(index, sorts) || b.holds(index, sorts),
        }
    }
}

impl Definition {
    pub fn expressions(&mut self) -> Vec<&mut Expr> {
        match self {
            Definition::Equation(body) | Definition::Polynomial(body) | Definition::PolynomialInFirst(body) => {
                vec![body]
            }
            Definition::Differential(slopes, _) => slopes.iter_mut().collect(),
            Definition::Implicit { fixed, equation, .. } => equation.iter_mut().chain([fixed]).collect(),
        }
    }
}

impl Document {
    pub fn letters(&self) -> usize {
        self.sorts + self.marks
    }

    fn letter(&self, letter: usize) -> &'static str {
        if letter < self.sorts { ["x", "y", "w"][letter] } else { ["u", "v"][letter - self.sorts] }
    }

    /// The declarations and definitions. The name at place k is `Ak`.
    pub fn text(&self) -> String {
        let list = |letters: std::ops::Range<usize>| letters.map(|k| self.letter(k)).collect::<Vec<_>>().join(", ");
        let mut lines = vec![format!("vars {}", list(0..self.sorts))];
        lines.extend((self.marks > 0).then(|| format!("marks {}", list(self.sorts..self.letters()))));
        for group in &self.groups {
            let (unknowns, others): (Vec<_>, Vec<_>) =
                group.clone().partition(|&place| matches!(self.definitions[place], Definition::Implicit { .. }));
            let equations: Vec<String> = unknowns.into_iter().map(|place| self.definition(place)).collect();
            lines.extend((!equations.is_empty()).then(|| format!("solve {}", equations.join(", "))));
            lines.extend(others.into_iter().map(|place| self.definition(place)));
        }
        lines.join("\n") + "\n"
    }

    fn definition(&self, place: usize) -> String {
        match &self.definitions[place] {
            Definition::Equation(body) | Definition::Polynomial(body) | Definition::PolynomialInFirst(body) => {
                format!("A{place} = {}", self.write(body))
            }
            Definition::Implicit { initial, equation, .. } => {
                format!("{} = {}, A{place}(0) = {initial}", self.write(&equation[0]), self.write(&equation[1]))
            }
            Definition::Differential(slopes, initial) => {
                let primed = |order: usize| format!("A{place}{}", "'".repeat(order));
                let equations = slopes.iter().enumerate().map(|(letter, slope)| match slopes.len() {
                    1 => format!("{} = {}", primed(initial.len()), self.write(slope)),
                    _ => format!("diff(A{place}, {}) = {}", self.letter(letter), self.write(slope)),
                });
                let values = initial.iter().enumerate().map(|(order, value)| format!("{}(0) = {value}", primed(order)));
                equations.chain(values).collect::<Vec<_>>().join(", ")
            }
        }
    }

    pub fn write(&self, expr: &Expr) -> String {
        let operands: Vec<String> = expr.operands.iter().map(|operand| self.write(operand)).collect();
        let all = operands.join(", ");
        match &expr.operator {
            Operator::Number(value) if value.denom().is_one() && !value.is_negative() => value.to_string(),
            Operator::Number(value) => format!("({value})"),
            Operator::Letter(letter) => self.letter(*letter).into(),
            Operator::Name(place) => format!("A{place}"),
            Operator::Add => format!("({})", operands.join(" + ")),
            Operator::Subtract => format!("({})", operands.join(" - ")),
            Operator::Multiply => format!("({})", operands.join(" * ")),
            Operator::Divide => format!("({})", operands.join(" / ")),
            Operator::Exponential => format!("({})", operands.join(" ^ ")),
            Operator::Power(exponent) => format!("({all}^{exponent})"),
            Operator::Root(exponent, _) if *exponent == fraction(1, 2) => format!("sqrt({all})"),
            Operator::Root(exponent, _) => format!("({all}^({exponent}))"),
            Operator::Function(function) | Operator::Construct(function, None) => format!("{function}({all})"),
            Operator::Construct(constructor, Some(which)) => {
                format!("{constructor}({all}, {})", self.constraint(which))
            }
            Operator::Restrict(which) => format!("restrict({all}, {})", self.constraint(which)),
            Operator::Derivative(letter) => format!("diff({all}, {})", self.letter(*letter)),
            Operator::Integral => format!("integral({all})"),
            Operator::Compose(place) => format!("A{place}({all})"),
        }
    }

    fn constraint(&self, constraint: &Constraint) -> String {
        let word = |subject: &Subject| match subject {
            Subject::Card => "card",
            Subject::Size => "size",
            Subject::Letter(letter) => self.letter(*letter),
        };
        match constraint {
            Constraint::Compare(subject, signs, bound) => format!("{} {signs} {bound}", word(subject)),
            Constraint::Residue(subject, modulus, residue) => format!("{} mod {modulus} = {residue}", word(subject)),
            Constraint::Not(inner) => format!("not ({})", self.constraint(inner)),
            Constraint::And(a, b) => format!("({} and {})", self.constraint(a), self.constraint(b)),
            Constraint::Or(a, b) => format!("({} or {})", self.constraint(a), self.constraint(b)),
        }
    }
}
