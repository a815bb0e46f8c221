use groupsift::giant::*;
use groupsift::number_theory::Order;
use groupsift::oracle::ProductReplacement;
use groupsift::{Certainty, Context, CycleType, Error, Progress, RandomSource, StabiliserChain};
use groupsift_backends::oracle::GiantCycleTypes;
use groupsift_backends::random::{Recorder, Replay, Seeded};

use crate::groups::*;

fn answer(group: &Group, seed: u64) -> GiantAnswer {
    let (backend, generators) = load(group);
    let answer = giant(&backend, &generators, &mut Context::new(&mut Seeded::new(seed))).unwrap();
    if let Reason::Proof(proof) = &answer.reason {
        assert_eq!(proof.check_in(&backend, &generators, &answer.program), Ok(()), "seed {seed}");
    }
    answer
}

#[test]
fn small_degrees_agree_with_the_order() {
    for seed in 0..600 {
        let mut random = Seeded::new(seed);
        let n = 1 + random.index(12);
        let group =
            random_subgroup(&vec![random.permutation(n), random.permutation(n)], &mut random);
        let (backend, generators) = load(&group);
        let order = StabiliserChain::new(&backend, &generators, &mut Context::new(&mut random))
            .unwrap()
            .order();
        let expected = match Order::factorial(n).divided_by(&order).unwrap().to_u64() {
            Some(1) => Some(Giant::Symmetric),
            Some(2) => Some(Giant::Alternating),
            _ => None,
        };
        let found = answer(&group, seed);
        assert_eq!((found.giant, found.certainty), (expected, Certainty::Proved), "seed {seed}");
    }
}

#[test]
fn giants_that_mix_slowly_are_proved() {
    let n = 5000;
    let reflections = vec![
        (0..n).map(|x| x ^ 1).collect(),
        (0..n).map(|x| (((x + 1) ^ 1).max(1) - 1).min(n - 1)).collect(),
    ];
    // No power of the third generator is a Jordan element.
    for third in
        [from_cycles(n, &[&[0, 1, 2]]), from_cycles(n, &[&[0, 2], &[3, 7], &[4, 9], &[5, 11]])]
    {
        for seed in 0..5 {
            assert_eq!(
                answer(&[reflections.clone(), vec![third.clone()]].concat(), seed).giant,
                Some(Giant::Symmetric)
            );
        }
    }
    assert_eq!(answer(&alternating(9000), 0).giant, Some(Giant::Alternating));
    assert_eq!(
        answer(&(1..300).map(|x| from_cycles(300, &[&[x - 1, x]])).collect(), 0).giant,
        Some(Giant::Symmetric)
    );
}

#[test]
fn a_no_says_how_it_is_known() {
    let intransitive = answer(&sum(&symmetric(400), &symmetric(500)), 0);
    assert!(matches!(intransitive.reason, Reason::Orbit(orbit) if orbit.len() == 400));
    let imprimitive =
        answer(&scrambled(&wreath(&symmetric(30), &symmetric(40)), &mut Seeded::new(0)), 0);
    assert!(matches!(imprimitive.reason, Reason::Block(block) if block.len() == 30));
    assert_eq!(answer(&mathieu(24), 0).reason, Reason::Order(Order::from(244_823_040)));

    for group in [projective(2, 521, 1, &[]), on_subsets(&symmetric(40), 2)] {
        let found = answer(&group, 0);
        assert_eq!((found.giant, found.certainty), (None, Certainty::Probable(1e-9)));
        let (backend, generators) = load(&group);
        let proved = giant(
            &backend,
            &generators,
            &mut Context::new(&mut Seeded::new(0)).with_proof_demanded(true),
        )
        .unwrap();
        assert_eq!((proved.giant, proved.certainty), (None, Certainty::Proved));
    }
}

/// The second orbit is missed by any small ball, and every generator has few cycles.
#[test]
fn two_large_orbits_are_not_taken_for_one() {
    for seed in 0..40 {
        let mut random = Seeded::new(seed);
        let sizes = [20_000, [1, 2, 700, 20_000][seed as usize % 4]];
        let generator = |_| beside(&random.permutation(sizes[0]), &random.permutation(sizes[1]));
        let group = (0..2).map(generator).collect();
        let found = answer(&relabelled(&group, &mut random), seed);
        assert!(matches!(found.reason, Reason::Orbit(_)), "seed {seed}");
    }
}

