//! The recognition tree: a group is split into images and kernels, or orbits and stabilisers, down
//! to levels that can strip an element.
//!
//! Every level stands for the cosets of some subgroup, and holds elements of the original group with
//! their words. For each coset that it knows it has one *stripper*: an element whose product with any
//! member of that coset lies in the subgroup. An element belongs to the tree if one stripper from each
//! level in turn takes it to the identity.
//!
//! The number of cosets that a level knows always divides the true number. So the order of a tree
//! divides that of the group, and an incomplete tree has at most half the elements, as the stopping
//! rule requires.
//!
//! The outline is that of Bäärnhielm, Holt, Leedham-Green and O'Brien, *A practical model for
//! computation with matrix groups*.

mod acting;
mod complete;
mod exponents;
mod factoring;
mod image;
mod layers;
mod node;
mod permuted;
mod piece;
mod series;

pub(crate) use acting::{Acting, Generated};
pub(crate) use complete::complete;
pub(crate) use factoring::{Factoring, Term};
pub(crate) use image::Image;
pub(crate) use layers::{Layers, Leading, PrimePower};
pub(crate) use node::{Ambient, Backend, Element, Node, Step, Work, out_of_reach};
pub(crate) use permuted::{Level, PermutationImage, Permuted, Points, Sifter};
pub(crate) use piece::{Lens, Piece};
pub(crate) use series::{SAMPLE, Series};
