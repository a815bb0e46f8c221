//! The laws of [`FieldBackend`].

use num_bigint::BigUint;

use super::{Outcome, dot, require};
use crate::{FieldBackend, RandomSource};

/// Numbers of terms on both sides of where sums in 8 to 32 bits overflow.
const LONG_SUMS: [usize; 8] = [2, 5, 17, 129, 257, 1025, 8193, 70_001];

/// Elements whose codes or digits are as small, as large or as central as can be.
fn extremes<F: FieldBackend>(field: &F) -> Vec<F::Element> {
    let (p, q) = (field.characteristic(), field.size());
    let codes = [BigUint::ZERO, 1u32.into(), &p - 1u32, &q - 1u32, &q - 2u32, &q >> 1];
    codes.iter().map(|code| field.decode(code)).collect()
}

pub(super) fn axioms<F: FieldBackend>(f: &F, random: &mut dyn RandomSource) -> Outcome {
    let (p, q, zero, one) = (f.characteristic(), f.size(), f.zero(), f.one());
    require(q == p.pow(f.degree()), "the size is p^k", || q.to_string())?;
    let codes = [f.encode(&zero), f.encode(&one)];
    require(codes == [0u32, 1].map(BigUint::from), "0 and 1 are their codes", || {
        format!("{codes:?}")
    })?;
    let z = f.decode(&(&p % &q));
    for i in 1..f.degree() {
        let holds = f.encode(&f.power(&z, &i.into())) == p.pow(i);
        require(holds, "the code of zⁱ is pⁱ", || format!("i = {i}"))?;
    }

    let elements = [extremes(f), f.random_elements(10, random)].concat();
    for a in &elements {
        let (code, case) = (f.encode(a), || format!("a = {a:?}"));
        require(code < q && f.decode(&code) == *a, "decode undoes encode", case)?;
        if let Ok(word) = u64::try_from(&code) {
            let holds = f.encode_word(a) == word && f.decode_word(word) == *a;
            require(holds, "word codes are codes", case)?;
        }
        require(f.is_zero(a) == (*a == zero), "only 0 is zero", case)?;
        require(f.add(a, &f.negate(a)) == zero, "a + (−a) = 0", case)?;
        require(f.multiply(a, &one) == *a, "a · 1 = a", case)?;
        for b in &elements {
            let (c, case) =
                (&elements[random.index(elements.len())], || format!("{a:?} and {b:?}"));
            let (sum, product) = (f.add(a, b), f.multiply(a, b));
            let digit = |x: &F::Element, i: u32| f.encode(x) / p.pow(i) % &p;
            let i = random.below(f.degree().into()) as u32;
            require(
                digit(&sum, i) == (digit(a, i) + digit(b, i)) % &p,
                "codes add digit by digit",
                case,
            )?;
            require(f.subtract(&sum, b) == *a, "(a + b) − b = a", case)?;
            require(product == f.multiply(b, a), "ab = ba", case)?;
            let holds = f.multiply(&product, c) == f.multiply(a, &f.multiply(b, c));
            require(holds, "(ab)c = a(bc)", case)?;
            require(f.multiply(&sum, c) == dot(f, [(a, c), (b, c)]), "(a + b)c = ac + bc", case)?;
        }
        require(f.power(a, &q) == *a, "a^q = a", case)?;
        let inverse = f.invert(a);
        let holds = if *a == zero { inverse == zero } else { f.multiply(a, &inverse) == one };
        require(holds, "a · a⁻¹ = 1, and 0 inverts to 0", case)?;
    }
    Ok(())
}

pub(super) fn kernels<F: FieldBackend>(f: &F, random: &mut dyn RandomSource) -> Outcome {
    const COMBINATION: &str = "add_combination is a dot product";
    for (c, count) in extremes(f)[2..].iter().flat_map(|c| LONG_SUMS.map(|count| (c, count))) {
        let mut sum = [f.zero()];
        f.add_combination(&mut sum, &vec![c.clone(); count], std::slice::from_ref(c), 0);
        let times = f.decode(&(count % f.characteristic()));
        let holds = sum[0] == f.multiply(&times, &f.multiply(c, c));
        require(holds, COMBINATION, || format!("{count} times the square of {c:?}"))?;
    }
    for width in [0, 1, 2, 7, 16, 33, 64, 65, 130, 300] {
        let (count, stride) = (random.index(12), random.index(width + 9));
        let case = || format!("{count} rows of length {width}, at a stride of {stride}");
        let mut draw = |len| f.random_elements(len, random);
        let (start, coefficients) = (draw(width), draw(count));
        let (rows, factor) = (draw(count.saturating_sub(1) * stride + width), &draw(1)[0]);
        let gained = |gain: &dyn Fn(usize) -> F::Element| -> Vec<_> {
            start.iter().enumerate().map(|(j, before)| f.add(before, &gain(j))).collect()
        };

        let mut sum = start.clone();
        f.add_combination(&mut sum, &coefficients, &rows, stride);
        let column = |j| dot(f, (0..count).map(|i| (&coefficients[i], &rows[i * stride + j])));
        require(sum == gained(&column), COMBINATION, case)?;

        let mut scaled = start.clone();
        f.scale(&mut scaled, factor);
        let holds = scaled.iter().zip(&start).all(|(after, a)| *after == f.multiply(a, factor));
        require(holds, "scale multiplies each entry", case)?;

        let (a, b) = (draw(width / 3 + count), draw(stride));
        let (mut sum, skip) = (start.clone(), random.index(width / 2 + 2));
        f.add_convolution(&mut sum, &a, &b, skip);
        let term = |j| dot(f, (0..=skip + j).filter_map(|i| a.get(i).zip(b.get(skip + j - i))));
        require(sum == gained(&term), "add_convolution is part of a product", || {
            format!("lengths {} and {}, and {width} terms from {skip} on", a.len(), b.len())
        })?;
    }
    Ok(())
}
