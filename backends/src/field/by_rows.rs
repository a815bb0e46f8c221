//! Slice kernels in terms of a fast `add_combination`.

use groupsift::FieldBackend;

/// The bytes of the product that share one range of coefficients. The ends of a wider strip would
/// multiply too many zeros.
const STRIP_BYTES: usize = 256;
/// Factors that fit in this many entries, padding included, stay on the stack. That spares short
/// products an allocation, but every one of them has to clear the whole buffer.
const SMALL: usize = 192;

/// [`FieldBackend::add_convolution`] for a field with a fast `add_combination`. The rows are the
/// windows on the longer factor, padded with zeros, and their coefficients the shorter one, reversed.
#[inline]
pub(super) fn add_convolution<F: FieldBackend<Element: Copy>>(
    field: &F,
    sum: &mut [F::Element],
    (a, b): (&[F::Element], &[F::Element]),
    skip: usize,
) {
    let (a, b) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let strip = (STRIP_BYTES / size_of::<F::Element>()).min(sum.len()).max(1);
    let len = a.len() + b.len() + 2 * strip;
    let (mut small, mut large);
    let buffer = if len <= SMALL {
        small = [field.zero(); SMALL];
        &mut small[..]
    } else {
        large = vec![field.zero(); len + STRIP_BYTES / 8];
        &mut large[..]
    };
    let (reversed, padded) = buffer.split_at_mut(a.len());
    reversed.iter_mut().zip(a.iter().rev()).for_each(|(to, from)| *to = *from);
    padded[strip..][..b.len()].copy_from_slice(b);
    let mut degree = skip;
    for window in sum.chunks_mut(strip) {
        let (low, high) =
            ((degree + 1).saturating_sub(b.len()), a.len().min(degree + window.len()));
        if low < high {
            let coefficients = &reversed[a.len() - high..a.len() - low];
            field.add_combination(window, coefficients, &padded[strip + degree + 1 - high..], 1);
        }
        degree += strip;
    }
}

/// [`FieldBackend::scale`] for such a field: cx = x + (c − 1)x.
#[inline]
pub(super) fn scale<F: FieldBackend<Element: Copy>>(
    field: &F,
    row: &mut [F::Element],
    factor: &F::Element,
) {
    let excess = [field.subtract(factor, &field.one())];
    if field.is_zero(&excess[0]) {
        return;
    }
    let mut copy = [field.zero(); 64];
    match copy.get_mut(..row.len()) {
        Some(start) => {
            start.copy_from_slice(row);
            field.add_combination(row, &excess, &copy, 0);
        }
        None => {
            let copy = row.to_vec();
            field.add_combination(row, &excess, &copy, 0);
        }
    }
}