#[test]
fn the_checker_refuses_a_damaged_proof() {
    let group = scrambled(&symmetric(60), &mut Seeded::new(3));
    let found = answer(&group, 0);
    let Reason::Proof(proof) = &found.reason else { panic!("S60 is a giant") };
    let fault = |damage: &dyn Fn(&mut GiantProof<usize>)| {
        let mut proof = proof.clone();
        damage(&mut proof);
        proof.check().unwrap_err()
    };
    assert_eq!(fault(&|proof| _ = proof.exclusions.remove(0)), ProofFault::Blocks(2));
    assert_eq!(fault(&|proof| proof.jordan.as_mut().unwrap().1.cycles += 1), ProofFault::Jordan);
    assert_eq!(
        fault(&|proof| proof.jordan.as_mut().unwrap().1.cycles = u64::MAX),
        ProofFault::Jordan
    );
    assert_eq!(fault(&|proof| proof.degree = 61), ProofFault::Witness(0));
    let full_cycle = CycleType::from_lengths([60]).unwrap();
    assert_eq!(
        fault(&|proof| proof.witnesses.iter_mut().for_each(|w| w.cycle_type = full_cycle.clone())),
        ProofFault::Blocks(2)
    );
    let (backend, others) = load(&vec![cyclic(60).remove(0); group.len()]);
    assert_eq!(proof.check_in(&backend, &others, &found.program), Err(ProofFault::Witness(0)));
}

#[test]
fn an_oracle_alone_gives_the_same_verdicts() {
    let mut random = Seeded::new(5);
    let context = &mut Context::new(&mut random);
    let cases = (3..12).flat_map(|n| {
        [(symmetric(n), Some(Giant::Symmetric)), (alternating(n), Some(Giant::Alternating))]
    });
    let others = [
        mathieu(12),
        dihedral(4),
        projective(2, 5, 1, &[(1, 0)]),
        sum(&symmetric(20), &symmetric(3)),
        wreath(&symmetric(9), &cyclic(2)),
    ];
    for (group, expected) in cases.chain(others.map(|group| (group, None))) {
        let (backend, generators) = load(&group);
        let mut oracle = ProductReplacement::<_, CycleType>::new(&backend, &generators);
        let found =
            giant_from_oracle(&mut oracle, Premises::new(group[0].len() as u64), context).unwrap();
        assert_eq!(
            (found.giant, found.certainty.is_proved()),
            (expected, expected == Some(Giant::Symmetric))
        );
        if let Reason::Proof(proof) = found.reason {
            assert!(proof.shows_transitivity && proof.check().is_ok());
        }
    }
    let degree = CycleType::MAX_DEGREE;
    let premises = Premises::new(degree).transitive(true).has_odd_element(false);
    let found =
        giant_from_oracle(&mut GiantCycleTypes::alternating(degree).unwrap(), premises, context)
            .unwrap();
    assert_eq!((found.giant, found.certainty), (Some(Giant::Alternating), Certainty::Proved));
    let wrong_degree =
        giant_from_oracle(&mut GiantCycleTypes::symmetric(9).unwrap(), Premises::new(10), context);
    assert_eq!(wrong_degree, Err(Error::DegreeMismatch { expected: 10, found: 9 }));
}

#[test]
fn the_published_tests_are_one_sided() {
    let mut random = Seeded::new(6);
    let context = &mut Context::new(&mut random);
    let cases = [
        (symmetric(30), true),
        (alternating(31), true),
        (mathieu(24), false),
        (wreath(&symmetric(15), &cyclic(2)), false),
        (sum(&symmetric(30), &cyclic(1)), false),
    ];
    for (group, is_giant) in cases {
        let (backend, generators) = load(&group);
        let (oracle, premises) = (
            &mut ProductReplacement::new(&backend, &generators),
            Premises::of(&backend, &generators),
        );
        assert_eq!(altsym_test(oracle, premises, 0, context), Ok(false));
        assert_eq!(altsym_test(oracle, premises, 300, context), Ok(is_giant));
        assert_eq!(cameron_cannon_test(oracle, premises, 300, context), Ok(is_giant));
        assert_eq!(large_prime_test(oracle, premises, 300, context), Ok(is_giant));
    }
}

#[test]
fn calibration_reproduces_ungers_table() {
    let mut random = Seeded::new(7);
    for (degree, row) in [(10, [6, 6, 8, 9]), (100, [3, 3, 4, 4]), (1_000_000, [1, 1, 2, 2])] {
        let (mut oracle, premises) =
            (GiantCycleTypes::symmetric(degree).unwrap(), Premises::new(degree).transitive(true));
        let found = calibrate(
            PublishedTest::Altsym,
            &mut oracle,
            premises,
            4000,
            &mut Context::new(&mut random),
        )
        .unwrap();
        for (error, published) in [0.1, 0.05, 0.02, 0.01].into_iter().zip(row) {
            assert!(
                found.elements_for(error).unwrap().abs_diff(published) <= 1,
                "degree {degree}, error {error}"
            );
        }
    }
}

#[test]
fn a_run_can_be_replayed_and_stopped() {
    let (backend, generators) = load(&symmetric(100));
    let mut recorder = Recorder::new(Seeded::new(8));
    let first = giant(&backend, &generators, &mut Context::new(&mut recorder));
    let mut replay = Replay::new(recorder.words());
    assert_eq!(giant(&backend, &generators, &mut Context::new(&mut replay)), first);
    assert!(!recorder.words().is_empty() && !replay.overran());
    let stop = |_: Progress| false;
    assert_eq!(
        giant(&backend, &generators, &mut Context::new(&mut replay).with_observer(&stop)),
        Err(Error::Interrupted)
    );
}
