//! Names from earlier releases, as thin wrappers around [`Group`].

#![allow(deprecated)]

use std::fmt;

use num_bigint::BigUint;

use crate::classical::Classical;
use crate::group::{self, ClassicalLeaf, Space, Tools};
use crate::{
    Certainty, Context, Error, Factors, FieldBackend, FromImages, GeneralLinear, Group,
    GroupBackend, MatrixBackend, Methods, PermutationBackend, Point, Result, Word,
};

/// The part of the error bound that the order takes. Naming the factors has the rest. Costs grow with
/// the logarithm of a share, so an even split costs each part only one more bit.
const ORDER_SHARE: f64 = 0.5;

/// The earlier name of [`PermutationOutline`](crate::PermutationOutline).
#[deprecated(note = "use `group::Outline`, which every `Group` has")]
pub type Outline = crate::PermutationOutline;

/// A matrix group with its order, its composition factors, a membership test and words.
#[deprecated(note = "use `Group` with `Methods::for_matrices`, which answers more")]
pub struct MatrixGroup<M: MatrixBackend> {
    /// A box, since the bounds of this type do not say that the backend borrows nothing.
    group: Box<dyn std::any::Any + Send + Sync>,
    order: BigUint,
    backend: std::marker::PhantomData<M>,
}

#[allow(clippy::missing_errors_doc, reason = "they are those of `Group`")]
impl<M: MatrixBackend + 'static> MatrixGroup<M> {
    /// See [`Group::new`].
    pub fn new(matrices: &M, generators: Vec<M::Matrix>, context: &mut Context) -> Result<Self> {
        let gl = GeneralLinear::new(
            matrices.clone(),
            crate::linear::LinearAlgebra::common_dimension(matrices, &generators)?,
        );
        let methods = Methods::for_matrices(Plain(matrices.clone()));
        let group = Group::new(&gl, generators, &methods, &mut context.share(ORDER_SHARE)?)?;
        Ok(Self {
            order: group.order().to_biguint(),
            group: Box::new(group),
            backend: Default::default(),
        })
    }

    fn group(&self) -> &Group<GeneralLinear<M>> {
        self.group.downcast_ref().expect("it was made with this type")
    }

    /// The generators.
    pub fn generators(&self) -> &[M::Matrix] {
        self.group().generators()
    }

    /// The order.
    pub fn order(&self) -> &BigUint {
        &self.order
    }

    /// How sure it is that the order is right.
    pub fn certainty(&self) -> Certainty {
        self.group().certainty()
    }

    /// The proof that it contains a natural classical group, if that is how it was recognised.
    pub fn classical(&self) -> Option<&Classical<M>> {
        self.group().leaf::<ClassicalLeaf<M>>()?.natural()
    }

    /// The methods that were used.
    pub fn outline(&self) -> MatrixOutline {
        let gl = self.group().backend();
        MatrixOutline::of(&self.group().outline(), gl.dimension(), &gl.matrices().field().size())
    }

    /// See [`Group::contains`].
    pub fn contains(&self, g: &M::Matrix, context: &mut Context) -> Result<bool> {
        self.group().contains(g, context)
    }

    /// See [`Group::word`].
    pub fn word(&self, g: &M::Matrix, context: &mut Context) -> Result<Option<Word>> {
        self.group().word(g, context)
    }

    /// See [`Group::factors`]. The group has permutations of its own, and does not use the argument.
    pub fn factors<P: FromImages>(
        &self,
        permutations: impl Fn(usize) -> Result<P>,
        context: &mut Context,
    ) -> Result<(Factors, Certainty)> {
        let _ = permutations;
        self.group().factors(&mut context.share(1.0 - ORDER_SHARE)?)
    }
}

impl<M: MatrixBackend + 'static> fmt::Debug for MatrixGroup<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.group().fmt(f)
    }
}

/// How a [`MatrixGroup`] was taken apart. It prints as a tree.
#[deprecated(note = "use `group::Outline`")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatrixOutline {
    /// The method, such as `reducible` or `short orbit`.
    pub method: &'static str,
    /// The dimension in which it worked, or the number of points.
    pub dimension: usize,
    /// The size of the field over which it did.
    pub field: BigUint,
    /// The order of the section of the group that it accounts for.
    pub order: BigUint,
    /// The sections that it left to other methods, from the top of the group down.
    pub parts: Vec<MatrixOutline>,
}

impl MatrixOutline {
    /// A node that names no space has that of the one above it.
    fn of(outline: &group::Outline, dimension: usize, field: &BigUint) -> Self {
        let (dimension, field) = match &outline.space {
            Space::Vectors(dimension, field) => (*dimension, field),
            Space::Points(degree) => (*degree, field),
            Space::Unknown => (dimension, field),
        };
        let parts = outline.parts.iter().map(|part| Self::of(part, dimension, field)).collect();
        let (method, order) = (outline.method, outline.order.to_biguint());
        Self { method, dimension, field: field.clone(), order, parts }
    }

    fn drawn(&self) -> group::Outline {
        let space = Space::Vectors(self.dimension, self.field.clone());
        group::Outline::new(self.method, space, self.order.clone())
            .above(self.parts.iter().map(Self::drawn))
    }
}

impl fmt::Display for MatrixOutline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.drawn().fmt(f)
    }
}

/// The tools of a [`MatrixGroup`], which is given none.
#[derive(Clone)]
struct Plain<M>(M);

impl<M: MatrixBackend + 'static> Tools for Plain<M> {
    type Permutations = Lists;
    type Matrices = M;

    fn permutations(&self, degree: usize) -> Result<Lists> {
        Ok(Lists(degree))
    }

    fn matrices(&self, prime: u64) -> Result<M> {
        self.0.over_field(&prime.into(), 1).ok_or(Error::Precondition("the backend has one field"))
    }
}

/// Permutations of so many points, as lists of images.
#[derive(Clone)]
struct Lists(usize);

impl GroupBackend for Lists {
    type Element = Vec<Point>;

    fn identity(&self) -> Vec<Point> {
        (0..self.0 as Point).collect()
    }

    fn multiply(&self, a: &Vec<Point>, b: &Vec<Point>) -> Vec<Point> {
        a.iter().map(|&point| b[point as usize]).collect()
    }

    fn invert(&self, a: &Vec<Point>) -> Vec<Point> {
        let mut inverse = vec![0; a.len()];
        (0..).zip(a).for_each(|(point, &image)| inverse[image as usize] = point);
        inverse
    }
}

impl PermutationBackend for Lists {
    fn degree(&self) -> usize {
        self.0
    }

    fn image(&self, element: &Vec<Point>, point: Point) -> Point {
        element[point as usize]
    }
}

impl FromImages for Lists {
    fn with_degree(&self, degree: usize) -> Self {
        Self(degree)
    }

    fn element_unchecked(&self, images: Vec<Point>) -> Vec<Point> {
        images
    }
}
