//! Random documents that mix every construction, and are valid by construction.

use num_traits::{One, Zero};

use super::species::{CONSTRUCTORS, constraint, empty_document, subjects};
use super::{Rng, pick};
use crate::naive::evaluate::Evaluator;
use crate::naive::expression::{Constraint, Definition, Document, Expr, Operator, POLYNOMIAL_LENGTH, Subject};
use crate::naive::expression::{integer, name, number};
use crate::naive::field::{Q, fraction};
use crate::naive::series::Series;

pub const FUNCTIONS: [&str; 13] =
    ["exp", "sin", "cos", "tan", "sec", "sinh", "cosh", "tanh", "sech", "arcsin", "arctan", "arsinh", "artanh"];

#[derive(Clone, Copy)]
pub struct Recipe {
    pub groups: usize,
    pub depth: usize,
    pub one_letter: bool,
    /// A constant other than 0.
    pub constant: fn(&mut Rng) -> Q,
}

impl Recipe {
    pub const MIXED: Recipe = Recipe { groups: 3, depth: 2, one_letter: false, constant: small };
}

pub fn small(rng: &mut Rng) -> Q {
    fraction(pick(rng, &[1, 1, 1, -1, -1, 2, -2, 3, 5]), pick(rng, &[1, 1, 1, 1, 2, 3]))
}

/// How many degrees of each name the generator knows, for the constant terms of their derivatives.
const KNOWN: usize = POLYNOMIAL_LENGTH + 1;

pub fn document(rng: &mut Rng, recipe: Recipe) -> Document {
    let mut document = empty_document(rng);
    if recipe.one_letter {
        (document.sorts, document.marks) = (1, 0);
    }
    let mut known = Vec::new();
    let groups = rng.usize(1..=recipe.groups);
    while document.groups.len() < groups {
        let closed = known.len();
        let evaluator = Evaluator { document: &document, names: known.clone() };
        let mut maker = Maker { rng, recipe, evaluator, closed, subtracts: true, is_lost: false };
        let (definitions, is_lost) = (maker.group(), maker.is_lost);
        let mut longer = document.clone();
        longer.groups.push(closed..closed + definitions.len());
        longer.definitions.extend(definitions);
        if !is_lost {
            let mut evaluator = Evaluator { document: &longer, names: known.clone() };
            evaluator.solve(closed..longer.definitions.len(), KNOWN);
            if evaluator.names.iter().all(|series| series.length >= POLYNOMIAL_LENGTH) {
                known = evaluator.names;
                document = longer;
            }
        }
    }
    document
}

struct Maker<'a> {
    rng: &'a mut Rng,
    recipe: Recipe,
    /// Of the names in the group it has only the initial values.
    evaluator: Evaluator<'a, Q>,
    /// The names before this one are outside the group.
    closed: usize,
    /// Whether a series may be made to vanish by subtracting its constant term. A recursion that
    /// starts from 0 and ends elsewhere would pass through irrational numbers.
    subtracts: bool,
    /// Set where a constant term was needed and not known.
    is_lost: bool,
}

