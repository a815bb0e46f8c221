//! The classical groups, by the names that the systems give them.

use std::rc::Rc;

use crate::BigInt;
use num_traits::ToPrimitive;

use super::twisted;
use crate::Things;
use crate::action::Action;
use crate::fault::{Parsed, refuse};
use crate::field::Field;
use crate::limits::room_for;
use crate::matrix::Matrix;

/// Each series, and its other names once `Group` and a sign are taken out.
const SERIES: &[(&str, &[&str])] = &[
    ("GL", &["GeneralLinear", "general_linear_group"]),
    ("SL", &["SpecialLinear", "special_linear_group"]),
    ("GU", &["GeneralUnitary", "unitary_group"]),
    ("SU", &["SpecialUnitary", "special_unitary_group"]),
    ("Sp", &["SP", "Symplectic", "symplectic_group"]),
    ("SO", &["SpecialOrthogonal", "special_orthogonal_group"]),
    ("GO", &["GeneralOrthogonal", "orthogonal_group"]),
    ("Sz", &["Suzuki", "suzuki_group"]),
    ("Ree", &["R", "ree_group"]),
    ("Omega", &["omega_group"]),
];

/// With the field's automorphisms, after a prefix.
const SEMILINEAR: &[(&str, &str)] =
    &[("GammaL", "GL"), ("SigmaL", "SL"), ("GammaU", "GU"), ("SigmaU", "SU"), ("SigmaSp", "Sp")];

/// The ATLAS names a simple group by one letter, as in `U3(3)`.
const SIMPLE: &[(&str, &str)] = &[("L", "SL"), ("U", "SU"), ("S", "Sp"), ("O", "Omega")];

const SIGNS: &[(&str, &str)] = &[("+", "+"), ("-", "-"), ("Plus", "+"), ("Minus", "-")];

const PREFIXES: &[(&str, Action)] = &[
    ("Projective", Action::Projective),
    ("P", Action::Projective),
    ("Affine", Action::Affine),
    ("A", Action::Affine),
];

/// A name such as `PSL` or `O8+`, taken apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Title {
    series: &'static str,
    sign: &'static str,
    is_semilinear: bool,
    /// The dimension, if it is part of the name.
    pub dimension: Option<u32>,
    /// How the group permutes, if its name says so.
    pub action: Option<Action>,
}

impl Title {
    pub fn parse(name: &str) -> Option<Self> {
        let (name, sign) = match SIGNS.iter().find(|(written, _)| name.contains(written)) {
            Some((written, sign)) => (name.replacen(written, "", 1), *sign),
            None => (name.to_owned(), ""),
        };
        let letters = name.trim_end_matches(|c: char| c.is_ascii_digit() || "_^".contains(c));
        let digits = name[letters.len()..].trim_matches(['_', '^']);
        let dimension = if digits.is_empty() { None } else { Some(digits.parse().ok()?) };
        let prefixed = PREFIXES
            .iter()
            .find_map(|&(prefix, action)| Some((letters.strip_prefix(prefix)?, Some(action))));
        let (stem, mut action) = prefixed.unwrap_or((letters, None));
        let stem = stem.strip_suffix("Group").unwrap_or(stem);
        let look_up = |table: &[(&str, &'static str)]| {
            table.iter().find(|(written, _)| *written == stem).map(|&(_, series)| series)
        };
        let semilinear = look_up(SEMILINEAR).filter(|_| action.is_some());
        let series = match look_up(SIMPLE).filter(|_| action.is_none() && dimension.is_some()) {
            Some(series) => {
                action = Some(Action::Projective);
                series
            }
            None => semilinear.or_else(|| {
                Some(SERIES.iter().find(|(it, others)| *it == stem || others.contains(&stem))?.0)
            })?,
        };
        let title = Self { series, sign, is_semilinear: semilinear.is_some(), dimension, action };
        (sign.is_empty() || title.is_orthogonal()).then_some(title)
    }

    pub fn with_sign(self, sign: &BigInt) -> Parsed<Self> {
        if !self.is_orthogonal() || !self.sign.is_empty() {
            refuse!("only GO, SO and Omega take a sign");
        }
        let sign = match sign.to_i8() {
            Some(1) => "+",
            Some(-1) => "-",
            _ => "",
        };
        Ok(Self { sign, ..self })
    }

    pub fn is_orthogonal(self) -> bool {
        matches!(self.series, "GO" | "SO" | "Omega")
    }

    /// Whether the entries lie in GF(q²).
    pub fn is_unitary(self) -> bool {
        matches!(self.series, "GU" | "SU")
    }

    /// The one dimension that the groups of Suzuki and of Ree have.
    pub fn only_dimension(self) -> Option<u32> {
        [("Sz", 4), ("Ree", 7)].iter().find(|it| it.0 == self.series).map(|it| it.1)
    }

    /// Whether it is GL or SL as matrices, which keep no form and so are the same in every system.
    pub fn is_linear(self) -> bool {
        matches!(self.series, "GL" | "SL") && self.action.is_none()
    }

    pub fn is_general_linear(self) -> bool {
        self.series == "GL" && self.action.is_none()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Classical {
    pub title: Title,
    pub dimension: usize,
    /// The field of the entries.
    pub field: Rc<Field>,
}

impl Classical {
    pub fn generators(self, origin: u32) -> Parsed<Things> {
        match self.title.action {
            Some(action) => {
                action.degree(&self.field, self.dimension)?;
                let set = action.of(&self.matrices()?, self.title.is_semilinear, origin)?;
                Ok(Things::Permutations(set))
            }
            None => self.matrices().map(Things::Matrices),
        }
    }

    fn matrices(&self) -> Parsed<Vec<Matrix>> {
        // A generous guess, which serves only to ask beforehand whether there is memory.
        const MOST_GENERATORS: usize = 10;
        let (field, dimension) = (&self.field, self.dimension);
        let bytes_each =
            if field.size().bits() <= 8 { 1 } else { field.size().bits() as usize / 8 + 8 };
        room_for::<u8>(MOST_GENERATORS * dimension * dimension * bytes_each)?;
        let name = match self.title.series {
            "Sz" => return twisted::suzuki(field, dimension),
            "Ree" => return twisted::ree(field, dimension),
            "GO" => ["SO", self.title.sign].concat(),
            series => [series, self.title.sign].concat(),
        };
        let matrix = |entries| Matrix { field: Rc::clone(field), dimension, entries };
        let group = field.arithmetic()?.classical_group(&name, dimension)?;
        let mut matrices: Vec<_> = group.into_iter().map(matrix).collect();
        // In characteristic 2 the two groups are the same.
        if self.title.series == "GO" && field.characteristic().bit(0) {
            matrices.push(self.isometry_of_negative_determinant()?);
        }
        Ok(matrices)
    }

    /// −1 in odd dimension. Otherwise the form is symmetric in the two middle vectors of the basis.
    fn isometry_of_negative_determinant(&self) -> Parsed<Matrix> {
        let (d, j) = (self.dimension, self.dimension / 2);
        let entries: Vec<_> = match d % 2 {
            1 => (0..d).map(|i| (i, i, self.field.characteristic() - 1u32)).collect(),
            _ => [(j - 1, j - 1, 0u8), (j, j, 0), (j - 1, j, 1), (j, j - 1, 1)]
                .map(|(row, column, code)| (row, column, code.into()))
                .into(),
        };
        Matrix::nearly_identity(&self.field, d, &entries)
    }
}
