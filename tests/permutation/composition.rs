use groupsift::composition::kantor::{Kind, compfy, kind, simply};
use groupsift::composition::*;
use groupsift::number_theory::Order;
use groupsift::{BigUint, Context, Error, GroupBackend, PermutationGroup};
use groupsift_backends::random::Seeded;

use crate::brute;
use crate::groups::*;

fn factors(group: &Group, seed: u64) -> CompositionFactors {
    let (backend, generators) = load(group);
    composition_factors(&backend, generators, &mut Context::new(&mut Seeded::new(seed))).unwrap()
}

fn verdict(group: &Group) -> Result<SimpleGroup, NotSimple> {
    let (backend, generators) = load(group);
    simplicity(&backend, generators, &mut Context::new(&mut Seeded::new(0))).unwrap().verdict
}

/// Each term is normal in the one before, with the order of its factor as the index.
fn check_series(group: &Group, seed: u64) {
    let (backend, generators) = load(group);
    let mut random = Seeded::new(seed);
    let context = &mut Context::new(&mut random);
    let series = composition_series(&backend, generators.clone(), context).unwrap();
    let mut upper = PermutationGroup::new(&backend, generators, context).unwrap();
    assert!(series.subgroup(0).all(|g| upper.contains(g)), "seed {seed}");
    for (i, factor) in series.factors().enumerate() {
        let lower =
            PermutationGroup::new(&backend, series.subgroup(i + 1).cloned().collect(), context)
                .unwrap();
        assert_eq!(
            lower.order().to_biguint() * factor.order(),
            upper.order().to_biguint(),
            "seed {seed}, step {i}"
        );
        let conjugates = lower
            .generators()
            .iter()
            .flat_map(|h| upper.generators().iter().take(4).map(|g| backend.conjugate(h, g)));
        assert!(conjugates.into_iter().all(|h| lower.contains(&h)), "seed {seed}, step {i}");
        upper = lower;
    }
    assert_eq!(*upper.order(), Order::ONE);
}

#[test]
fn factors_agree_with_brute_force() {
    let parts = [
        cyclic(2),
        cyclic(3),
        symmetric(3),
        symmetric(4),
        symmetric(5),
        symmetric(6),
        affine(3, 2, true),
        projective(2, 7, 1, &[(1, 0)]),
    ];
    let mut compared = 0;
    for seed in 0..300 {
        let mut random = Seeded::new(seed);
        let group = random_subgroup(&random_product(&parts, 12, false, &mut random), &mut random);
        if brute::elements(&group, group[0].len(), 1500).is_some() {
            let found = factors(&group, seed).factors.into_iter();
            let mut orders: Vec<usize> = found
                .flat_map(|(factor, k)| vec![factor.order().try_into().unwrap(); k as usize])
                .collect();
            orders.sort_unstable();
            assert_eq!(orders, brute::factor_orders(&group, group[0].len()), "seed {seed}");
            assert_eq!(verdict(&group).is_ok(), orders.len() == 1, "seed {seed}");
            compared += 1;
        }
    }
    assert!(compared > 150);
}

#[test]
fn factors_multiply_to_the_order_and_survive_relabelling() {
    let parts = [
        cyclic(2),
        symmetric(4),
        symmetric(5),
        alternating(8),
        symmetric(9),
        mathieu(11),
        affine(3, 2, true),
        projective(2, 2, 3, &[(0, 1)]),
    ];
    for seed in 0..100 {
        let mut random = Seeded::new(seed);
        let group = random_subgroup(&random_product(&parts, 100, false, &mut random), &mut random);
        let found = factors(&group, seed);
        let product: BigUint =
            found.factors.iter().map(|(factor, k)| factor.order().pow(*k as u32)).product();
        assert_eq!(product, found.order.to_biguint(), "seed {seed}");
        assert_eq!(
            factors(&scrambled(&group, &mut random), !seed).factors,
            found.factors,
            "seed {seed}"
        );
        if group[0].len() <= 45 {
            check_series(&group, seed);
        }
    }
}

