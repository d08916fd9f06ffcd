//! Questions about power series.

use super::session::Session;
use super::{Body, Index, Term, Verdict, Witness};
use crate::algebra::{Poly, Rational};
use crate::budget::{Phase, Stop, Work};
use crate::count::{Counter, Region, coefficient, one_term, stream_terms, times_factorials};
use crate::prove::{Operand, Outcome, Relations, SeriesSearch, decide_series, missing_method, shortcut};
use crate::series::{Fraction, Graph, Id, Series};
use crate::syntax::ast::{Ask, Place, PlaceKind};
use crate::syntax::{Halt, problems};
use crate::system::compile;

/// An ordinary and an exponential series are compared up to this term.
const TERMWISE: usize = 100;

const FURTHER_LETTERS: &str = "In the proof, the sums over repeated components are further letters. Sums share a letter \
    where their components are proved alike, which holds by induction on the size.";

problems! {
    Problem {
        NoSystem =>
            "this series has no polynomial system y' = P(y): it rests on a singular equation, a parameter, a recursion through a derivative or a composition, or a function of a quotient that cancels",
            "`terms` and `check` take it as it is";
        NoSystemUnlabelled =>
            "this series has no polynomial system y' = P(y): it holds an unlabelled set or cycle that is unbounded or recursive",
            "`terms` and `check` take it as it is";
    }
}

/// The sides of a check.
struct Comparison {
    /// Each over the monomial with the exponents `pole`.
    numerators: [Id; 2],
    pole: Vec<usize>,
    /// The numerators times a common denominator, whose first term is at `shift`.
    pair: (Id, Id),
    shift: Vec<usize>,
}

