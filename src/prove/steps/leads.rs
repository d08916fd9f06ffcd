//! Turning a polynomial that denotes 0 into a rule: which factors to cancel, and which variable to solve for.
//!
//! A variable of degree 1 is best, since its rule removes it. So g = 1 + x·g⁴ is solved for x, and every claim
//! about g becomes one about rational functions of g. A coefficient that is a unit is best too, since a
//! proof that multiplies by nothing else needs no terms but the values.

use rustc_hash::FxHashMap;

use super::ground::Setting;
use super::rules::Rules;
use crate::algebra::{Poly, Rational, sort_by_key};
use crate::budget::{Budget, Work};
use crate::certificate::Symbol;

/// The variables that may lead: the derivatives where there are any.
fn candidates(poly: &Poly, rules: &Rules, budget: &Budget) -> Work<Vec<usize>> {
    budget.spend(poly.words())?;
    let mut variables = poly.variables();
    let beneath = rules.beneath(&variables, budget)?;
    let is_differential = variables.last().is_some_and(|&last| Symbol::is_differential(last));
    variables.retain(|variable| {
        beneath.binary_search(variable).is_err()
            && (!is_differential || matches!(Symbol::at(*variable), Symbol::Prime(_)))
    });
    Ok(variables)
}

impl Setting {
    pub fn is_unit(&self, poly: &Poly, budget: &Budget) -> Work<bool> {
        Ok(!self.equations.system.value(poly, budget)?.is_zero())
    }

    /// Whether the checker can be shown that the polynomial is not 0.
    fn may_cancel(&self, poly: &Poly, budget: &Budget) -> Work<bool> {
        Ok(self.is_unit(poly, budget)? || self.has_one_letter() && !self.samples.seems_zero(poly, budget)?)
    }

    /// A variable of degree 1 that has no rule, where the polynomial can be a rule as it stands.
    /// Its coefficient is a unit, unless it is the one `wished` for.
    pub fn easy_lead(&self, poly: &Poly, wished: Option<usize>, rules: &Rules, budget: &Budget) -> Work<Option<usize>> {
        // For each variable: in how many terms it stands, or None if it has a higher power.
        let mut uses: FxHashMap<usize, Option<usize>> = FxHashMap::default();
        for (monomial, _) in poly.terms() {
            for (variable, exponent) in monomial.powers() {
                let count = uses.entry(variable.index()).or_insert(Some(0));
                *count = count.filter(|_| exponent == 1).map(|count| count + 1 + usize::from(monomial.degree() > 1));
            }
        }
        let mut leads = candidates(poly, rules, budget)?;
        leads.retain(|&lead| uses[&lead].is_some() && rules.get(lead).is_none());
        sort_by_key(&mut leads, |&lead| (Some(lead) != wished, uses[&lead], !lead));
        for lead in leads {
            let initial = poly.initial(lead, budget)?;
            if if Some(lead) == wished { self.may_cancel(&initial, budget)? } else { self.is_unit(&initial, budget)? } {
                return Ok(Some(lead));
            }
        }
        Ok(None)
    }

    /// For a conjecture that can be a rule as it stands: the variable that it was made for, or an easy one.
    pub fn natural_lead(&self, poly: &Poly, wished: usize, rules: &Rules, budget: &Budget) -> Work<Option<usize>> {
        let is_free = rules.get(wished).is_none() && candidates(poly, rules, budget)?.contains(&wished);
        if is_free && self.is_unit(&poly.initial(wished, budget)?, budget)? {
            return Ok(Some(wished));
        }
        self.easy_lead(poly, None, rules, budget)
    }

    /// The best lead of a polynomial in normal form. It may have a rule already, of a higher degree.
    pub fn hard_lead(&self, poly: &Poly, rules: &Rules, budget: &Budget) -> Work<Option<usize>> {
        let mut best = None;
        for lead in candidates(poly, rules, budget)? {
            let initial = poly.initial(lead, budget)?;
            let is_unit = self.is_unit(&initial, budget)?;
            if is_unit || self.may_cancel(&initial, budget)? {
                let is_simple_root = self.is_unit(&poly.partial(lead, budget)?, budget)?;
                let size = initial.terms().len();
                let rank = (poly.degree_in(lead), !is_unit, rules.get(lead).is_some(), !is_simple_root, size, !lead);
                best = Some(best.map_or(rank, |best| rank.min(best)));
            }
        }
        Ok(best.map(|rank| !rank.5))
    }

    /// The polynomial without the factors that are seen not to be 0. Where it is `proved`, only those that the
    /// checker can see so too.
    pub fn without_factors(&self, mut poly: Poly, is_proved: bool, budget: &Budget) -> Work<Poly> {
        let cancel = |poly: &mut Poly, factor: Poly| {
            let may_cancel = match is_proved {
                _ if factor.degree() == 0 || Symbol::has_differential(&factor) => false,
                true => self.may_cancel(&factor, budget)?,
                false => self.is_unit(&factor, budget)? || !self.samples.seems_zero(&factor, budget)?,
            };
            if may_cancel && let Some(quotient) = poly.over(&factor, budget)? {
                *poly = quotient.primitive_in_time(budget)?;
            }
            Ok(())
        };
        budget.spend(poly.words())?;
        for (variable, exponent) in poly.common_monomial().powers() {
            cancel(&mut poly, Poly::term(crate::algebra::Monomial::power(variable, exponent), &Rational::ONE))?;
        }
        // A factor that lacks a variable divides the coefficient of each of its powers.
        let mut variables = poly.variables();
        budget.spend(variables.len() * poly.terms().len())?;
        if let Some(&linear) = variables.iter().rfind(|&&variable| poly.degree_in(variable) == 1) {
            // Of any two factors, one lacks this.
            variables = vec![linear];
        }
        for variable in variables {
            let mut coefficients: Vec<Poly> = poly.by_powers(variable, budget)?.into_values().collect();
            sort_by_key(&mut coefficients, |coefficient| coefficient.terms().len());
            let [smallest, others @ ..] = &coefficients[..] else { break };
            let mut content = smallest.clone();
            for other in others {
                if content.terms().len() > 1 {
                    content = content.common_divisor(other, budget)?;
                }
            }
            if !others.is_empty() && content.terms().len() > 1 {
                cancel(&mut poly, content)?;
            }
        }
        Ok(poly)
    }

    /// A coefficient of the polynomial that seems to be 0 by itself. No rule may be multiplied by that.
    pub fn vanishing_initial(&self, poly: &Poly, budget: &Budget) -> Work<Option<Poly>> {
        for variable in poly.variables() {
            let initial = poly.initial(variable, budget)?;
            if initial.degree() > 0 && self.samples.seems_zero(&initial, budget)? {
                return Ok(Some(initial));
            }
        }
        Ok(None)
    }
}
