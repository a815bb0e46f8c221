//! The Galois group of a rational polynomial, seen through its Frobenius elements.
