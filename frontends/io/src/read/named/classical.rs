//! The classical groups, by the names that the systems give them.

use std::rc::Rc;

use groupsift::BigInt;
use num_traits::ToPrimitive;

use crate::classical::classical_group;
use crate::read::Things;
use crate::read::action::Action;
use crate::read::fault::{Parsed, refuse};
use crate::read::field::Field;
use crate::read::limits::room_for;
use crate::read::matrix::Matrix;

/// Each series, and its other names once a final `Group` is taken off.
const SERIES: &[(&str, &[&str])] = &[
    ("GL", &["GeneralLinear"]),
    ("SL", &["SpecialLinear"]),
    ("GU", &["GeneralUnitary"]),
    ("SU", &["SpecialUnitary"]),
    ("Sp", &["SP", "Symplectic"]),
    ("SO", &["SpecialOrthogonal"]),
    ("SO+", &["SOPlus", "SpecialOrthogonalGroupPlus"]),
    ("SO-", &["SOMinus", "SpecialOrthogonalGroupMinus"]),
];

const PREFIXES: &[(&str, Action)] = &[
    ("Projective", Action::Projective),
    ("P", Action::Projective),
    ("Affine", Action::Affine),
    ("A", Action::Affine),
];

/// A name such as `PSL`, taken apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::read) struct Title {
    series: &'static str,
    /// How the group permutes, if its name says so.
    pub action: Option<Action>,
}

impl Title {
    pub fn parse(name: &str) -> Option<Self> {
        let prefixed = PREFIXES
            .iter()
            .find_map(|&(prefix, action)| Some((name.strip_prefix(prefix)?, Some(action))));
        let (name, action) = prefixed.unwrap_or((name, None));
        let name = name.strip_suffix("Group").unwrap_or(name);
        let &(series, _) =
            SERIES.iter().find(|(series, others)| *series == name || others.contains(&name))?;
        Some(Self { series, action })
    }

    pub fn with_sign(self, sign: &BigInt) -> Parsed<Self> {
        match (self.series, sign.to_i8()) {
            ("SO", Some(0)) => Ok(self),
            ("SO", Some(1)) => Ok(Self { series: "SO+", ..self }),
            ("SO", Some(-1)) => Ok(Self { series: "SO-", ..self }),
            _ => refuse!("only SO takes a sign"),
        }
    }

    /// Whether the entries lie in GF(q²).
    pub fn is_unitary(self) -> bool {
        matches!(self.series, "GU" | "SU")
    }

    pub fn is_general_linear(self) -> bool {
        self.series == "GL" && self.action.is_none()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::read) struct Classical {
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
                action.of(&self.matrices()?, origin).map(Things::Permutations)
            }
            None => self.matrices().map(Things::Matrices),
        }
    }

    fn matrices(&self) -> Parsed<Vec<Matrix>> {
        const MOST_GENERATORS: usize = 10;
        let (field, dimension) = (&self.field, self.dimension);
        let bytes_each =
            if field.size().bits() <= 8 { 1 } else { field.size().bits() as usize / 8 + 8 };
        room_for::<u8>(MOST_GENERATORS * dimension * dimension * bytes_each)?;
        let group = classical_group(self.title.series, dimension, field.input.clone())?;
        let matrix = |entries| Matrix { field: Rc::clone(field), dimension, entries };
        Ok(group.matrices.into_iter().map(matrix).collect())
    }
}
