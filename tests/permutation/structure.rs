use groupsift::action::{Partition, minimal_block_system, orbits};
use groupsift::number_theory::{Order, power_mod};
use groupsift::{
    Context, FromImages, GroupBackend, GroupOracle, InducedAction, PermutationBackend,
    PermutationGroup, RandomSource, StabiliserChain,
};
use groupsift_backends::random::Seeded;

use crate::brute;
use crate::groups::*;

fn parts() -> Vec<Group> {
    let giants = [
        symmetric(8),
        alternating(8),
        alternating(9),
        on_subsets(&symmetric(8), 2),
        power(&symmetric(5), &cyclic(2)),
    ];
    [
        &giants[..],
        &[
            cyclic(2),
            cyclic(3),
            symmetric(3),
            symmetric(4),
            alternating(5),
            affine(1, 5, true),
            affine(3, 2, true),
        ],
    ]
    .concat()
}

/// The plain chain knows nothing of blocks, giants or smaller actions.
#[test]
fn order_and_membership_agree_with_a_plain_chain() {
    let parts = parts();
    for seed in 0..250 {
        let (mut random, mut draws) = (Seeded::new(seed), Seeded::new(!seed));
        let whole = random_product(&parts, 75, false, &mut draws);
        let group = match seed % 5 {
            0 => whole.clone(),
            1 if seed % 2 == 0 => vec![random_element(&whole, &mut draws)],
            _ => (0..2).map(|_| random_element(&whole, &mut draws)).collect(),
        };
        let (backend, generators) = load(&group);
        let context = &mut Context::new(&mut random);
        let chain = StabiliserChain::new(&backend, &generators, context).unwrap();
        let context = &mut Context::new(&mut random).with_proof_demanded(true);
        let found = PermutationGroup::new(&backend, generators, context).unwrap();
        assert_eq!(
            (found.order(), found.certainty().is_proved()),
            (&chain.order(), true),
            "seed {seed}"
        );
        let mut uniform = found.uniform();
        for _ in 0..8 {
            let member = uniform.draw(context).unwrap().0.clone();
            assert!(chain.contains(&member) && found.contains(&member), "seed {seed}");
            let n = backend.degree() as u32;
            let [a, b] = [(); 2].map(|()| draws.below(n.into()) as u32);
            let nearby = [
                from_cycles(n, &[&[a, b]]),
                from_cycles(n, &[&[a, (a + 1) % n]]),
                random_element(&whole, &mut draws),
            ];
            for other in nearby.map(|g| backend.multiply(&member, &backend.element(g).unwrap())) {
                assert_eq!(found.contains(&other), chain.contains(&other), "seed {seed}");
            }
        }
    }
}

#[test]
fn a_plain_chain_agrees_with_listing_the_group() {
    for seed in 0..100 {
        let mut random = Seeded::new(seed);
        let group = random_subgroup(&symmetric(2 + seed as u32 % 6), &mut random);
        let (backend, generators) = load(&group);
        let all = brute::elements(&group, backend.degree(), usize::MAX).unwrap();
        let chain =
            StabiliserChain::with_base(&backend, &generators, &[1], &mut Context::new(&mut random))
                .unwrap();
        assert_eq!(chain.order().to_u64(), Some(all.len() as u64), "seed {seed}");
        let stabiliser: Group = chain.stabiliser(1).iter().map(|g| backend.images(g)).collect();
        let expected = all.iter().filter(|g| g[1] == 1).cloned().collect();
        assert_eq!(
            brute::elements(&stabiliser, backend.degree(), usize::MAX),
            Some(expected),
            "seed {seed}"
        );
    }
}

