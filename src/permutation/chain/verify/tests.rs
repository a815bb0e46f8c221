//! Each short method against Schreier's lemma, on chains that are complete and chains that are not.

use super::*;
use crate::arithmetic::linear::Weyl;
use crate::permutation::chain::tables::Tables;
use crate::{Context, Point, RandomSource};

/// An invertible affine map of the plane modulo m, from one of four nested families.
fn affine_map(m: u64, family: usize, random: &mut dyn RandomSource) -> Vec<Point> {
    loop {
        let [a, b, c, d, s, t] = [(); 6].map(|()| random.below(m));
        let [a, b, c, d] = [[1, 0, 0, 1], [a, 0, 0, a], [a, b, 0, d], [a, b, c, d]][family];
        let image = |x: u64, y: u64| (a * x + b * y + s) % m + (c * x + d * y + t) % m * m;
        let images: Vec<Point> = (0..m * m).map(|v| image(v % m, v / m) as Point).collect();
        if crate::check_images(images.len(), &images).is_ok() {
            return images;
        }
    }
}

#[test]
fn the_short_methods_agree_with_schreiers_lemma() {
    let (mut random, mut choices) = (Weyl::default(), Weyl::default());
    let context = &mut Context::new(&mut choices).with_proof_demanded(true);
    // By method, and by whether the level was complete.
    let mut decided = [[0; 2]; 4];
    for _ in 0..1500 {
        let m = 4 + random.below(8);
        let backend = Tables((m * m) as usize);
        let (family, mut chain) = (random.index(4), Chain::new(usize::MAX));
        for _ in 0..1 + random.index(6) {
            let family = if random.coin() { family } else { random.index(family + 1) };
            chain.insert(&backend, affine_map(m, family, &mut random));
        }
        let run = &mut Run::new(context);
        let mut verifier = Verifier::new(&chain, &backend, None, run);
        for level in (0..chain.levels.len()).rev() {
            let generators: Vec<_> = chain.generators_from(level).collect();
            let is_complete = verifier.by_schreier_generators(level, &generators).is_ok();
            let verdicts = [
                verifier.by_abelian_subgroup(level),
                verifier.by_double_cosets(level),
                verifier.by_small_stabiliser(level, &generators),
                verifier.by_normaliser(level, &generators),
            ];
            for (method, verdict) in verdicts.into_iter().enumerate() {
                if !matches!(verdict, Ok(false)) {
                    assert_eq!(verdict.is_ok(), is_complete, "method {method}");
                    if let Err(Halt::Lacks(mut element)) = verdict {
                        assert!(
                            chain.sift_from(level, &backend, &mut element).is_some(),
                            "method {method}"
                        );
                    }
                    decided[method][usize::from(is_complete)] += 1;
                }
            }
            if !is_complete {
                break;
            }
        }
    }
    assert!(decided.as_flattened().iter().all(|&count| count > 20), "{decided:?}");
}
