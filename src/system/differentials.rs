//! From how generators move with each other to their derivatives by the letters.
//!
//! Unknowns give a linear system M·dy = b with polynomial entries. A small one is solved by its
//! determinant. A larger one gets generators for the entries of M⁻¹ and for the derivatives themselves,
//! since an expanded determinant would explode.

use std::collections::BTreeMap;

use super::{System, inner_product};
use crate::algebra::{Form, Poly, Rational, components, invert};
use crate::budget::{Budget, Stop, Work};

const DETERMINANT_SIZE: usize = 3;

pub enum Differential {
    /// The generator is this letter's variable.
    Letter(usize),
    /// Σ slope·d(along).
    Along(Vec<(Poly, Poly)>),
    /// The equation's differential is 0. It must be solved together with that of `next`.
    Solves { equation: Poly, next: Option<usize> },
}

impl Differential {
    pub fn words(&self) -> usize {
        match self {
            Differential::Letter(_) => 0,
            Differential::Along(parts) => parts.iter().map(|(slope, along)| slope.words() + along.words()).sum(),
            Differential::Solves { equation, .. } => equation.words(),
        }
    }
}

/// Σ cₕ·dh over generators whose derivatives are unknown, plus a known part for each letter.
#[derive(Clone, Default)]
struct OneForm {
    unknown: BTreeMap<usize, Poly>,
    known: BTreeMap<usize, Poly>,
}

fn unit(key: usize) -> BTreeMap<usize, Poly> {
    let mut sums = BTreeMap::new();
    sums.insert(key, Poly::one());
    sums
}

fn add_product(sums: &mut BTreeMap<usize, Poly>, key: usize, [left, right]: [&Poly; 2], budget: &Budget) -> Work<()> {
    let product = left.times(right, budget)?;
    let sum = sums.remove(&key).map_or(Ok(product.clone()), |before| before.plus(&product, budget))?;
    sums.extend((!sum.is_zero()).then_some((key, sum)));
    Ok(())
}

/// Generators that were added on the way. Their derivatives need those of all the others.
enum Helper {
    Determinant {
        inverse: usize,
        determinant: Poly,
    },
    /// The first generator of M⁻¹, row by row; and for each letter with b ≠ 0, b and the first of M⁻¹·b.
    Matrix {
        rows: Vec<BTreeMap<usize, Poly>>,
        inverse: usize,
        slopes: Vec<(Vec<Poly>, usize)>,
    },
}

/// Gives derivatives to the generators from `first` on. False if the unknowns' matrix is singular.
pub fn derive_all(system: &mut System, first: usize, differentials: &[Differential], budget: &Budget) -> Work<bool> {
    let inputs = |generator: usize| match &differentials[generator - first] {
        Differential::Letter(_) => Vec::new(),
        Differential::Along(pairs) => pairs.iter().flat_map(|pair| pair.1.variables()).collect(),
        Differential::Solves { equation, next } => equation.variables().into_iter().chain(*next).collect(),
    };
    let mut helpers = Vec::new();
    for block in components(&(first..first + differentials.len()).collect::<Vec<_>>(), inputs) {
        let is_unknown = |generator: &usize| matches!(differentials[generator - first], Differential::Solves { .. });
        let (unknowns, others): (Vec<usize>, Vec<usize>) = block.members.iter().copied().partition(is_unknown);
        let own = |place: usize| OneForm { unknown: unit(place), ..OneForm::default() };
        let mut forms = BTreeMap::new();
        forms.extend(unknowns.iter().enumerate().map(|(place, &y)| (y, own(place))));
        for generator in components(&others, inputs).into_iter().flat_map(|single| single.members) {
            let form = one_form(system, &differentials[generator - first], &forms, budget)?;
            forms.insert(generator, form);
        }
        let equations = unknowns.iter().map(|&y| one_form(system, &differentials[y - first], &forms, budget));
        let equations = equations.collect::<Work<Vec<_>>>()?;
        let Some(slopes) = solve(system, &unknowns, equations, &mut helpers, budget)? else { return Ok(false) };
        for (generator, OneForm { unknown, mut known }) in forms {
            for (&letter, slopes) in &slopes {
                unknown
                    .iter()
                    .try_for_each(|(&y, factor)| add_product(&mut known, letter, [factor, &slopes[y]], budget))?;
            }
            system.set_derivatives(generator, known.into_iter().collect(), budget)?;
        }
    }
    for helper in helpers {
        match helper {
            Helper::Determinant { inverse, determinant } => system.derive_inverse(inverse, &determinant, budget)?,
            Helper::Matrix { rows, inverse, slopes } => derive_matrix(system, &rows, inverse, &slopes, budget)?,
        }
    }
    Ok(true)
}

