//! Random groups go through every writer, are disguised as files are, and come back the same.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::converted;

/// How a text is changed on its way, with no change of meaning.
#[derive(Clone, Debug)]
struct Disguise {
    /// What goes after each comma, in turn.
    gaps: Vec<usize>,
    /// The width at which lines are cut with a backslash.
    width: Option<usize>,
    encoding: usize,
    has_crlf: bool,
    is_compressed: bool,
}

fn disguises() -> impl Strategy<Value = Disguise> {
    let parts =
        (vec(0..7usize, 1..20), proptest::option::of(1..80usize), 0..5usize, any::<[bool; 2]>());
    parts.prop_map(|(gaps, width, encoding, [has_crlf, is_compressed])| Disguise {
        gaps,
        width,
        encoding,
        has_crlf,
        is_compressed,
    })
}

impl Disguise {
    fn wrapped(&self, text: &str) -> String {
        const GAPS: [&str; 7] = ["", "", "  ", "\u{a0}", "\n", "\n    ", " # (1,2) 3\n"];
        let (mut gaps, mut depth) = (self.gaps.iter().cycle(), 0);
        let mut padded = "# générateurs\n".to_owned();
        for c in text.chars() {
            depth += i32::from("([<{".contains(c)) - i32::from(")]>}".contains(c));
            padded.push(c);
            if c == ',' && depth > 0 {
                padded.push_str(GAPS[*gaps.next().unwrap()]);
            }
        }
        let chars: Vec<char> = padded.chars().collect();
        let pieces = chars.chunks(self.width.unwrap_or(usize::MAX)).map(String::from_iter);
        pieces
            .collect::<Vec<_>>()
            .join("\\\n")
            .replace('\n', if self.has_crlf { "\r\n" } else { "\n" })
    }

    fn apply(&self, text: &str) -> Vec<u8> {
        let text = self.wrapped(text);
        let marked = format!("\u{feff}{text}");
        let bytes = match self.encoding {
            0 => text.into_bytes(),
            1 => marked.into_bytes(),
            2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            3 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ => text.chars().map(|c| c as u8).collect(),
        };
        if !self.is_compressed {
            return bytes;
        }
        let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(&bytes).unwrap();
        encoder.finish().unwrap()
    }
}

/// Each generator shuffles a few points or all of them.
fn permutation_groups() -> impl Strategy<Value = String> {
    prop_oneof![1..12usize, 1..400usize].prop_flat_map(|degree| {
        let swaps =
            prop_oneof![vec((0..degree, 0..degree), 0..3), vec((0..degree, 0..degree), degree)];
        let generator = swaps.prop_map(move |swaps| {
            let mut images: Vec<usize> = (0..degree).collect();
            swaps.into_iter().for_each(|(a, b)| images.swap(a, b));
            images
        });
        vec(generator, 1..4).prop_map(move |all| {
            format!(r#"{{"degree":{degree},"generators":{all:?}}}"#).replace(' ', "")
        })
    })
}

fn matrix_groups() -> impl Strategy<Value = (u128, String)> {
    let sizes =
        vec![2, 3, 4, 7, 8, 9, 11, 64, 243, 256, 257, 65537, 177_147, (1 << 61) - 1, (1 << 89) - 1];
    (proptest::sample::select(sizes), 1..6usize).prop_flat_map(|(size, d): (u128, _)| {
        let write = move |all| {
            (size, format!(r#"{{"field":{size},"generators":{all:?}}}"#).replace(' ', ""))
        };
        vec(vec(vec(0..size, d), d), 1..4).prop_map(write)
    })
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn permutations_come_back(json in permutation_groups(), disguise in disguises()) {
        for target in ["gap", "magma", "meataxe", "sympy", "json"] {
            let written = converted(target, "", &json);
            prop_assert_eq!(&converted("json", "", disguise.apply(&written)), &json, "{}", written);
        }
    }

    #[test]
    fn matrices_come_back((size, json) in matrix_groups(), disguise in disguises()) {
        let is_prime = ![4, 8, 9, 64, 243, 256, 177_147].contains(&size);
        for target in ["gap", "magma", "meataxe", "sympy", "json"] {
            if (target != "sympy" || is_prime) && (target != "meataxe" || size < 1 << 63) {
                let written = converted(target, "", &json);
                prop_assert_eq!(&converted("json", "", disguise.apply(&written)), &json, "{}", written);
            }
        }
    }
}
