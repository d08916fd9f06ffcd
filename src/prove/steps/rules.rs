//! Polynomials that denote 0, each as a rule that lowers the degree in one variable, its lead.
//!
//! A rule may mention the leads of others, but never in a circle. So applying them from the top down ends in
//! a normal form. With v·(1 − y) − 1 for v and y − x² for y, the polynomial v − 1 becomes y, and then x².

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::{Poly, components, reachable};
use crate::budget::{Budget, Work};
use crate::certificate::Symbol;

/// A rule with more terms than this waits for the shorter ones.
const BULKY_TERMS: usize = 8;

/// A polynomial that denotes 0, by its place among all those, or its derivative.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cite {
    pub zero: usize,
    pub derived: bool,
}

impl Cite {
    pub fn plain(zero: usize) -> Cite {
        Cite { zero, derived: false }
    }

    pub fn derived(zero: usize) -> Cite {
        Cite { zero, derived: true }
    }
}

/// A sum, and the divisions that take it to 0 or as far as they have come.
#[derive(Clone)]
pub struct Row {
    pub sum: Vec<(Cite, Poly)>,
    /// Each divisor with its lead.
    pub by: Vec<(Cite, usize)>,
}

impl Row {
    pub fn of(cite: Cite) -> Row {
        Row { sum: vec![(cite, Poly::one())], by: Vec::new() }
    }

    pub fn cited(&self) -> impl Iterator<Item = Cite> {
        self.sum.iter().map(|term| term.0).chain(self.by.iter().map(|division| division.0))
    }
}

pub struct Rule {
    pub cite: Cite,
    pub poly: Poly,
    pub degree: u32,
    /// False for an assumption.
    pub is_proved: bool,
    /// Its variables but for the lead.
    others: Vec<usize>,
}

#[derive(Clone, Copy)]
pub enum Using {
    All,
    Proved,
    ProvedPrimes,
}

#[derive(Clone, Default)]
pub struct Rules {
    by_lead: FxHashMap<usize, Rc<Rule>>,
    /// The leads, each after those that its rule mentions.
    order: Vec<usize>,
    mentioned: FxHashSet<usize>,
}

impl Rules {
    pub fn get(&self, lead: usize) -> Option<&Rule> {
        self.by_lead.get(&lead).map(Rc::as_ref)
    }

    /// Whether the polynomial has derivatives, none of which has a rule.
    pub fn is_short_of_primes(&self, poly: &Poly) -> bool {
        let mut primes = poly.variables();
        primes.retain(|&variable| matches!(Symbol::at(variable), Symbol::Prime(_)));
        !primes.is_empty() && primes.iter().all(|&prime| self.get(prime).is_none())
    }

    /// What the rules of these variables mention, and so on, rising. A new rule's lead must not be among those.
    pub fn beneath(&self, variables: &[usize], budget: &Budget) -> Work<Vec<usize>> {
        let mut visits = 0;
        let others = |variable: usize| self.get(variable).map_or(&[][..], |rule| &rule.others).iter().copied();
        let found = reachable(variables.iter().flat_map(|&variable| others(variable)), |variable| {
            visits += 4 + others(variable).len();
            others(variable)
        });
        budget.spend(variables.len() + visits).map(|()| found)
    }

    /// Gives the rule that the lead had before. A stop changes nothing.
    pub fn insert(
        &mut self,
        lead: usize,
        cite: Cite,
        poly: Poly,
        is_proved: bool,
        budget: &Budget,
    ) -> Work<Option<Rc<Rule>>> {
        let is_on_top = !self.mentioned.contains(&lead) && self.get(lead).is_none();
        let edges = || self.by_lead.values().map(|rule| 10 + 2 * rule.others.len()).sum();
        budget.spend(poly.words() + if is_on_top { 0 } else { edges() })?;
        let mut others = poly.variables();
        others.retain(|&variable| variable != lead);
        self.mentioned.extend(&others);
        let before =
            self.by_lead.insert(lead, Rule { cite, degree: poly.degree_in(lead), poly, is_proved, others }.into());
        self.order.extend(before.is_none().then_some(lead));
        if !is_on_top {
            let sorted = components(&self.order, |lead| self.by_lead[&lead].others.iter().copied());
            self.order = sorted.into_iter().flat_map(|single| single.members).collect();
        }
        Ok(before)
    }

    /// Applies the topmost rule that applies, if there is one: those for derivatives first, then the short ones.
    /// A stop changes nothing.
    pub fn step(&self, rest: &mut Poly, row: &mut Row, using: Using, budget: &Budget) -> Work<bool> {
        budget.spend(rest.words() / 2 + self.order.len() / 2)?;
        let mut degrees: FxHashMap<usize, u32> = FxHashMap::default();
        for (variable, exponent) in rest.terms().iter().flat_map(|term| term.0.powers()) {
            let degree = degrees.entry(variable.index()).or_default();
            *degree = exponent.max(*degree);
        }
        // A long rule, or one of a higher degree, adds terms to what may cancel without it.
        let applying = self.order.iter().rev().filter_map(|&lead| {
            let (degree, is_prime) = (*degrees.get(&lead)?, Symbol::is_differential(lead));
            let rule = &self.by_lead[&lead];
            let may_use = match using {
                Using::All => true,
                Using::Proved => rule.is_proved,
                Using::ProvedPrimes => rule.is_proved && is_prime,
            };
            let rank = (!is_prime, !is_prime && rule.poly.terms().len() > BULKY_TERMS, rule.degree > 1);
            (degree >= rule.degree && may_use).then_some((rank, lead))
        });
        let Some((_, lead)) = applying.min_by_key(|entry| entry.0) else { return Ok(false) };
        let rule = &self.by_lead[&lead];
        *rest = rest.pseudo_divided(&rule.poly, lead, budget)?.remainder.primitive_in_time(budget)?;
        row.by.push((rule.cite, lead));
        Ok(true)
    }

    /// The normal form, up to a factor that is not 0.
    pub fn reduce(&self, mut poly: Poly, row: &mut Row, budget: &Budget) -> Work<Poly> {
        while self.step(&mut poly, row, Using::All, budget)? {}
        Ok(poly)
    }
}
