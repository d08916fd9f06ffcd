//! Independent jobs on several threads.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use crate::algebra::sort_by_key;
use crate::budget::{Budget, Stop, Work};

/// Less work than this is done before a thread would have started.
const WORTH_A_THREAD: usize = 100_000;

/// `job(state, k)` for each k below `count`, in order. Each thread has a state of its own.
/// `bytes` is the memory of one state, and `work` the rough cost of all jobs.
pub fn map<S, T: Send>(
    count: usize,
    (work, bytes): (usize, usize),
    state: impl Fn() -> Work<S> + Sync,
    job: impl Fn(&mut S, usize, &Budget) -> Work<T> + Sync,
    budget: &Budget,
) -> Work<Vec<T>> {
    let (next, cancelled) = (AtomicUsize::new(0), AtomicBool::new(false));
    let take_jobs = |budget: &Budget| -> Work<Vec<(usize, T)>> {
        let mut state = state()?;
        let places = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&place| place < count);
        places.map(|place| Ok((place, job(&mut state, place, budget)?))).collect()
    };
    let room = crate::limits::TABLE_BYTES / bytes.max(1);
    let threads = budget.threads().min(count).min(work / WORTH_A_THREAD).min(room);
    let mut results = if threads <= 1 {
        take_jobs(budget)?
    } else {
        std::thread::scope(|scope| {
            let help = || take_jobs(&Budget::until(&cancelled));
            let helpers: Vec<_> =
                (1..threads).filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, help).ok()).collect();
            let mut results = take_jobs(budget);
            while results.is_ok() && !helpers.iter().all(|helper| helper.is_finished()) {
                std::thread::sleep(std::time::Duration::from_micros(50));
                results = budget.look().and(results);
            }
            cancelled.store(results.is_err(), Ordering::Relaxed);
            helpers.into_iter().try_fold(results?, |mut all, helper| {
                all.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?);
                Ok::<_, Stop>(all)
            })
        })?
    };
    sort_by_key(&mut results, |result| result.0);
    Ok(results.into_iter().map(|result| result.1).collect())
}
