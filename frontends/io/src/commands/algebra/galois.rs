//! The command `galois`.

use groupsift::giant::Reason;
use groupsift::{BigInt, Certainty, Context};
use groupsift_backends::frobenius::{GaloisAnswer, Obstacle, Parity, Separable, galois_group};
use num_traits::Signed;
use serde_json::{Value, json};

use super::codes::signed_formula;
use crate::commands::permutation::describe_giant;
use crate::input::PolynomialInput;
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
    if settings.flag(DISCRIMINANT) {
        let discriminant = f.discriminant(context)?.to_string();
        report.say(format!("The discriminant is {discriminant}."));
        report.set("discriminant", discriminant);
    }
    Ok(report)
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