/// The group of some transvections, or of products of two reflections, on the orbit of a point.
fn isometries(field: &Field, start: Vec<u32>, symplectic: bool) -> Group {
    let d = start.len();
    let form = |u: &[u32], v: &[u32]| {
        (0..d)
            .map(|i| u[i] * v[d - 1 - i] * if symplectic && 2 * i >= d { 2 } else { 1 })
            .sum::<u32>()
            % 3
    };
    let roots: Vec<_> = field
        .vectors(d as u32)
        .into_iter()
        .step_by(17)
        .filter(|r| symplectic || form(r, r) == 1)
        .take(30)
        .collect();
    let shift =
        |v: &[u32], r: &[u32]| (0..d).map(|i| (v[i] + form(v, r) * r[i]) % 3).collect::<Vec<_>>();
    on_orbit(start, roots.len(), |i, v: &Vec<u32>| {
        field.normalised(shift(&shift(v, &roots[i]), &roots[0]))
    })
}

#[test]
fn each_kind_of_primitive_group_is_recognised() {
    let (l27, gf3) = (projective(2, 7, 1, &[]), Field::new(3, 1));
    let cases = [
        (mathieu(24), "M24"),
        (projective(4, 2, 1, &[]), "A8"),
        (on_subsets(&alternating(8), 3), "A8"),
        (projective(3, 2, 2, &[(1, 0), (0, 1)]), "C2, C3, L3(4)"),
        (on_subsets(&projective(3, 2, 2, &[]), 2), "L3(4)"),
        (isometries(&gf3, vec![1, 0, 0, 0, 0, 0], true), "S6(3)"),
        (isometries(&gf3, vec![1, 0, 0, 0, 0, 0, 0], false), "O7(3)"),
        (isometries(&gf3, vec![0, 0, 0, 1, 0, 0, 0], false), "O7(3)"),
        (projective(2, 2, 4, &[]), "L2(16)"),
        (projective(5, 3, 1, &[]), "L5(3)"),
        (affine(4, 2, false), "C2^4, A8"),
        (affine(9, 2, false), "C2^9, L9(2)"),
        (affine(6, 3, true), "C2^2, C3^6, L6(3)"),
        (affine(2, 7, false), "C2, C7^2, L2(7)"),
        (affine(3, 7, true), "C2, C3^2, C7^3, L3(7)"),
        (affine(1, 61, true), "C2^2, C3, C5, C61"),
        (two_sided(&l27), "L2(7)^2"),
        (two_sided(&projective(2, 23, 1, &[])), "L2(23)^2"),
        (projective(3, 67, 1, &[(1, 0)]), "C3, L3(67)"),
        (projective(3, 2, 6, &[]), "L3(64)"),
        (power(&alternating(5), &alternating(5)), "A5^6"),
        (power(&on_subsets(&alternating(5), 2), &symmetric(3)), "C2, C3, A5^3"),
    ];
    for (seed, (group, expected)) in (0..).zip(cases) {
        let group = scrambled(&group, &mut Seeded::new(seed));
        assert_eq!(factors(&group, seed).to_string(), expected);
        assert_eq!(
            verdict(&group).ok().map(|name| name.to_string()).as_deref(),
            Some(expected).filter(|e| !e.contains([',', '^']))
        );
        check_series(&group, seed);
    }
}

