//! Tables of terms in growing stages, so that the first come at once.

use super::{Counter, Recurrence, Region};
use crate::budget::{Budget, Stop, Work};
use crate::series::{Graph, Id};

/// Each stage starts afresh and goes this many times as far, so all but the last cost little.
const GROWTH: usize = 4;
/// Work that was stopped once may be stopped again, and then loses less by shorter stages.
const GROWTH_WHEN_RESUMED: usize = 2;
/// The first stage goes at most this far.
const FIRST_STAGE: usize = 24;
/// The terms of a recurrence are passed on in batches of about this size.
const BATCH_BYTES: usize = 1 << 20;

/// How a stage ended.
enum Stage {
    /// With this number done.
    Reached(usize),
    /// No other follows.
    Last(Work<()>),
}

/// Runs `stage(from, to, share)` over the numbers from `first` to `last`, with `to` included.
/// A stage that does not fit in memory is shortened.
fn in_stages(
    (first, last): (usize, usize),
    budget: &Budget,
    mut stage: impl FnMut(usize, usize, f64) -> Work<Stage>,
) -> Work<()> {
    let growth = if first > 0 { GROWTH_WHEN_RESUMED } else { GROWTH };
    let mut ends: Vec<usize> = std::iter::successors(Some(last), |&end| (end > FIRST_STAGE).then_some(end / growth))
        .filter(|&end| end >= first)
        .collect();
    let done = |end: usize| (end as f64 / (last + 1) as f64).powi(2);
    let mut from = first;
    budget.report(|progress| progress.fraction = done(from).min(1.0));
    while let Some(&to) = ends.last() {
        match stage(from, to, (done(to + 1) - done(from)) / (1.0 - done(from))) {
            Err(Stop::Memory) if to - from > from / 4 => ends.push(from + (to - from) / 2),
            Err(stop) => return Err(stop),
            Ok(Stage::Last(ended)) => return ended,
            Ok(Stage::Reached(to)) => {
                from = to + 1;
                ends.retain(|&end| end >= from);
                budget.report(|progress| progress.fraction = done(from));
            }
        }
    }
    Ok(())
}

/// Looks for a recurrence that holds up to the bounds.
pub type Shortcut<'a> = &'a mut dyn FnMut(&[usize]) -> Work<Option<Recurrence>>;
/// Takes a batch of indices and their terms.
type Emit<'a> = &'a mut dyn FnMut(Vec<Vec<usize>>, Vec<String>) -> Work<()>;

/// Gives `emit` the terms within the bounds whose first exponent is at least `first`, in lexicographic order
/// and in batches. Each is multiplied by the factorials of its first `factorials` exponents.
pub fn stream_terms(
    counter: &Counter,
    (first, bounds, factorials): (usize, &[usize], usize),
    shortcut: Shortcut,
    emit: Emit,
    budget: &Budget,
) -> Work<()> {
    let mut found = None;
    in_stages((first, bounds[0]), budget, |from, to, share| {
        let mut own = [&[to], &bounds[1..]].concat();
        // The search waits for the first terms, where those take no time.
        if found.is_none() && (to == bounds[0] || counter.work_worth_saving(&own).is_some()) {
            found = Some(shortcut(bounds)?);
        }
        if let Some(Some(recurrence)) = &found {
            if recurrence.start <= from {
                return Ok(Stage::Last(by_recurrence(recurrence, counter, (from, bounds, factorials), emit, budget)));
            }
            own[0] = to.min(recurrence.start - 1);
        }
        counter.share.set(share);
        let region = Region::up_to(&own);
        let indices = region.indices(|index| index[0] >= from, budget)?;
        let texts = counter.count(&region, &indices, factorials, budget)?.decimal(budget)?;
        // A batch that the table has cut short must not be offered again in a shorter stage.
        Ok(emit(indices, texts).map_or_else(|stop| Stage::Last(Err(stop)), |()| Stage::Reached(own[0])))
    })
}

fn by_recurrence(
    recurrence: &Recurrence,
    counter: &Counter,
    wanted @ (_, bounds, _): (usize, &[usize], usize),
    emit: Emit,
    budget: &Budget,
) -> Work<()> {
    let (mut indices, mut texts, mut bytes) = (Vec::new(), Vec::new(), 0);
    let mut gather = |row: usize, mut terms: Vec<String>| {
        indices.extend((0..terms.len()).map(|column| [row, column][..bounds.len()].to_vec()));
        bytes += terms.iter().map(|term| 100 + term.len()).sum::<usize>();
        texts.append(&mut terms);
        if bytes < BATCH_BYTES {
            return Ok(());
        }
        bytes = 0;
        budget.report(|progress| progress.fraction = (row as f64 / bounds[0] as f64).powi(2));
        emit(std::mem::take(&mut indices), std::mem::take(&mut texts))
    };
    let ended = recurrence.rows(counter, wanted, &mut gather, budget);
    // The rows that were finished before a stop are exact too.
    if texts.is_empty() { ended } else { emit(indices, texts).and(ended) }
}

/// One term as text, times the factorials of its first `factorials` exponents.
pub fn one_term(
    counter: &Counter,
    (index, factorials): (&[usize], usize),
    shortcut: Shortcut,
    budget: &Budget,
) -> Work<String> {
    let Some(recurrence) = shortcut(index)?.filter(|recurrence| recurrence.start <= index[0]) else {
        counter.share.set(1.0);
        return Ok(counter
            .count(&Region::up_to(index), &[index.to_vec()], factorials, budget)?
            .decimal(budget)?
            .concat());
    };
    if let &[n] = index
        && let Some(term) = recurrence.far_term(counter, n, factorials, budget)?
    {
        return term.text(budget);
    }
    let mut term = String::new();
    let mut keep = |_, mut row: Vec<String>| {
        term = row.pop().unwrap_or_default();
        Ok(())
    };
    recurrence.rows(counter, (index[0], index, factorials), &mut keep, budget)?;
    Ok(term)
}

/// The same by the general method.
pub fn coefficient(graph: &Graph, root: Id, index: &[usize], factorials: usize, budget: &Budget) -> Work<String> {
    one_term(&Counter::new(graph, root, budget)?, (index, factorials), &mut |_| Ok(None), budget)
}