impl Maker<'_> {
    fn letters(&self) -> usize {
        self.evaluator.document.letters()
    }

    fn letter(&mut self) -> Expr {
        Operator::Letter(self.rng.usize(..self.letters())).of([])
    }

    fn constant(&mut self) -> Q {
        (self.recipe.constant)(self.rng)
    }

    /// Opens a group of `size` names, and gives their values at 0.
    fn open(&mut self, size: usize, vanish: bool) -> Vec<Q> {
        let values: Vec<Q> = (0..size).map(|_| if vanish { Q::zero() } else { self.constant() }).collect();
        let letters = self.letters();
        self.evaluator.names.extend(values.iter().map(|value| Series::monomial(letters, 1, [0; 3], value.clone())));
        values
    }

    fn group(&mut self) -> Vec<Definition> {
        let (depth, closed, size, vanish) =
            (self.recipe.depth, self.closed, pick(self.rng, &[1, 1, 2, 3]), self.rng.bool());
        match self.rng.u8(..11) {
            0 | 1 => vec![Definition::Equation(self.any(depth + 1, closed))],
            2 => vec![Definition::Polynomial(self.polynomial())],
            3..=5 => {
                self.subtracts = vanish;
                let values = self.open(size, vanish);
                // Only earlier names stand unguarded, so the Jacobian is nilpotent.
                let mut body = |place| self.vanishing(depth - 1, place) + self.guarded(depth);
                (closed..).zip(values).map(|(place, value)| Definition::Equation(number(value) + body(place))).collect()
            }
            6 | 7 if self.letters() == 1 => self.ordinary(size, vanish),
            6 | 7 => vec![self.partial(vanish)],
            8 if self.letters() == 1 => self.all_kinds(),
            8 => {
                let few = Constraint::Compare(Subject::Letter(0), "<", self.rng.usize(2..=POLYNOMIAL_LENGTH));
                vec![Definition::PolynomialInFirst(Operator::Restrict(few).of([self.any(depth, closed)]))]
            }
            _ => {
                let initial = self.open(size.min(2), vanish);
                self.implicit(initial)
            }
        }
    }

    fn polynomial(&mut self) -> Expr {
        let below = |letter: usize, bound| Constraint::Compare(Subject::Letter(letter), "<", bound);
        let first = below(0, POLYNOMIAL_LENGTH + 1 - self.letters());
        if self.letters() == 1 && self.rng.bool() {
            let few = Constraint::Compare(Subject::Card, "<", POLYNOMIAL_LENGTH);
            let linear = number(self.constant()) + self.letter();
            return Operator::Construct(pick(self.rng, &CONSTRUCTORS), Some(few)).of([linear]);
        }
        let all = (1..self.letters()).fold(first, |all, letter| Constraint::And(all.into(), below(letter, 2).into()));
        let small = Constraint::Compare(Subject::Size, "<", POLYNOMIAL_LENGTH);
        let which = if self.evaluator.document.marks == 0 && self.rng.bool() { small } else { all };
        Operator::Restrict(which).of([self.any(self.recipe.depth, self.closed)])
    }

    fn ordinary(&mut self, size: usize, vanish: bool) -> Vec<Definition> {
        let mut initial: Vec<Vec<Q>> = self.open(size, vanish).into_iter().map(|value| vec![value]).collect();
        let second_order = self.rng.u8(..3) == 0;
        if second_order {
            initial[0].push(self.constant());
        }
        let equation = |initial| {
            let mut slope = self.any(self.recipe.depth, self.closed + size);
            if second_order {
                let lower = Operator::Derivative(0).of([name(self.closed)]);
                slope = slope + lower * self.any(1, self.closed + size);
            }
            Definition::Differential(vec![slope], initial)
        };
        initial.into_iter().map(equation).collect()
    }

    /// An unknown of `solve`, a differential equation and a plain one, in one recursion.
    fn all_kinds(&mut self) -> Vec<Definition> {
        let (depth, closed) = (self.recipe.depth, self.closed);
        let initial = self.open(2, false);
        self.open(1, true);
        let mut group = self.implicit(vec![initial[0].clone()]);
        group.push(Definition::Differential(vec![self.any(depth, closed + 3)], vec![initial[1].clone()]));
        group.push(Definition::Equation(self.vanishing(depth - 1, closed + 2) + self.guarded(depth)));
        group
    }

    /// df = φ(f) dh is solvable whatever φ and h are.
    fn partial(&mut self, vanish: bool) -> Definition {
        let potential = self.any(1, self.closed);
        let initial = self.open(1, vanish);
        let offset = name(self.closed) - number(initial[0].clone());
        let factor = match self.rng.bool() {
            true => Operator::Function(pick(self.rng, &FUNCTIONS)).of([offset]),
            false => Operator::Power(self.rng.usize(1..3)).of([name(self.closed)]),
        } + number(self.constant());
        let slope = |letter| Operator::Derivative(letter).of([potential.clone()]) * factor.clone();
        Definition::Differential((0..self.letters()).map(slope).collect(), initial)
    }

    /// Fixed-point equations, disguised by a matrix of determinant other than 0 and by an invertible function.
    fn implicit(&mut self, initial: Vec<Q>) -> Vec<Definition> {
        let size = initial.len();
        let rests: Vec<Expr> =
            (0..size).map(|_| self.vanishing(1, self.closed) + self.guarded(self.recipe.depth)).collect();
        let offsets: Vec<Expr> = (0..size).map(|k| name(self.closed + k) - number(initial[k].clone())).collect();
        let corner = if self.rng.bool() { self.constant() } else { Q::zero() };
        let rows = match size {
            1 => vec![vec![self.constant()]],
            _ => {
                let (other, last) = (self.constant(), self.constant());
                vec![vec![corner.clone(), other.clone()], vec![(&corner * &last + self.constant()) / other, last]]
            }
        };
        let definition = |(k, row): (usize, &Vec<Q>)| {
            let disguise = pick(self.rng, &[None, None, Some("exp"), Some("sin")]);
            let equation = [&offsets, &rests].map(|column| {
                let sum =
                    row.iter().zip(column).map(|(a, b)| number(a.clone()) * b.clone()).reduce(|a, b| a + b).unwrap();
                disguise.into_iter().fold(sum, |sum, function| Operator::Function(function).of([sum]))
            });
            Definition::Implicit {
                initial: initial[k].clone(),
                fixed: number(initial[k].clone()) + rests[k].clone(),
                equation: equation.into(),
            }
        };
        rows.iter().enumerate().map(definition).collect()
    }

    /// It vanishes, and its terms need only lower ones of the group's names.
    fn guarded(&mut self, depth: usize) -> Expr {
        let names = self.evaluator.names.len();
        match self.rng.u8(..5) {
            0 => self.vanishing(depth - 1, names) * self.vanishing(depth - 1, names),
            1 => {
                let several = Constraint::Compare(Subject::Card, ">=", 2);
                Operator::Construct(pick(self.rng, &CONSTRUCTORS), Some(several)).of([self.vanishing(depth - 1, names)])
            }
            2 if self.letters() == 1 => Operator::Integral.of([self.any(depth, names)]),
            _ => self.letter() * self.any(depth, names),
        }
    }

    fn vanishing(&mut self, depth: usize, names: usize) -> Expr {
        let expr = self.any(depth, names);
        let series = self.evaluator.evaluate(&expr, 1);
        self.is_lost |= series.length == 0;
        match series.at([0; 3]) {
            _ if !self.subtracts && names > self.closed => self.letter() * expr,
            constant if constant.is_zero() => expr,
            constant if self.rng.bool() => expr - number(constant),
            _ => self.letter() * expr,
        }
    }

    /// Over the names before `names`.
    fn any(&mut self, depth: usize, names: usize) -> Expr {
        if depth == 0 {
            return match self.rng.u8(..8) {
                0..=2 if names > self.closed => name(self.rng.usize(self.closed..names)),
                0..=4 if names > 0 => name(self.rng.usize(..names)),
                5 => number(self.constant()),
                _ => self.letter(),
            };
        }
        let (depth, closed, letters) = (depth - 1, self.closed, self.letters());
        match self.rng.u8(..23) {
            0 | 1 => self.any(depth, names) + self.any(depth, names),
            2 => self.any(depth, names) - self.any(depth, names),
            3 | 4 => self.any(depth, names) * self.any(depth, names),
            5 => number(self.constant()) * self.any(depth, names),
            6 => self.any(depth, names) / (number(self.constant()) + self.vanishing(depth, names)),
            7 => Operator::Power(self.rng.usize(..4)).of([self.any(depth, names)]),
            8 => {
                let (above, below) =
                    pick(self.rng, &[(1, 2), (1, 2), (-1, 2), (3, 2), (1, 3), (-2, 3), (-1, 1), (-2, 1)]);
                let root = if self.rng.bool() { Q::one() } else { self.constant() };
                let root = if below % 2 == 0 { num_traits::abs(root) } else { root };
                let base = number(root.pow(below)) + self.vanishing(depth, names);
                Operator::Root(fraction(above.into(), below.into()), root.pow(above)).of([base])
            }
            9 | 10 => Operator::Function(pick(self.rng, &FUNCTIONS)).of([self.vanishing(depth, names)]),
            11 => Operator::Function("log").of([integer(1) + self.vanishing(depth, names)]),
            12 | 13 => {
                let which = self.rng.bool().then(|| constraint(self.rng, &[Subject::Card]));
                Operator::Construct(pick(self.rng, &CONSTRUCTORS), which).of([self.vanishing(depth, names)])
            }
            14 => {
                let few = Constraint::Compare(
                    Subject::Card,
                    pick(self.rng, &["=", "<="]),
                    self.rng.usize(..POLYNOMIAL_LENGTH),
                );
                Operator::Construct(pick(self.rng, &CONSTRUCTORS), Some(few)).of([self.any(depth, names)])
            }
            15 => Operator::Restrict(constraint(self.rng, &subjects(letters))).of([self.any(depth, closed)]),
            16 => Operator::Derivative(self.rng.usize(..letters)).of([self.any(depth, closed)]),
            17 if letters == 1 => Operator::Integral.of([self.any(depth, names)]),
            18..=20 if closed > 0 => {
                let outer = self.rng.usize(..closed);
                let free = match self.evaluator.document.definitions[outer] {
                    Definition::Polynomial(_) => letters,
                    Definition::PolynomialInFirst(_) => 1,
                    _ => 0,
                };
                let argument =
                    |letter| if letter < free { self.any(depth, names) } else { self.vanishing(depth, names) };
                Operator::Compose(outer).of((0..letters).map(argument))
            }
            21 => Operator::Exponential.of([integer(1) + self.vanishing(depth, names), self.letter() + self.any(0, 0)]),
            _ => self.any(0, names),
        }
    }
}

/// Adds, to a document in one letter, a name that uses a quotient which cancels.
pub fn add_quotient(rng: &mut Rng, document: &mut Document) {
    let names = document.definitions.len();
    let x = || Operator::Letter(0).of([]);
    let some = |rng: &mut Rng| name(rng.usize(..names));
    let zeros = rng.usize(1..3);
    let simple = Operator::Function(pick(rng, &["sin", "tanh", "arcsin"]))
        .of([number(small(rng)) * x() + x() * x() * some(rng)]);
    let numerator = Operator::Power(zeros + rng.usize(..2)).of([Operator::Function("exp").of([x()]) - integer(1)]);
    let quotient = numerator * some(rng) / Operator::Power(zeros).of([simple]);
    let user = match rng.u8(..5) {
        0 => name(names) + some(rng),
        1 => name(names) * name(names),
        2 => Operator::Derivative(0).of([name(names)]),
        3 => some(rng) / (number(small(rng)) + x() * name(names)),
        _ => name(names) - x() / Operator::Function("sinh").of([x()]),
    };
    document.definitions.extend([Definition::Equation(quotient), Definition::Equation(user)]);
    document.groups.extend([names..names + 1, names + 1..names + 2]);
}
