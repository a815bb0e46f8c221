//! Groups as values.

use super::*;

/// A group that is given by generators, which are all permutations or all matrices.
#[derive(Clone, Default, PartialEq)]
pub struct Group {
    pub generators: Vec<Value>,
    /// The number of its points, where that is declared.
    pub degree: Option<usize>,
    /// The labels of its points, where those are declared.
    pub domain: Option<Vec<u32>>,
    pub listing: Listing,
    /// Only a product has generators that may not be those of its system.
    pub likeness: Likeness,
}

/// How a system lists the generators that it was given.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Listing {
    #[default]
    AsGiven,
    /// SymPy drops repeats and the identity.
    Distinct,
    /// Sage also sorts them by their images.
    Sorted,
    /// It lists them in some way that is not followed.
    Hidden,
}

impl From<Named> for Value {
    fn from(named: Named) -> Self {
        Self::Named(Box::new(named))
    }
}

impl Value {
    pub fn is_group(&self) -> bool {
        matches!(self, Self::Group(_) | Self::Named(_))
    }

    /// Whether it is a group that may serve only as the place where others live.
    pub fn is_ambient(&self) -> bool {
        matches!(self, Self::Named(named) if named.is_ambient())
    }

    /// The number of the points of a group and their labels, as far as it declares them.
    pub fn points(&self) -> (Option<usize>, Option<&[u32]>) {
        match self {
            Self::Named(named) => (named.degree(), named.domain()),
            Self::Group(group) => (group.degree, group.domain.as_deref()),
            _ => (None, None),
        }
    }

    /// The generators of a group, in any order.
    pub fn generators(&self) -> Parsed<Vec<Self>> {
        let Self::Group(group) = self else {
            refuse!("each system has its own generators for this group: write them out")
        };
        let declared = |generator| match generator {
            Self::Permutation(it) => it.on_points(group.degree).map(Self::Permutation),
            matrix => Ok(matrix),
        };
        group.generators.iter().cloned().map(declared).collect()
    }

    /// The generators of a group, just as its system lists them.
    pub fn listed_generators(&self) -> Parsed<Vec<Self>> {
        let (listing, all) = match self {
            Self::Group(it) if it.listing != Listing::AsGiven => (it.listing, &it.generators),
            _ => return self.generators(),
        };
        let mut sorted = Vec::from_iter(all.iter().filter_map(Self::permutation));
        sorted.sort_by(|a, b| a.compare_images(b));
        let has_identity = sorted.first().is_some_and(|it| it.moves().next().is_none());
        match (listing, has_identity || sorted.windows(2).any(|pair| pair[0] == pair[1])) {
            (Listing::Distinct, false) => self.generators(),
            (Listing::Sorted, false) => {
                Ok(sorted.into_iter().cloned().map(Self::Permutation).collect())
            }
            _ => refuse!("the system may sort these generators or choose others: write them out"),
        }
    }

    pub fn permutation(&self) -> Option<&Permutation> {
        if let Self::Permutation(permutation) = self { Some(permutation) } else { None }
    }

    /// The dimension and the ring, if it is a matrix or its elements are.
    pub fn matrix_space(&self) -> Option<(usize, Ring)> {
        fn residue(entry: &Number) -> Option<&Algebraic> {
            match entry {
                Number::Algebraic(it) if it.home.modulus().is_some() => Some(it),
                _ => None,
            }
        }
        let (dimension, generator) = match self {
            Self::MatrixSpace(dimension, ring) => return Some((*dimension, ring.clone())),
            Self::Group(group) => return group.generators.first()?.matrix_space(),
            Self::Finite(it) => return Some((it.dimension, Ring::Field(it.field.clone()))),
            Self::Exact(it) => (it.dimension, it.entries.iter().find_map(residue)),
            Self::Named(named) => match &**named {
                Named::Classical(it) if it.title.action.is_none() => {
                    return Some((it.dimension, Ring::Field(it.field.clone())));
                }
                Named::Linear(_, dimension, generator) => (*dimension, generator.as_ref()),
                _ => return None,
            },
            _ => return None,
        };
        Some((dimension, generator.cloned().map_or(Ring::Rationals, Ring::Generated)))
    }
}
