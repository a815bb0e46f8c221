//! Arithmetic on integers.

mod word;

pub use word::{divisors, factorise, is_prime, multiply_mod, power_mod, prime_power};
