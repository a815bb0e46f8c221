use std::fmt::Debug;
use std::marker::PhantomData;

use groupsift::number_theory::{is_prime, multiply_mod};
use groupsift::{AlgebraError, FieldBackend, Result};
use num_bigint::BigUint;

/// How a [`PrimeField`] stores an element.
pub trait Word: Copy + Default + PartialEq + Debug + Send + Sync + Into<u64> {
    /// The primes that it holds are below this.
    const LIMIT: u64;
    /// The low bits of a word.
    fn truncate(word: u64) -> Self;
}

macro_rules! words {
    ($($word:ty: $limit:expr),*) => {$(
        impl Word for $word {
            const LIMIT: u64 = $limit;
            fn truncate(word: u64) -> Self { word as Self }
        }
    )*};
}
words!(u8: 1 << 8, u16: 1 << 16, u32: 1 << 31, u64: u64::MAX);

/// GF(p) for a prime below 2^64.
#[derive(Clone, Debug)]
pub struct PrimeField<W> {
    p: u64,
    word: PhantomData<W>,
}

impl<W: Word> PrimeField<W> {
    /// The field with p elements.
    pub fn new(p: u64) -> Result<Self> {
        if !is_prime(p) {
            return Err(AlgebraError::NotPrime(p.into()).into());
        }
        if p >= W::LIMIT {
            return Err(AlgebraError::UnsupportedField("smaller primes").into());
        }
        Ok(Self { p, word: PhantomData })
    }
}

impl<W: Word> FieldBackend for PrimeField<W> {
    type Element = W;
    fn characteristic(&self) -> BigUint {
        self.p.into()
    }
    fn degree(&self) -> u32 {
        1
    }
    fn decode(&self, code: &BigUint) -> W {
        W::truncate(code.iter_u64_digits().next().unwrap_or(0))
    }
    fn encode(&self, a: &W) -> BigUint {
        BigUint::from((*a).into())
    }
    fn zero(&self) -> W {
        W::default()
    }
    fn one(&self) -> W {
        W::truncate(1)
    }
    fn add(&self, a: &W, b: &W) -> W {
        let (a, gap) = ((*a).into(), self.p - (*b).into());
        W::truncate(if a >= gap { a - gap } else { a + (*b).into() })
    }
    fn negate(&self, a: &W) -> W {
        W::truncate((self.p - (*a).into()) % self.p)
    }
    fn multiply(&self, a: &W, b: &W) -> W {
        W::truncate(multiply_mod((*a).into(), (*b).into(), self.p))
    }
}