fn one_form(
    system: &System,
    differential: &Differential,
    forms: &BTreeMap<usize, OneForm>,
    budget: &Budget,
) -> Work<OneForm> {
    let (one, mut sum) = (Poly::one(), OneForm::default());
    let pairs = match differential {
        Differential::Letter(letter) => return Ok(OneForm { known: unit(*letter), ..sum }),
        Differential::Along(pairs) => pairs.iter().map(|(slope, along)| (slope, along)).collect(),
        Differential::Solves { equation, .. } => vec![(&one, equation)],
    };
    for (slope, along) in pairs {
        // The generators of this block have no derivatives yet, so this is the part of all the others.
        for (letter, derivative) in system.derivatives_of(along, budget)? {
            add_product(&mut sum.known, letter, [slope, &derivative], budget)?;
        }
        for (generator, form) in
            along.variables().into_iter().filter_map(|generator| Some((generator, forms.get(&generator)?)))
        {
            let factor = along.partial(generator, budget)?.times(slope, budget)?;
            for (sums, parts) in [(&mut sum.unknown, &form.unknown), (&mut sum.known, &form.known)] {
                parts.iter().try_for_each(|(&key, part)| add_product(sums, key, [&factor, part], budget))?;
            }
        }
    }
    Ok(sum)
}

/// For each letter: the derivatives of the unknowns, where each equation's form is 0.
fn solve(
    system: &mut System,
    unknowns: &[usize],
    equations: Vec<OneForm>,
    helpers: &mut Vec<Helper>,
    budget: &Budget,
) -> Work<Option<BTreeMap<usize, Vec<Poly>>>> {
    let size = unknowns.len();
    let mut sides: BTreeMap<usize, Vec<Poly>> = BTreeMap::new();
    for (row, equation) in equations.iter().enumerate() {
        for (&letter, part) in &equation.known {
            sides.entry(letter).or_insert_with(|| vec![Poly::ZERO; size])[row] = part.negated();
        }
    }
    if size.saturating_mul(size) > crate::limits::GENERATORS {
        return Err(Stop::Generators);
    }
    let rows: Vec<BTreeMap<usize, Poly>> = equations.into_iter().map(|equation| equation.unknown).collect();
    let at_origin = |row: &BTreeMap<usize, Poly>| {
        row.iter()
            .map(|(&column, entry)| Ok((column, system.value(entry, budget)?)))
            .collect::<Work<_>>()
            .map(Form::new)
    };
    let Some(values) = invert(&rows.iter().map(at_origin).collect::<Work<Vec<_>>>()?, budget)? else { return Ok(None) };
    if size <= DETERMINANT_SIZE {
        by_determinant(system, &rows, &mut sides, helpers, budget)?;
    } else {
        by_generators(system, (unknowns, &values), rows, &mut sides, helpers, budget)?;
    }
    Ok(Some(sides))
}

/// Expands along the first row. `entry` takes a row and a column.
fn determinant<'a>(
    columns: &[usize],
    row: usize,
    entry: &impl Fn(usize, usize) -> Option<&'a Poly>,
    budget: &Budget,
) -> Work<Poly> {
    let mut sum = if columns.is_empty() { Poly::one() } else { Poly::ZERO };
    for (place, &column) in columns.iter().enumerate() {
        if let Some(factor) = entry(row, column) {
            let minor = determinant(&[&columns[..place], &columns[place + 1..]].concat(), row + 1, entry, budget)?;
            let term = factor.times(&minor, budget)?;
            sum = if place % 2 == 0 { sum.plus(&term, budget)? } else { sum.minus(&term, budget)? };
        }
    }
    Ok(sum)
}

/// Cramer's rule, which turns each right side into its solution.
fn by_determinant(
    system: &mut System,
    rows: &[BTreeMap<usize, Poly>],
    sides: &mut BTreeMap<usize, Vec<Poly>>,
    helpers: &mut Vec<Helper>,
    budget: &Budget,
) -> Work<()> {
    let columns: Vec<usize> = (0..rows.len()).collect();
    let whole = determinant(&columns, 0, &|row, column| rows[row].get(&column), budget)?;
    let inverse = match whole.as_constant() {
        Some(constant) => Poly::constant(&constant.inverse()),
        None => {
            let inverse = system.add_inverse(&whole, "v", budget)?;
            helpers.push(Helper::Determinant { inverse, determinant: whole });
            Poly::variable(inverse)
        }
    };
    for side in sides.values_mut() {
        let solution = |&unknown: &usize| {
            let entry =
                |row: usize, column: usize| if column == unknown { Some(&side[row]) } else { rows[row].get(&column) };
            determinant(&columns, 0, &entry, budget)?.times(&inverse, budget)
        };
        *side = columns.iter().map(solution).collect::<Work<_>>()?;
    }
    Ok(())
}

