//! Fields and matrices, backend beside backend.

use std::time::Duration;

use criterion::Criterion;
use groupsift::conformance::algebra::{bench_field, bench_matrices};
use groupsift::{Context, FieldBackend, Prime, Result};
use groupsift_backends::field::{
    BigPrimeField, BinaryField, ExtensionField, NibbleField, PrimeField, ZechField,
    conway_polynomial,
};
use groupsift_backends::matrix::{Dense, Ndarray, Packed};
use groupsift_backends::random::Seeded;

const DIMENSIONS: [usize; 2] = [20, 200];

fn race<F: FieldBackend>(c: &mut Criterion, name: &str, field: F) {
    for d in DIMENSIONS {
        let (dense, array) = (Dense::new(field.clone()), Ndarray::new(field.clone()));
        bench_field(c, name, &field, d, &mut Seeded::new(0));
        bench_matrices(c, &format!("dense, {name}"), &dense, d, &mut Seeded::new(0));
        bench_matrices(c, &format!("ndarray, {name}"), &array, d, &mut Seeded::new(0));
    }
}

fn main() -> Result<()> {
    let c = &mut Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500))
        .configure_from_args();
    let conway =
        |p: u64, k| conway_polynomial(&Prime::new(p)?, k, &mut Context::new(&mut Seeded::new(0)));

    for d in DIMENSIONS {
        bench_matrices(c, "packed", &Packed::new(), d, &mut Seeded::new(0));
    }
    race(c, "binary", BinaryField::new());
    for (p, degree) in [(2, 1), (3, 1), (3, 2), (2, 8)] {
        race(c, "nibble", NibbleField::new(p, &conway(p, degree)?)?);
        race(c, "zech", ZechField::new(p, &conway(p, degree)?)?);
    }
    race(c, "polynomial", ExtensionField::new(PrimeField::<u8>::new(3)?, &conway(3, 2)?)?);
    race(c, "prime 8", PrimeField::<u8>::new(3)?);
    race(c, "prime 8", PrimeField::<u8>::new(251)?);
    race(c, "prime 16", PrimeField::<u16>::new(251)?);
    race(c, "prime 32", PrimeField::<u32>::new(251)?);
    race(c, "prime 64", PrimeField::<u64>::new(251)?);
    race(c, "bigint", BigPrimeField::new(&Prime::new(251u32)?));
    c.final_summary();
    Ok(())
}
