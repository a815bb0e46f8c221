//! Picks the field and matrix backends at run time.

use std::cell::RefCell;

use groupsift::{BigUint, Context, MatrixBackend, Prime};
use groupsift_backends::field::{
    BigPrimeField, BinaryField, ExtensionField, NibbleField, PrimeField, ZechField,
};
use groupsift_backends::matrix::{ByteField, ByteMatrices, Dense};

use super::either::Either;
use crate::arithmetic::modulus;
use crate::error::quoted;
use crate::input::FieldInput;
use crate::{Error, Report, Result, Setting, Settings};

/// The names of the field backends. The automatic choice is the first that fits.
pub(crate) const FIELD_BACKENDS: &[&str] =
    &["binary", "nibble", "prime", "zech", "bigint", "polynomial"];

/// The names of the matrix backends. The automatic choice is the first.
pub(crate) const MATRIX_BACKENDS: &[&str] = &[
    "dense",
    #[cfg(feature = "ndarray")]
    "ndarray",
];

/// Work that can be done on any backend.
pub(super) trait Task {
    fn run<M: MatrixBackend>(self, matrices: &M, context: &mut Context) -> Result<Report>;
}

/// Runs a command on the backends that the settings ask for, and says which they were.
pub(super) fn answer(
    field: &FieldInput,
    task: impl Task,
    settings: &Settings,
    context: &mut Context,
) -> Result<Report> {
    let asked = settings.text(Setting::BACKEND);
    let choice = Choice::new(field, asked)?;
    let mut report = choice.run(field, task, context)?;
    report.set("backend", asked.unwrap_or(choice.matrix));
    report.set("field_backend", choice.field);
    report.set("matrix_backend", choice.matrix);
    Ok(report)
}

/// A field backend and a matrix backend, by name.
#[derive(Clone, Copy)]
struct Choice {
    field: &'static str,
    matrix: &'static str,
}

impl Choice {
    /// Takes the backend that is asked for, of either kind, and the fastest of the other kind.
    fn new(input: &FieldInput, asked: Option<&str>) -> Result<Self> {
        let named =
            |names: &[&'static str]| names.iter().copied().find(|&name| Some(name) == asked);
        let (field, matrix) = (named(FIELD_BACKENDS), named(MATRIX_BACKENDS));
        if let (Some(name), None, None) = (asked, field, matrix) {
            let (name, known) =
                (quoted(name.as_bytes()), [MATRIX_BACKENDS, FIELD_BACKENDS].concat());
            let known = known.join(", ");
            return Err(Error::Usage(format!(
                "there is no backend {name} for matrices; use {known}"
            )));
        }
        let mut candidates = FIELD_BACKENDS.iter().filter(|&&name| field.is_none_or(|f| f == name));
        let Some(field) = candidates.find(|name| fits(name, input)) else {
            let (name, size) = (field.unwrap_or_default(), input.characteristic.pow(input.degree));
            return Err(Error::Usage(format!("the backend {name} does not take GF({size})")));
        };
        // The library has these pairs too. They would only add to the size of the program.
        if matrix == Some("ndarray") && matches!(*field, "bigint" | "polynomial") {
            return Err(Error::Usage(
                "the backend ndarray takes only word-sized entries".to_owned(),
            ));
        }
        Ok(Self { field, matrix: matrix.unwrap_or(MATRIX_BACKENDS[0]) })
    }

    fn run<T: Task>(self, input: &FieldInput, task: T, context: &mut Context) -> Result<Report> {
        match Field::remembered(self.field, input, context)? {
            Field::Bytes(field) => self.run_on(ByteMatrices::from(field), task, context),
            Field::Prime16(field) => self.run_on(Dense::new(field), task, context),
            Field::Words(field) => self.run_on(Dense::new(field), task, context),
            Field::Prime64(field) => self.run_on(Dense::new(field), task, context),
            Field::BigPrime(field) => task.run(&Dense::new(field), context),
            Field::Extension(field) => task.run(&Dense::new(field), context),
            Field::BigExtension(field) => task.run(&Dense::new(field), context),
        }
    }

    /// Runs on `dense`, or on the other matrix backend over its field.
    fn run_on<M: MatrixBackend, T: Task>(
        self,
        dense: M,
        task: T,
        context: &mut Context,
    ) -> Result<Report> {
        #[cfg(feature = "ndarray")]
        let dense = match self.matrix {
            "ndarray" => {
                Either::Second(groupsift_backends::matrix::Ndarray::new(dense.field().clone()))
            }
            _ => Either::First(dense),
        };
        task.run(&dense, context)
    }
}

fn fits(name: &str, input: &FieldInput) -> bool {
    let (word, degree) = (u64::try_from(&input.characteristic).ok(), input.degree);
    match name {
        "binary" => (word, degree) == (Some(2), 1),
        "nibble" => word.is_some_and(|p| NibbleField::fits(p, degree)),
        "prime" => word.is_some() && degree == 1,
        "zech" => word.is_some_and(|p| ZechField::fits(p, degree)),
        "bigint" => degree == 1,
        _ => true,
    }
}

/// Every driver is compiled for each of these, so backends with the same elements share one.
#[derive(Clone)]
enum Field {
    Bytes(ByteField),
    Prime16(PrimeField<u16>),
    Words(Either<PrimeField<u32>, ZechField>),
    Prime64(PrimeField<u64>),
    BigPrime(BigPrimeField),
    Extension(ExtensionField<PrimeField<u32>>),
    BigExtension(ExtensionField<BigPrimeField>),
}

impl Field {
    /// Building a field can take far longer than a small matrix does, and a file may hold thousands
    /// over one field, so the latest is kept. That changes no answer.
    fn remembered(name: &'static str, input: &FieldInput, context: &mut Context) -> Result<Self> {
        thread_local! {
            static LATEST: RefCell<Option<(&'static str, FieldInput, Field)>> = const { RefCell::new(None) };
        }
        let kept = LATEST.with_borrow(|latest| match latest {
            Some((kind, key, field)) if *kind == name && key == input => Some(field.clone()),
            _ => None,
        });
        if let Some(field) = kept {
            return Ok(field);
        }
        let p = Prime::new(input.characteristic.clone())?;
        let field = Self::new(name, &p, &modulus(input, &p, context)?)?;
        LATEST.set(Some((name, input.clone(), field.clone())));
        Ok(field)
    }

    /// The backend of this name must fit.
    fn new(name: &str, p: &Prime, modulus: &[BigUint]) -> groupsift::Result<Self> {
        Ok(match (name, u64::try_from(p.get()).ok()) {
            ("binary", _) => Self::Bytes(BinaryField::new().into()),
            ("nibble", Some(p)) => Self::Bytes(NibbleField::new(p, modulus)?.into()),
            ("prime", Some(p @ ..0x100)) => Self::Bytes(PrimeField::new(p)?.into()),
            ("prime", Some(p @ ..0x1_0000)) => Self::Prime16(PrimeField::new(p)?),
            ("prime", Some(p @ ..0x8000_0000)) => Self::Words(Either::First(PrimeField::new(p)?)),
            ("prime", Some(p)) => Self::Prime64(PrimeField::new(p)?),
            ("zech", Some(p)) => Self::Words(Either::Second(ZechField::new(p, modulus)?)),
            ("bigint", _) => Self::BigPrime(BigPrimeField::new(p)),
            (_, Some(p @ ..0x8000_0000)) => {
                Self::Extension(ExtensionField::new(PrimeField::new(p)?, modulus)?)
            }
            _ => Self::BigExtension(ExtensionField::new(BigPrimeField::new(p), modulus)?),
        })
    }
}