#[test]
fn giants_are_found_wherever_they_act() {
    let (factorial, two) = (Order::factorial, Order::from(2));
    let cases = [
        (diagonal(&symmetric(700), &symmetric(700)), factorial(700)),
        (sum(&symmetric(600), &symmetric(600)), factorial(600).pow(2)),
        (wreath(&symmetric(300), &cyclic(3)), factorial(300).pow(3) * &Order::from(3)),
        (wreath(&cyclic(2), &symmetric(100)), factorial(100) * &two.pow(100)),
        (
            wreath(&wreath(&cyclic(2), &symmetric(9)), &symmetric(8)),
            two.pow(72) * &factorial(9).pow(8) * &factorial(8),
        ),
        (grid(&symmetric(30), &symmetric(30)), factorial(30).pow(2)),
        (on_subsets(&symmetric(110), 2), factorial(110)),
        (on_subsets(&symmetric(11), 5), factorial(11)),
        (on_orbit(vec![0, 1], 2, |i, pair| times(pair, &symmetric(20)[i])), factorial(20)),
        (diagonal(&on_subsets(&symmetric(25), 3), &symmetric(25)), factorial(25)),
        (power(&symmetric(70), &cyclic(2)), factorial(70).pow(2) * &two),
        (power(&on_subsets(&symmetric(12), 2), &cyclic(2)), factorial(12).pow(2) * &two),
        (wreath(&on_subsets(&symmetric(30), 2), &cyclic(2)), factorial(30).pow(2) * &two),
    ];
    for (index, (group, order)) in cases.into_iter().enumerate() {
        let mut random = Seeded::new(index as u64);
        for group in [scrambled(&group, &mut random), group] {
            let (backend, generators) = load(&group);
            let found = PermutationGroup::new(&backend, generators, &mut Context::new(&mut random))
                .unwrap();
            assert!(*found.order() == order && found.certainty().is_proved(), "case {index}");
        }
    }
}

/// Schreier's lemma would take hours on these.
#[test]
fn chains_of_large_degree_are_proved() {
    let p = 20_011u32;
    let inverse = |x: u32| power_mod(x.into(), u64::from(p) - 2, p.into()) as u32;
    let shift = (0..=p).map(|x| if x == p { p } else { (x + 1) % p }).collect();
    let flip = (0..=p).map(|x| if x % p == 0 { p - x } else { p - inverse(x) }).collect();
    let q = u64::from(p);
    let cases = [
        (vec![shift, flip], q * (q * q - 1) / 2),
        (two_sided(&projective(2, 23, 1, &[])), 6072 * 6072),
    ];
    for (seed, (group, order)) in (0..).zip(cases) {
        let ((backend, generators), mut random) = (load(&group), Seeded::new(seed));
        let context = &mut Context::new(&mut random).with_proof_demanded(true);
        let chain = StabiliserChain::new(&backend, &generators, context).unwrap();
        assert_eq!((chain.order().to_u64(), chain.certainty().is_proved()), (Some(order), true));
    }
}

/// These get no chain of their own. The last is a subgroup that must not be taken for them.
#[test]
fn large_affine_groups_agree_with_a_plain_chain() {
    let mut random = Seeded::new(0);
    let field = Field::new(3, 6);
    let semilinear = vec![
        (0..729).map(|x| field.add(x, 1)).collect(),
        (0..729).map(|x| field.scale(x, 1, 1)).collect(),
        (0..729).map(|x| field.scale(x, 0, 3)).collect(),
    ];
    for group in [affine(9, 2, false), affine(6, 3, false), affine(6, 3, true), semilinear] {
        let (backend, generators) = load(&group);
        let context = &mut Context::new(&mut random);
        let chain = StabiliserChain::new(&backend, &generators, context).unwrap();
        let found = PermutationGroup::new(&backend, generators, context).unwrap();
        assert_eq!((found.order(), found.certainty().is_proved()), (&chain.order(), true));
        let member = found.uniform().draw(context).unwrap().0.clone();
        assert!(chain.contains(&member) && found.contains(&member));
        let swap = backend.element(from_cycles(backend.degree() as u32, &[&[3, 4]])).unwrap();
        assert!(!found.contains(&backend.multiply(&member, &swap)));
    }
    let general = affine(6, 3, true);
    let (backend, mut generators) = load(&general);
    let scaling = generators.pop().unwrap();
    let special = PermutationGroup::new(&backend, generators, &mut Context::new(&mut random));
    assert!(!special.unwrap().contains(&scaling));
}