#[test]
fn compfy_reads_product_types_from_its_tables() {
    let cases = [
        (power(&alternating(5), &alternating(5)), "A5^6"),
        (power(&projective(2, 5, 1, &[(1, 0)]), &alternating(5)), "C2^5, A5^6"),
        (power(&projective(2, 7, 1, &[]), &alternating(5)), "A5, L2(7)^5"),
        (power(&affine(3, 2, false), &alternating(5)), "C2^15, A5, L2(7)^5"),
    ];
    let mut random = Seeded::new(0);
    let context = &mut Context::new(&mut random);
    for (group, expected) in cases {
        let (backend, generators) = load(&group);
        let group = PermutationGroup::new(&backend, generators, context).unwrap();
        assert_eq!(compfy(&group, context).unwrap().to_string(), expected);
        assert!(!simply(&group, context).unwrap().0);
    }
    let (backend, generators) = load(&dihedral(4));
    let imprimitive = PermutationGroup::new(&backend, generators, context).unwrap();
    assert!(matches!(compfy(&imprimitive, context), Err(Error::Precondition(_))));
}

#[test]
fn the_groups_that_the_note_calls_simple_are_of_product_type() {
    let order = |y: u64, m, t: u64, u: u64| Order::from(y).pow(m) * &Order::from(t * u);
    assert!(matches!(kind(21u64.pow(5), &order(168, 5, 16, 60)), Ok(Kind::Product(_))));
    assert!(matches!(kind(10u64.pow(7), &order(360, 7, 512, 168)), Ok(Kind::Product(_))));
    assert!(matches!(kind(10u64.pow(7) + 1, &Order::ONE), Err(Error::Limit { .. })));
}

#[test]
fn a_no_has_its_reason() {
    let a5 = alternating(5);
    assert_eq!(verdict(&cyclic(1)), Err(NotSimple::Trivial));
    assert_eq!(verdict(&symmetric(9)), Err(NotSimple::EvenSubgroup));
    assert_eq!(verdict(&alternating(4)), Err(NotSimple::DerivedSubgroup(Order::from(3))));
    assert_eq!(verdict(&sum(&a5, &a5)), Err(NotSimple::Kernel));
    assert_eq!(verdict(&two_sided(&a5)), Err(NotSimple::RegularNormalSubgroup));
    assert_eq!(verdict(&power(&a5, &a5)), Err(NotSimple::ProductAction));
    assert_eq!(
        verdict(&diagonal(&alternating(20), &alternating(20))),
        Ok(SimpleGroup::Alternating(20))
    );
}

#[test]
fn orders_name_the_simple_groups() {
    let names = |order: u64| {
        SimpleGroup::with_order(&Order::from(order))
            .iter()
            .map(|g| g.to_string())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let below: Vec<String> =
        (1..100_000).filter(|n| n % 4 == 0).map(names).filter(|names| !names.is_empty()).collect();
    let expected = "A5 L2(7) A6 L2(8) L2(11) L2(13) L2(17) A7 L2(19) L2(16) L3(3) U3(3) L2(23) L2(25) M11 L2(27) L2(29) L2(31) A8 L3(4) L2(37) U4(2) Sz(8) L2(32) L2(41) L2(43) L2(47) L2(49) U3(4) L2(53) M12";
    assert_eq!(below.join(" "), expected);
    let larger = [
        (4_245_696, "G2(3)"),
        (174_182_400, "O8+(2)"),
        (197_406_720, "O8-(2)"),
        (211_341_312, "3D4(2)"),
        (4_585_351_680, "S6(3) O7(3)"),
        (10_073_444_472, "R(27)"),
        (3_311_126_603_366_400, "F4(2)"),
        (979_200, "S4(4)"),
    ];
    larger.into_iter().for_each(|(order, expected)| assert_eq!(names(order), expected));
    for q in [1 << 25, 1 << 40] {
        let order = Order::from(q - 1) * &Order::from(q) * &Order::from(q + 1);
        assert_eq!(SimpleGroup::with_order(&order)[0].to_string(), format!("L2({q})"));
    }
    for n in [9, 10, 16, 127, 1000] {
        assert_eq!(
            SimpleGroup::with_order(&Order::factorial(n).divided_by(&Order::from(2)).unwrap()),
            [SimpleGroup::Alternating(n as u64)]
        );
    }
}
