//! Cycles, and lists of images.

use super::group::PermutationSet;
use super::limits::DEGREE;
use super::permutation::{Cycles, Permutation};
use super::scanner::Scanner;
use super::{Fault, Parsed};

pub(super) fn read(mut scanner: Scanner) -> Parsed<PermutationSet> {
    let mut set = PermutationSet::default();
    loop {
        scanner.skip_blanks();
        let at = scanner.at;
        match scanner.peek() {
            None => return Ok(set),
            Some(b'[' | b']' | b',' | b';') => scanner.at += 1,
            Some(b'(') => {
                let mut cycles = Cycles::default();
                while scanner.eat("(") {
                    scanner.skip_blanks();
                    labels(&mut scanner, &mut cycles.labels, Scanner::skip_blanks)?;
                    if !scanner.eat(")") {
                        return Err(scanner.expected("a point or `)`"));
                    }
                    cycles.close();
                    scanner.skip_spaces();
                }
                let repeat =
                    |i: usize| Fault::new(at, format!("a cycle names {} twice", cycles.labels[i]));
                set.generators.push(cycles.product().map_err(repeat)?);
            }
            Some(b'0'..=b'9') => {
                let mut images = Vec::new();
                labels(&mut scanner, &mut images, Scanner::skip_spaces)?;
                set.generators.push(Permutation::from_images(images, |_| at)?);
            }
            Some(_) => return Err(scanner.expected("a permutation")),
        }
    }
}

fn labels<'a>(
    scanner: &mut Scanner<'a>,
    labels: &mut Vec<u32>,
    skip: fn(&mut Scanner<'a>),
) -> Parsed<()> {
    while let Some(label) = scanner.number() {
        labels.push(DEGREE.check(label, scanner.at)? as u32);
        if !scanner.is_at_line_end() {
            scanner.run_of_numbers(DEGREE.most as u32, usize::MAX, labels);
        }
        skip(scanner);
        scanner.eat(",");
        skip(scanner);
    }
    Ok(())
}