/// Turns each right side into generators for its solution. `values` is M⁻¹ at the origin.
fn by_generators(
    system: &mut System,
    (unknowns, values): (&[usize], &[Form]),
    rows: Vec<BTreeMap<usize, Poly>>,
    sides: &mut BTreeMap<usize, Vec<Poly>>,
    helpers: &mut Vec<Helper>,
    budget: &Budget,
) -> Work<()> {
    let (size, inverse) = (unknowns.len(), system.generators.len());
    let names: Vec<String> = unknowns.iter().map(|&unknown| system.generators[unknown].name.clone()).collect();
    for (row, column) in (0..size).flat_map(|row| (0..size).map(move |column| (row, column))) {
        let meaning = format!("the entry ({}, {}) of the inverse Jacobian", names[row], names[column]);
        system.add("w", values[row].coefficient(column).clone(), Some(meaning))?;
    }
    let relate = |system: &mut System, column: &[Poly], side: &[Poly]| {
        for (row, side) in rows.iter().zip(side) {
            let product = inner_product(row.iter().map(|(&place, entry)| (entry, &column[place])), budget)?;
            system.relations.push(product.minus(side, budget)?);
        }
        Ok::<(), Stop>(())
    };
    for column in 0..size {
        let unit: Vec<Poly> = (0..size).map(|row| Poly::constant(&i32::from(row == column).into())).collect();
        relate(system, &(0..size).map(|row| Poly::variable(inverse + row * size + column)).collect::<Vec<_>>(), &unit)?;
    }
    let mut slopes = Vec::new();
    for (&letter, side) in sides {
        let first = system.generators.len();
        let at_origin = side.iter().map(|entry| system.value(entry, budget)).collect::<Work<Vec<_>>>()?;
        for (name, row) in names.iter().zip(values) {
            let value =
                row.terms().iter().fold(Rational::ZERO, |sum, (place, factor)| &sum + &(factor * &at_origin[*place]));
            system.add("p", value, Some(format!("diff({name}, {})", system.letters[letter])))?;
        }
        let solution: Vec<Poly> = (first..first + size).map(Poly::variable).collect();
        relate(system, &solution, side)?;
        slopes.push((std::mem::replace(side, solution), first));
    }
    helpers.push(Helper::Matrix { rows, inverse, slopes });
    Ok(())
}

/// With W = M⁻¹ and p = W·b: ΔW = −W·ΔM·W and Δp = W·(Δb − ΔM·p).
fn derive_matrix(
    system: &mut System,
    rows: &[BTreeMap<usize, Poly>],
    inverse: usize,
    slopes: &[(Vec<Poly>, usize)],
    budget: &Budget,
) -> Work<()> {
    let size = rows.len();
    let entries: Vec<Poly> = (inverse..inverse + size * size).map(Poly::variable).collect();
    let zeros = vec![Poly::ZERO; size];
    // A column of W solves M·p = b too, for a constant b.
    let columns = (0..size)
        .map(|column| (&zeros, inverse + column, size))
        .chain(slopes.iter().map(|(side, first)| (side, *first, 1)));
    let moved = |letter: usize| {
        let row = |row: &BTreeMap<usize, Poly>| {
            row.iter().map(|(&place, entry)| Ok((place, system.derive(entry, letter, budget)?))).collect()
        };
        rows.iter().map(row).collect::<Work<Vec<Vec<(usize, Poly)>>>>()
    };
    let moved = (0..system.letters.len()).map(moved).collect::<Work<Vec<_>>>()?;
    for (side, first, stride) in columns {
        let solution: Vec<Poly> = (0..size).map(|row| Poly::variable(first + row * stride)).collect();
        let mut derivatives = vec![Vec::new(); size];
        for (letter, moved) in moved.iter().enumerate() {
            let push = |(side, row): (&Poly, &Vec<(usize, Poly)>)| {
                let product = inner_product(row.iter().map(|(place, entry)| (entry, &solution[*place])), budget)?;
                system.derive(side, letter, budget)?.minus(&product, budget)
            };
            let pushes = side.iter().zip(moved).map(push).collect::<Work<Vec<_>>>()?;
            for (derivatives, row) in derivatives.iter_mut().zip(entries.chunks(size)) {
                derivatives.push((letter, inner_product(row.iter().zip(&pushes), budget)?));
            }
        }
        for (row, derivatives) in derivatives.into_iter().enumerate() {
            system.set_derivatives(first + row * stride, derivatives, budget)?;
        }
    }
    Ok(())
}
