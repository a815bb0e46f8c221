//! Products of several elements, and work on several at once.

use std::sync::Mutex;

use crate::GroupBackend;
use crate::arithmetic::number_theory::Order;

/// The product of a list of factors.
pub(crate) fn multiply_out<G: GroupBackend>(backend: &G, word: &[&G::Element]) -> G::Element {
    let (mut product, rest) = match word {
        [] => return backend.identity(),
        [only] => return (*only).clone(),
        [first, second, rest @ ..] => (backend.multiply(first, second), rest),
    };
    rest.iter().for_each(|factor| backend.multiply_assign(&mut product, factor));
    product
}

pub(crate) fn power_by<G: GroupBackend>(
    backend: &G,
    g: &G::Element,
    exponent: &Order,
) -> G::Element {
    let primes = exponent.primes().iter().flat_map(|&(p, k)| std::iter::repeat_n(p, k as usize));
    primes.fold(g.clone(), |power, prime| backend.power(&power, prime))
}

pub(crate) fn commute<G: GroupBackend>(backend: &G, a: &G::Element, b: &G::Element) -> bool {
    backend.multiply(a, b) == backend.multiply(b, a)
}

/// The results of `count` tasks, in order, on as many threads as the backend offers.
pub(crate) fn in_parallel<G: GroupBackend, T: Send>(
    backend: &G,
    count: usize,
    task: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    results_of(|count, task| backend.run_tasks(count, task), count, task)
}

/// The same, where only the backend's [`run_tasks`](GroupBackend::run_tasks) is at hand.
pub(crate) fn results_of<T: Send>(
    run_tasks: impl FnOnce(usize, &(dyn Fn(usize) + Sync)),
    count: usize,
    task: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    let results: Vec<_> = (0..count).map(|_| Mutex::new(None)).collect();
    run_tasks(count, &|i| {
        let result = task(i);
        *results[i].lock().expect("each task has a lock of its own") = Some(result);
    });
    let finished = |result: Mutex<Option<T>>| result.into_inner().ok().flatten();
    results
        .into_iter()
        .map(|result| finished(result).expect("the backend runs every task"))
        .collect()
}