#[test]
fn block_systems_are_minimal() {
    let parts = parts();
    for seed in 0..150 {
        let mut random = Seeded::new(seed);
        let group = random_subgroup(&random_product(&parts, 40, true, &mut random), &mut random);
        let (backend, generators) = load(&group);
        let found = minimal_block_system(&backend, &generators, &mut Context::new(&mut random));
        assert_eq!(found.is_ok(), orbits(&backend, &generators).len() == 1);
        let Ok(found) = found else { continue };
        // The least block through 0 and x is a component of the graph with the images of that edge.
        let block = found
            .as_ref()
            .map_or((0..backend.degree() as u32).collect(), |system| system.block(0).to_vec());
        for &x in block.iter().filter(|&&x| x != 0) {
            let mut edges = std::collections::BTreeSet::from([vec![0, x]]);
            while let Some(new) = edges
                .iter()
                .flat_map(|e| group.iter().map(|g| times(e, g)))
                .find(|e| !edges.contains(e))
            {
                let mut pending = vec![new];
                while let Some(edge) = pending.pop() {
                    pending.extend(
                        edges
                            .insert(edge.clone())
                            .then(|| group.iter().map(|g| times(&edge, g)))
                            .into_iter()
                            .flatten(),
                    );
                }
            }
            let mut component = vec![0];
            while let Some(edge) =
                edges.iter().find(|e| component.contains(&e[0]) && !component.contains(&e[1]))
            {
                component.push(edge[1]);
            }
            assert!(
                component.len() == block.len() && component.iter().all(|x| block.contains(x)),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn induced_actions_have_images_kernels_and_lifts() {
    let parts = parts();
    for seed in 0..80 {
        let mut random = Seeded::new(seed);
        let (backend, generators) =
            load(&random_subgroup(&random_product(&parts, 70, false, &mut random), &mut random));
        let context = &mut Context::new(&mut random);
        let blocks = match minimal_block_system(&backend, &generators, context) {
            Ok(Some(system)) => system,
            _ if seed % 4 == 0 => orbits(&backend, &generators),
            _ => Partition::new(backend.degree(), orbits(&backend, &generators).block(0).chunks(1))
                .unwrap(),
        };
        let group = PermutationGroup::new(&backend, generators, context).unwrap();
        let action = InducedAction::new(&group, blocks, context).unwrap();
        let (image, kernel) = (action.image(), action.kernel(context).unwrap());
        let plain = |group: &PermutationGroup<_>, context: &mut Context| {
            StabiliserChain::new(group.backend(), group.generators(), context).unwrap().order()
        };
        assert_eq!(plain(image, context) * &plain(&kernel, context), *group.order(), "seed {seed}");
        assert!(
            kernel
                .generators()
                .iter()
                .all(|g| group.contains(g) && action.apply(g) == Some(image.backend().identity()))
        );
        let target = image.uniform().draw(context).unwrap().0.clone();
        let lift = action.lift(&target).unwrap();
        assert!(group.contains(&lift) && action.apply(&lift) == Some(target), "seed {seed}");
    }
}

#[test]
fn normal_closures_and_derived_series_agree_with_their_definitions() {
    let parts = [cyclic(2), cyclic(3), symmetric(3), symmetric(4), symmetric(5)];
    for seed in 0..120 {
        let mut random = Seeded::new(seed);
        let group = random_subgroup(&random_product(&parts, 12, false, &mut random), &mut random);
        let (backend, generators) = load(&group);
        let Some(all) = brute::elements(&group, backend.degree(), 1000) else { continue };
        let order_of = |elements: Group| {
            brute::elements(&elements, backend.degree(), 1000).map(|all| all.len() as u64)
        };
        let context = &mut Context::new(&mut random);
        let found = PermutationGroup::new(&backend, generators.clone(), context).unwrap();
        let closure = found.normal_closure(vec![generators[0].clone()], context).unwrap();
        assert_eq!(
            closure.order().to_u64(),
            order_of(brute::class(&group[0], &group).into_iter().collect()),
            "seed {seed}"
        );
        let commutators =
            all.iter().flat_map(|a| group.iter().map(|b| times(&inverse(a), &conjugate(a, b))));
        let commutators: std::collections::BTreeSet<Perm> = commutators.collect();
        assert_eq!(
            found.derived_subgroup(context).unwrap().order().to_u64(),
            order_of(commutators.into_iter().collect()),
            "seed {seed}"
        );
        let is_solvable = !brute::factor_orders(&group, backend.degree()).contains(&60);
        let series = found.derived_series(context).unwrap();
        assert_eq!(
            *series.last().unwrap_or(&found).order() == Order::ONE,
            is_solvable,
            "seed {seed}"
        );
        assert_eq!(found.is_solvable(context).unwrap().0, is_solvable, "seed {seed}");
    }
}
