//! The command `galois`.

use groupsift::giant::Reason;
use groupsift::{BigInt, Certainty, Context, CycleType, GroupOracle};
use groupsift_backends::frobenius::{
    FrobeniusOracle, GaloisAnswer, Obstacle, Parity, Separable, galois_group,
};
use num_traits::Signed;
use serde_json::{Value, json};

use super::codes::signed_formula;
use crate::commands::permutation::describe_giant;
use crate::input::PolynomialInput;
use crate::report::counted;
use crate::{Error, Report, Result, Setting, Settings};

pub(super) const DISCRIMINANT: Setting =
    Setting::flag("discriminant", "Also give the discriminant, after clearing denominators");

pub(super) fn galois(
    input: PolynomialInput,
    settings: &Settings,
    context: &mut Context,
) -> Result<Report> {
    let f = Separable::new(input.coefficients, context)?;
    let mut report = match galois_group(&f, context)? {
        GaloisAnswer::Refuted(obstacle) => refutation(f.degree(), &obstacle),
        GaloisAnswer::Drawn(answer, parity) => {
            let mut report = describe_giant(&answer, f.degree() as u64, |&p| ("prime", p.into()));
            match &answer.reason {
                Reason::Proof(proof) => {
                    for witness in &proof.witnesses {
                        let (p, degrees) = (witness.element, &witness.cycle_type);
                        report.say(format!("Modulo {p} the factors have degrees {degrees}."));
                    }
                }
                _ => {
                    report.say("That assumes that random primes of 31 bits give uniform elements.")
                }
            }
            add_parity(&mut report, &parity);
            report
        }
        _ => return Err(Error::Usage("this kind of answer cannot be shown".to_owned())),
    };
    if report.get("giant") == Some(&Value::Bool(false)) {
        add_cycle_types(&mut report, &f, context)?;
    }
    if settings.flag(DISCRIMINANT) {
        let discriminant = f.discriminant(context)?.to_string();
        report.say(format!("The discriminant is {discriminant}."));
        report.set("discriminant", discriminant);
    }
    Ok(report)
}

/// The factorisations modulo the first primes that are not ramified, the most frequent first.
fn add_cycle_types(report: &mut Report, f: &Separable, context: &mut Context) -> Result<()> {
    /// The operations that factoring modulo the sample primes may take, at n³ for each prime. That is a
    /// few hundredths of a second.
    const SAMPLE_WORK: usize = 1 << 25;
    /// The most primes in the sample. The share of a cycle type then has a standard error of at most
    /// 1/(2√240), or 3.2%.
    const MOST_PRIMES: usize = 240;
    /// The most cycle types that are printed. The JSON lists all. More would push the answer off a
    /// small screen.
    const MOST_SHOWN: usize = 12;
    let primes = (SAMPLE_WORK / f.degree().pow(3).max(1)).min(MOST_PRIMES);
    let (mut oracle, mut seen) = (FrobeniusOracle::ascending(f), Vec::<(CycleType, usize)>::new());
    for _ in 0..primes {
        let (_, cycle_type) = oracle.draw(context)?;
        match seen.iter_mut().find(|it| it.0 == *cycle_type) {
            Some((_, count)) => *count += 1,
            None => seen.push((cycle_type.clone(), 1)),
        }
    }
    seen.sort_by_key(|it| std::cmp::Reverse(it.1));
    let share = |count: usize| count as f64 / primes as f64;
    let entry = |(it, count): &(CycleType, usize)| json!({"cycle_type": it.to_string(), "count": count, "share": share(*count)});
    report.set("cycle_types", Value::from_iter(seen.iter().map(entry)));
    if primes > 0 {
        report.say(format!(
            "Modulo the first {}, the factors have these degrees:",
            counted(primes, "good prime", "good primes")
        ));
    }
    for (cycle_type, count) in seen.iter().take(MOST_SHOWN) {
        report.say(format!("{:5.1}%  {cycle_type}", 100.0 * share(*count)));
    }
    if seen.len() > MOST_SHOWN {
        report.say(format!("There are {} more, which --json lists.", seen.len() - MOST_SHOWN));
    }
    Ok(())
}

fn add_parity(report: &mut Report, parity: &Parity) {
    report.set("square_discriminant", matches!(parity, Parity::Square(_)));
    report.say(match parity {
        Parity::Square(_) => "The discriminant is a square.".to_owned(),
        Parity::NonResidue(p) => format!("The discriminant is not a square, even modulo {p}."),
        _ => "The discriminant is not a square.".to_owned(),
    });
    match parity {
        Parity::Square(root) => report.set("discriminant_root", root.to_string()),
        Parity::NonResidue(p) => report.set("non_residue_prime", *p),
        _ => {}
    }
}

fn refutation(degree: usize, obstacle: &Obstacle) -> Report {
    let mut report = Report::default();
    report.set("giant", false);
    report.set("group", Value::Null);
    report.set("degree", degree);
    let how = report.set_certainty(Certainty::Proved);
    report.say(format!("The group does not contain A{degree} ({how})."));
    let (details, line) = match obstacle {
        Obstacle::Factor(g) => {
            let coefficients: Vec<String> = g.iter().map(BigInt::to_string).collect();
            let terms = g.iter().map(|c| (c.is_negative(), c.magnitude().clone()));
            let line = format!("The polynomial has the factor {}.", signed_formula(terms));
            (json!({"kind": "factor", "factor": coefficients}), line)
        }
        Obstacle::Power(k) => {
            (json!({"kind": "power", "k": k}), format!("It is a polynomial in x^{k}."))
        }
        Obstacle::Composition(k) => (
            json!({"kind": "composition", "k": k}),
            format!("It is a polynomial in a polynomial of degree {k}."),
        ),
        Obstacle::Palindrome => {
            (json!({"kind": "palindrome"}), "The roots pair off with their inverses.".to_owned())
        }
        _ => (json!({"kind": "resolvent"}), "The resolvent cubic has a rational root.".to_owned()),
    };
    report.set("obstacle", details);
    report.say(line);
    report
}
