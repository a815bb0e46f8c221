//! Generators of a classical group that the user has named.

use groupsift::abundance::{ClassicalGroup, Family};
use groupsift::{Context, MatrixBackend};
use groupsift_backends::random::Seeded;

use super::codes::unload;
use super::select::{Choice, Task};
use crate::Result;
use crate::input::{Entries, FieldInput, MatrixInput};

/// Returns generators of `name`(`dimension`, q), where `name` is GL, SL, GU, SU, Sp, SO, SO+ or SO-.
///
/// `field` is the field of the entries: GF(q²) for GU and SU. The caller has checked the dimension
/// against its limit.
pub(crate) fn classical_group(
    name: &str,
    dimension: usize,
    field: FieldInput,
) -> Result<MatrixInput> {
    let (family, is_special) = match name {
        "SL" => (Family::GL, true),
        "SU" => (Family::GU, true),
        _ => (name.parse()?, false),
    };
    let task = Generators { family, is_special, dimension };
    let matrices =
        Choice::new(&field, None)?.run(&field, task, &mut Context::new(&mut Seeded::new(0)))?;
    Ok(MatrixInput { field, dimension, matrices })
}

struct Generators {
    family: Family,
    is_special: bool,
    dimension: usize,
}

impl Task for Generators {
    type Output = Vec<Entries>;

    fn run<M: MatrixBackend>(self, matrices: &M, _: &mut Context) -> Result<Vec<Entries>> {
        let group = ClassicalGroup::new(self.family, self.dimension, matrices.field())?;
        let generators = match self.is_special {
            true => group.special_generators(matrices)?,
            false => group.generators(matrices)?,
        };
        Ok(generators.into_iter().map(|generator| unload(matrices, &generator)).collect())
    }
}

/// The family of the named group that has just these generators, if there is one.
pub(super) fn family_of<M: MatrixBackend>(
    matrices: &M,
    generators: &[M::Matrix],
) -> Option<Family> {
    let dimension = matrices.shape(generators.first()?).0;
    Family::ALL.into_iter().find(|&family| {
        ClassicalGroup::new(family, dimension, matrices.field()).is_ok_and(|group| {
            [ClassicalGroup::generators, ClassicalGroup::special_generators]
                .iter()
                .any(|make| make(&group, matrices).is_ok_and(|standard| standard == generators))
        })
    })
}
