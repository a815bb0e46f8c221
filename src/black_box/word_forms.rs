//! Shorter programs, and words as text.

use std::fmt;

use num_bigint::BigUint;

use super::Word;

/// A word prints as a plain product up to this many factors. That fills about ten lines, beyond which a
/// program is easier to read.
const MOST_PRINTED: usize = 200;
/// The most steps that are spent on writing out a product, for each factor that is allowed. More would
/// find products in which more cancels, but take longer to give up on a long word.
const STEPS_PER_FACTOR: usize = 64;

type Line = Vec<(usize, i64)>;

/// Appends a power, and cancels it against the last.
fn push_power(line: &mut Line, (base, exponent): (usize, i64)) {
    match line
        .last_mut()
        .filter(|last| last.0 == base)
        .map(|last| (last.1.checked_add(exponent), last))
    {
        Some((Some(0), _)) => drop(line.pop()),
        Some((Some(sum), last)) => last.1 = sum,
        _ => line.extend((exponent != 0).then_some((base, exponent))),
    }
}

impl Word {
    /// The same element in fewer lines: one that is read once, or is a mere inverse, is written out
    /// where it is read.
    pub fn compacted(&self) -> Self {
        let (first, mut word) = (self.generator_count(), Self::new(self.generator_count()));
        let Some(last) = self.lines().last() else { return word };
        let (uses, mut numbers) = (self.uses(last), Vec::from_iter((0..first).map(Some)));
        let mut is_powered = vec![false; uses.len()];
        for &(earlier, exponent) in self.lines().iter().flatten() {
            is_powered[earlier] |= exponent.unsigned_abs() != 1;
        }
        let is_kept = |i: usize| is_powered[i] || uses[i] > 1;
        for (i, line) in (first..).zip(self.lines()) {
            let is_last = i + 1 == uses.len();
            let is_alias = matches!(line[..], [(earlier, -1 | 1)] if numbers[earlier].is_some());
            let is_written = is_last || (uses[i] > 0 && is_kept(i) && (is_powered[i] || !is_alias));
            let number = is_written.then(|| word.append(self.written_out(line, &numbers)));
            numbers.push(number);
        }
        word
    }

    /// A line in terms of those that have `numbers`. The others must be read with exponent ±1.
    fn written_out(&self, line: &[(usize, i64)], numbers: &[Option<usize>]) -> Line {
        let (mut pending, mut result) = (Vec::from_iter(line.iter().rev().copied()), Vec::new());
        while let Some((earlier, exponent)) = pending.pop() {
            match numbers[earlier] {
                Some(number) => push_power(&mut result, (number, exponent)),
                None => self.unfold(earlier, exponent < 0, &mut pending),
            }
        }
        result
    }

    /// Pushes the factors of a line or of its inverse, so that the first is on top.
    fn unfold(&self, line: usize, is_inverted: bool, stack: &mut Line) {
        let factors = self.lines()[line - self.generator_count()].iter();
        match is_inverted {
            true => stack.extend(factors.map(|&(earlier, k)| (earlier, k.saturating_neg()))),
            false => stack.extend(factors.rev()),
        }
    }

    /// The element as pairs (generator, exponent), unless that takes more than `limit` of them.
    pub fn as_product(&self, limit: usize) -> Option<Vec<(usize, i64)>> {
        let first = self.generator_count();
        let mut pending: Line = self.lines().last().into_iter().flatten().rev().copied().collect();
        let mut product = Vec::new();
        // Much may cancel, but a long word must be given up soon.
        for _ in
            0..limit.saturating_mul(STEPS_PER_FACTOR).saturating_add(4 * self.lines().len() + 1)
        {
            match pending.pop() {
                None => return (product.len() <= limit).then_some(product),
                Some((line, exponent)) if line < first => {
                    push_power(&mut product, (line, exponent))
                }
                Some((_, 0)) => {}
                Some((line, exponent)) => {
                    pending.extend(
                        (exponent.unsigned_abs() > 1).then(|| (line, exponent - exponent.signum())),
                    );
                    self.unfold(line, exponent < 0, &mut pending);
                }
            }
        }
        None
    }

    /// The number of generators and inverses in the product that it stands for, if none cancel.
    pub fn length(&self) -> BigUint {
        let mut lengths = vec![BigUint::from(1u32); self.generator_count()];
        for line in self.lines() {
            lengths.push(
                line.iter().map(|&(i, exponent)| &lengths[i] * exponent.unsigned_abs()).sum(),
            );
        }
        lengths.pop().filter(|_| !self.lines().is_empty()).unwrap_or_default()
    }

    /// The same program in `count` generators, among which its own have these `places`.
    pub(crate) fn among(&self, count: usize, places: &[usize]) -> Self {
        let mut word = Self::new(count);
        word.append_word(self, places);
        word
    }

    /// Appends the lines of `other`, whose generators are these lines, and returns its last.
    pub(crate) fn append_word(&mut self, other: &Self, places: &[usize]) -> usize {
        let mut numbers = places.to_vec();
        for line in other.lines() {
            numbers.push(
                self.append(line.iter().map(|&(i, exponent)| (numbers[i], exponent)).collect()),
            );
        }
        if other.lines().is_empty() { self.append(Vec::new()) } else { numbers[numbers.len() - 1] }
    }

    /// An expression for GAP's `StraightLineProgram`. `ResultOfStraightLineProgram` evaluates it.
    pub fn to_gap(&self) -> String {
        let line = |line: &Line| match &line[..] {
            [] => "[1,0]".to_owned(),
            _ => format!(
                "[{}]",
                Vec::from_iter(line.iter().map(|(i, k)| format!("{},{k}", i + 1))).join(",")
            ),
        };
        let mut lines: Vec<String> = self.lines().iter().map(line).collect();
        lines.resize(lines.len().max(1), line(&Vec::new()));
        format!("StraightLineProgram([{}], {})", lines.join(",\n"), self.generator_count())
    }
}

/// It prints as a product such as `g1*g2^-1` if that is short. Otherwise it prints assignments, such
/// as `g3 := g1*g2;`, of which the last gives the element. Both count from 1.
impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let product = |f: &mut fmt::Formatter<'_>, line: &Line| {
            for (i, &(base, exponent)) in line.iter().enumerate() {
                write!(f, "{}g{}", if i == 0 { "" } else { "*" }, base + 1)?;
                if exponent != 1 {
                    write!(f, "^{exponent}")?;
                }
            }
            f.write_str(if line.is_empty() { "g1^0" } else { "" })
        };
        if let Some(factors) = self.as_product(MOST_PRINTED) {
            return product(f, &factors);
        }
        for (i, line) in self.lines().iter().enumerate() {
            write!(f, "{}g{} := ", if i == 0 { "" } else { "\n" }, self.generator_count() + i + 1)?;
            product(f, line)?;
            f.write_str(";")?;
        }
        Ok(())
    }
}
