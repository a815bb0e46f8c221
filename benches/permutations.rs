//! Permutations, backend beside backend.

use std::time::Duration;

use criterion::Criterion;
use groupsift::Result;
use groupsift::conformance::bench::bench_explicit_permutations as bench;
use groupsift_backends::permutation::{Dense, Sparse};
use groupsift_backends::random::Seeded;

fn main() -> Result<()> {
    let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(200));
    let criterion = &mut brief.measurement_time(Duration::from_secs(1)).configure_from_args();
    for degree in [16, 250, 10_000, 1_000_000] {
        if let Ok(backend) = Dense::<u8>::new(degree) {
            bench(criterion, "dense8", &backend, &mut Seeded::new(0));
        }
        if let Ok(backend) = Dense::<u16>::new(degree) {
            bench(criterion, "dense16", &backend, &mut Seeded::new(0));
            bench(criterion, "sparse", &Sparse::new(degree)?, &mut Seeded::new(0));
        }
        bench(criterion, "dense32", &Dense::<u32>::new(degree)?, &mut Seeded::new(0));
    }
    criterion.final_summary();
    Ok(())
}