impl Session<'_> {
    /// The operands, with the definitions that they need checked. Only those of a check may have poles.
    pub fn read_series(&mut self) -> Result<Vec<Series>, Halt> {
        self.read_all(&self.question.operands)
    }

    pub fn read_all(&mut self, operands: &[crate::syntax::ast::Expr]) -> Result<Vec<Series>, Halt> {
        let document = (self.program, self.source);
        self.model.prepare(operands, document, self.budget)?;
        self.own_nodes = Some(self.model.graph.end());
        let mut all = Vec::new();
        for operand in operands {
            let reading =
                self.model.read(operand, matches!(self.question.ask, Ask::Check { .. }), document, self.budget)?;
            for note in reading.notes {
                self.notes.extend((!self.notes.iter().any(|known| **known == *note)).then(|| note.to_string()));
            }
            all.push(reading.series);
        }
        Ok(all)
    }

    /// How many exponents of an index bring their factorials into a term.
    pub fn factorials(&self) -> usize {
        if self.program.ordinary { 0 } else { self.model.graph.labelled }
    }

    pub fn about_series(&mut self) -> Result<Body, Halt> {
        if let Ask::Claim { from, initial } = &self.question.ask {
            return self.claim(*from, initial);
        }
        let (operands, budget) = (self.read_series()?, self.budget);
        let first = operands[0].numerator;
        budget.enter(Phase::Counting);
        Ok(match &self.question.ask {
            Ask::Terms { to } => self.series_terms(first, *to, self.factorials())?,
            Ask::Taylor { to } => self.series_terms(first, *to, 0)?,
            Ask::Coeff { at: Place { kind: PlaceKind::Index(index), .. } } => {
                let (counter, factorials) = (Counter::new(&self.model.graph, first, budget)?, self.factorials());
                let mut find = |bounds: &[usize]| shortcut(&mut self.model.graph, (first, &counter), bounds, budget);
                let value = one_term(&counter, (index, factorials), &mut find, budget)?;
                Body::Coeff { complete: true, value: Some(value) }
            }
            Ask::Check { to } => self.check_series(&operands, *to)?,
            Ask::Termwise { ordinary_left } => self.compare_termwise([first, operands[1].numerator], *ordinary_left)?,
            Ask::System => {
                budget.enter(Phase::Compiling);
                let Fraction { numerator, denominator } = self.regular_fractions(&operands)?.remove(0);
                let roots: Vec<Id> = [numerator].into_iter().chain(denominator.map(|below| below.0)).collect();
                let (system, polys) = compile(&mut self.model.graph, &roots, budget)?;
                Body::System { complete: true, system: Some(self.compiled(&system, &polys)?) }
            }
            Ask::Relations { to } => {
                self.regular_fractions(&operands).and_then(|all| Ok(self.series_relations(&all, *to)?))?
            }
            Ask::Recurrence => self.recurrence(first)?,
            Ask::Equation => self.equation(first)?,
            Ask::Claim { .. } => unreachable!("its operands are no series"),
            Ask::List { at, .. } | Ask::Sample { at, .. } => self.structures(at)?,
            Ask::Coeff { .. } | Ask::Commutative | Ask::Equivalent(_) => {
                unreachable!("only a process document has these")
            }
        })
    }

    /// The operands as quotients of series that have a polynomial system.
    fn regular_fractions(&mut self, operands: &[Series]) -> Result<Vec<Fraction>, Halt> {
        let graph = &mut self.model.graph;
        let fraction = |(series, expr): (&Series, &crate::syntax::ast::Expr)| {
            let fraction = graph.fraction(series.numerator, self.budget)?;
            let below = fraction.denominator.as_ref().map_or(fraction.numerator, |below| below.0);
            if graph.is_regular(&[fraction.numerator, below]) {
                Ok(fraction)
            } else if graph.has_polya(&[series.numerator]) {
                Err(Problem::NoSystemUnlabelled.at(expr.span).into())
            } else {
                Err(Problem::NoSystem.at(expr.span).into())
            }
        };
        operands.iter().zip(&self.question.operands).map(fraction).collect()
    }

    fn series_terms(&mut self, series: Id, to: Option<usize>, factorials: usize) -> Work<Body> {
        let to = self.last_term(to);
        let row = (to + 1).saturating_pow(self.model.graph.letters.len() as u32 - 1);
        let first = self.table.pass_held_rows(row);
        let mut emit = |indices: Vec<Vec<usize>>, values: Vec<String>| {
            self.table.extend(
                indices.into_iter().zip(values).map(|(at, value)| Term { at: Index::Exponents(at), value }).collect(),
            )
        };
        let (graph, budget) = (&mut self.model.graph, self.budget);
        let (counter, bounds) = (Counter::new(graph, series, budget)?, vec![to; graph.letters.len()]);
        let mut find = |bounds: &[usize]| shortcut(graph, (series, &counter), bounds, budget);
        stream_terms(&counter, (first, &bounds, factorials), &mut find, &mut emit, budget)?;
        Ok(self.table.body(true))
    }

    /// The sides as they are compared: cross-multiplied, where they are quotients.
    pub fn cross_multiplied(&mut self, sides: &[Series]) -> Work<(Id, Id)> {
        self.comparison(sides).map(|comparison| comparison.pair)
    }

    fn comparison(&mut self, sides: &[Series]) -> Work<Comparison> {
        let (numerators, pole) = self.model.graph.over_one_monomial(sides);
        let numerators = [numerators[0], numerators[1]];
        let ([left, right], shift) = self.model.graph.cross_multiplied(numerators, self.budget)?;
        let total = pole.iter().chain(&shift).map(|&exponent| exponent as u64).sum::<u64>();
        self.shift = i32::try_from(total).map_err(|_| Stop::Memory)? as usize;
        Ok(Comparison { numerators, pole, pair: (left, right), shift })
    }

    fn check_series(&mut self, sides: &[Series], to: Option<usize>) -> Work<Body> {
        let (comparison, budget) = (self.comparison(sides)?, self.budget);
        let (graph, pairs) = (&mut self.model.graph, [comparison.pair]);
        budget.enter(Phase::Comparing);
        let index = match to {
            Some(to) => match SeriesSearch::new(graph, &pairs, budget)?.search(to + self.shift, budget)? {
                Some(index) => index,
                None => return Ok(self.unknown(None)),
            },
            None => match decide_series(graph, &pairs, self.options.strategy, budget) {
                Ok(Outcome::Refuted(index)) => index,
                Ok(Outcome::Proved(certificate)) => {
                    self.notes.extend(graph.has_polya(&[pairs[0].0, pairs[0].1]).then(|| FURTHER_LETTERS.into()));
                    return Ok(Body::Check(Verdict::Equal { certificate }));
                }
                Err(stop) => {
                    let missing = missing_method(graph, &[pairs[0].0, pairs[0].1]);
                    self.notes.extend(missing.map(String::from));
                    return Err(stop);
                }
            },
        };
        self.witness(&comparison, &index)
    }

    /// The witness, given the first index at which the compared pair differs.
    fn witness(&mut self, comparison: &Comparison, index: &[usize]) -> Work<Body> {
        let index: Vec<usize> = index.iter().zip(&comparison.shift).map(|(n, shift)| n - shift).collect();
        let within =
            index.iter().zip(&comparison.pole).map(|(n, pole)| n.checked_sub(*pole)).collect::<Option<Vec<_>>>();
        let at = within.unwrap_or_else(|| {
            let powers = self.program.letters.iter().zip(&comparison.pole).filter(|power| *power.1 > 0);
            let monomial: Vec<String> = powers.map(|(letter, pole)| format!("{letter}^{pole}")).collect();
            self.notes.push(format!(
                "The sides differ within a pole, so the witness is for both sides times {}.",
                monomial.join("*")
            ));
            index.clone()
        });
        let (graph, factorials, budget) = (&self.model.graph, self.factorials(), self.budget);
        let term = |side: Id| {
            if at == index {
                return coefficient(graph, side, &index, factorials, budget);
            }
            let plain = Counter::coefficient(graph, side, &index, 0, budget)?;
            times_factorials(&plain, &at[..factorials], budget)?.text(budget)
        };
        let (left, right) = (term(comparison.numerators[0])?, term(comparison.numerators[1])?);
        Ok(Body::Check(Verdict::Different { witness: Witness::new(Index::Exponents(at), left, right) }))
    }

    /// Compares the coefficients of one series with the counts of the other. No identity of series says that.
    fn compare_termwise(&mut self, sides: [Id; 2], ordinary_left: bool) -> Work<Body> {
        let (graph, budget) = (&self.model.graph, self.budget);
        budget.enter(Phase::Comparing);
        self.notes.push("One formula is ordinary and the other exponential, so only their terms are compared.".into());
        let counters = [Counter::new(graph, sides[0], budget)?, Counter::new(graph, sides[1], budget)?];
        let factorials = if ordinary_left { [0, graph.labelled] } else { [graph.labelled, 0] };
        for last in [TERMWISE / 10, TERMWISE / graph.letters.len().pow(2)] {
            let region = Region::of_degree(last, graph.letters.len());
            let mut indices = region.indices(|_| true, budget)?;
            crate::algebra::sort_by_key(&mut indices, |index| index.iter().sum::<usize>());
            let terms =
                |side: usize| counters[side].count(&region, &indices, factorials[side], budget)?.decimal(budget);
            let mut all = indices.iter().zip(terms(0)?.into_iter().zip(terms(1)?));
            if let Some((at, (left, right))) = all.find(|(_, (left, right))| left != right) {
                let witness = Witness::new(Index::Exponents(at.clone()), left, right);
                return Ok(Body::Check(Verdict::Different { witness }));
            }
            budget.report(|progress| progress.agree_to = progress.agree_to.max(last as i64));
        }
        Ok(self.unknown(None))
    }

    fn series_relations(&mut self, series: &[Fraction], degree: usize) -> Work<Body> {
        let (graph, budget, strategy) = (&mut self.model.graph, self.budget, self.options.strategy);
        let roots: Vec<Id> = series
            .iter()
            .flat_map(|series| [series.numerator, series.denominator.as_ref().map_or(series.numerator, |d| d.0)])
            .collect();
        budget.enter(Phase::Compiling);
        let (system, polys) = compile(graph, &roots, budget)?;
        let operand = |(series, pair): (&Fraction, &[Poly])| Operand {
            numerator: pair[0].clone(),
            denominator: series.denominator.as_ref().map(|(_, shift)| (pair[1].clone(), shift.iter().sum())),
        };
        let operands: Vec<Operand> = series.iter().zip(polys.chunks(2)).map(operand).collect();
        let prove = |relations: &[Poly]| {
            let zero = graph.constant(0);
            let pairs = relations
                .iter()
                .map(|relation| Ok((cleared(graph, relation, series)?, zero)))
                .collect::<Work<Vec<_>>>()?;
            Ok(decide_series(graph, &pairs, strategy, budget)?.certificate())
        };
        let relations = Relations::find(&system, &operands, degree, prove, budget)?;
        Ok(self.relations_body(relations))
    }
}

/// The relation with the series put in, times the powers of their denominators that clear it.
fn cleared(graph: &mut Graph, relation: &Poly, operands: &[Fraction]) -> Work<Id> {
    let mut terms = Vec::new();
    for (monomial, coefficient) in relation.coefficients() {
        let mut product = graph.constant(1);
        for (place, series) in operands.iter().enumerate() {
            let exponent = monomial.exponent(place.into());
            let below = series.denominator.as_ref().map(|&(below, _)| (below, relation.degree_in(place) - exponent));
            for (base, exponent) in below.into_iter().chain([(series.numerator, exponent)]) {
                let power = graph.power(base, exponent.into());
                product = graph.product(product, power);
            }
        }
        graph.check_size()?;
        terms.push((product, coefficient));
    }
    let sum = graph.linear(Rational::ZERO, terms);
    graph.check_value(sum).map(|()| sum)
}
