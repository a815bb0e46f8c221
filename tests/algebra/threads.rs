//! No answer depends on how a step is cut into shares.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use groupsift::polynomial::PolynomialRing;
use groupsift::{BigUint, FieldBackend, MatrixBackend};
use groupsift_backends::field::PrimeField;
use groupsift_backends::matrix::Dense;
use groupsift_backends::random::Seeded;

use crate::linear::random_matrix;
use crate::with_context;

/// A field that claims some threads, and runs their tasks backwards on one.
#[derive(Clone, Debug)]
struct Claiming {
    field: PrimeField<u32>,
    threads: usize,
    shared_steps: Arc<AtomicUsize>,
}

macro_rules! forward {
    ($($name:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {$(
        fn $name(&self, $($argument: $type),*) -> $output {
            self.field.$name($($argument),*)
        }
    )*};
}

impl FieldBackend for Claiming {
    type Element = u32;

    forward! {
        characteristic() -> BigUint;
        degree() -> u32;
        decode(code: &BigUint) -> u32;
        encode(a: &u32) -> BigUint;
        zero() -> u32;
        one() -> u32;
        add(a: &u32, b: &u32) -> u32;
        negate(a: &u32) -> u32;
        multiply(a: &u32, b: &u32) -> u32;
        add_combination(sum: &mut [u32], coefficients: &[u32], rows: &[u32], stride: usize) -> ();
    }

    fn threads(&self) -> usize {
        self.threads
    }

    fn run_tasks(&self, count: usize, task: &(dyn Fn(usize) + Sync)) {
        assert!(count <= self.threads);
        self.shared_steps.fetch_add(1, Relaxed);
        (0..count).rev().for_each(task);
    }
}

#[test]
fn polynomials_factors_and_inverses_are_those_of_one_thread() {
    let answers = |threads, d, block| {
        let shared_steps = Arc::<AtomicUsize>::default();
        let field = PrimeField::new(65537).unwrap();
        let m = Dense::new(Claiming { field, threads, shared_steps: shared_steps.clone() });
        // Equal blocks make it derogatory, so that chains end early.
        let part = random_matrix(&m, (block, block), &mut Seeded::new(1));
        let g = m.build(d, d, |i, row| {
            m.read_row(&part, i % block, &mut row[i / block * block..][..block]);
        });
        let inverse = m.inverse(&g).unwrap();
        assert_eq!(m.product(&g, &inverse), m.identity(d));
        let answer = with_context(|context| {
            let c = m.characteristic_polynomial(&g, context).unwrap();
            (PolynomialRing::new(m.field()).factor_degrees(&c, context).unwrap(), c)
        });
        assert_eq!(shared_steps.load(Relaxed) > 0, threads > 1);
        answer
    };
    for (d, block) in [(653, 653), (665, 35)] {
        let alone = answers(1, d, block);
        for threads in [2, 3, 16] {
            assert_eq!(answers(threads, d, block), alone, "{threads} threads, blocks of {block}");
        }
    }
}
