//! Deciding whether a matrix group is finite.
//!
//! A short random walk first looks for an element of infinite order. Next an invariant lattice and an
//! invariant positive definite form are sought, which together prove the group finite. If neither
//! search succeeds, a longer walk is tried. The last resort is a tree for the image modulo a prime,
//! whose kernel is trivial just when the group is finite.

use std::sync::{Arc, OnceLock};

use groupsift::group::{Effort, Homomorphism, Method, Outcome, Split, Subject, Tools};
use groupsift::{
    Certainty, Context, Error, GeneralLinear, Group, GroupBackend, Invertible, Methods, Result,
    Word,
};

use super::form::Form;
use super::lattice::Lattice;
use super::reduction::Reduction;
use super::witness::{InfiniteOrder, Reason, Walk};
use super::{ExactMatrix, ExactRing, Gl, Kind};
use crate::matrix::{AnyMatrices, AnyMatrix};

/// The steps of the first walk, beyond two for each generator. Most infinite groups show an element of
/// infinite order within a few steps.
const SHORT_WALK: usize = 16;
/// The steps of the second walk, which is taken only if no invariant lattice and form were found. It is
/// long because the last resort costs far more, but the entries of an infinite group grow with each
/// step.
const LONG_WALK: usize = 400;
/// Over Q, the prime of the reduction is larger than this. Modulo 3 and 5, vectors that are fixed by
/// accident often hide a short orbit, such as the roots of E8.
const RATIONAL_FLOOR: u64 = 6;
/// The limit on the dimension over Q, which is the dimension times the degree of the ring. A lattice or
/// an inverse has the square of this many entries. In machine words they take 128 MiB.
const LARGEST_RATIONAL_DIMENSION: u64 = 4096;

/// Whether a matrix group is finite.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Finiteness {
    /// It is finite. The certainty beside the group is only that of finiteness, and the group's own
    /// certainty includes it.
    Finite(Group<Invertible<ExactRing>>, Certainty),
    /// It is not, and this element proves it.
    Infinite(InfiniteOrder),
}

/// Decides whether matrices over an exact ring generate a finite group, and if so works it out.
///
/// In characteristic 0, a finite group is isomorphic to its image modulo a suitable prime, which
/// answers for it (Detinko, Flannery and O'Brien, *Recognizing finite matrix groups over infinite
/// fields*). It is proved finite if it keeps a lattice and a positive definite form; the search for
/// those takes some hundreds of exact products. Failing that, a recognition tree holds exact matrices
/// beside their images, and the stopping rule looks for a kernel. Over Z/n the tree has an image
/// for each prime, and a layer for each further power of it.
///
/// ```
/// use groupsift::{Context, Invertible, RingBackend};
/// use groupsift_backends::{Tuned, random::Seeded};
/// use groupsift_backends::ring::{ExactRing, Finiteness, matrix_group};
///
/// let (ring, mut random) = (ExactRing::rationals(), Seeded::new(0));
/// let matrix = |entries: [i64; 4]| ring.matrix(2, &entries.map(|x| ring.integer(x)));
/// let (gl, context) = (Invertible::new(ring.clone(), 2), &mut Context::new(&mut random));
/// let hexagon = matrix_group(&gl, vec![matrix([1, 1, -1, 0]), matrix([0, 1, 1, 0])], Tuned, context)?;
/// assert!(matches!(hexagon, Finiteness::Finite(group, _) if group.order().to_u64() == Some(12)));
/// let modular = matrix_group(&gl, vec![matrix([1, 1, -1, 0]), matrix([0, 1, -1, 0])], Tuned, context)?;
/// assert!(matches!(modular, Finiteness::Infinite(_)));
/// # Ok::<(), groupsift::Error>(())
/// ```
///
/// # Errors
/// If a generator has no inverse or another dimension; if the dimension times the degree of the ring is
/// above 4,096; and as for [`Group::new`].
pub fn matrix_group(
    gl: &Invertible<ExactRing>,
    generators: Vec<ExactMatrix>,
    tools: impl Tools,
    context: &mut Context,
) -> Result<Finiteness> {
    let (ring, d, count) = (gl.ring(), gl.dimension(), generators.len());
    if d == 0 {
        return Err(Error::Precondition("a matrix needs at least one row"));
    }
    let over_rationals = (d * ring.degree()) as u64;
    Error::check_limit(
        "the dimension times the degree of the ring",
        over_rationals,
        LARGEST_RATIONAL_DIMENSION,
    )?;
    let proved_finite = |methods: Methods<Gl>, generators, context: &mut Context| {
        Ok(Finiteness::Finite(Group::new(gl, generators, &methods, context)?, Certainty::Proved))
    };
    if let Kind::Residues(modulus) = &ring.0.kind {
        return proved_finite(modulus.methods(gl, tools)?, generators, context);
    }
    generators.iter().try_for_each(|g| gl.check_element(g))?;
    let walk = Walk::new(gl, &generators);
    if let Some(witness) = walk.search(SHORT_WALK + 2 * count, 0, context)? {
        return Ok(Finiteness::Infinite(witness));
    }
    if let Some(symmetries) = Symmetries::around(gl, &generators, context)? {
        let methods =
            Methods::new(tools.clone()).with_homomorphism(symmetries, Methods::for_matrices(tools));
        return proved_finite(methods, generators, context);
    }
    match walk.search(LONG_WALK + 2 * count, SHORT_WALK + count, context)? {
        Some(witness) => Ok(Finiteness::Infinite(witness)),
        None => by_kernel(gl, generators, tools, context),
    }
}

/// Reduction modulo a prime, defined only on the finite group of all matrices that preserve a lattice
/// and a positive definite form. It is injective there, so a matrix outside that group cannot pass for
/// a member by sharing its image.
struct Symmetries {
    ring: ExactRing,
    lattice: Lattice,
    form: Form,
    reduction: Reduction,
}

impl Symmetries {
    fn around(gl: &Gl, generators: &[ExactMatrix], context: &mut Context) -> Result<Option<Self>> {
        let (ring, d) = (gl.ring(), gl.dimension());
        let Some(lattice) = Lattice::kept_by(ring, d, generators, context)? else {
            return Ok(None);
        };
        let form = match ring.conductor() {
            Some(_) => Form::kept_by(ring, d, generators, context)?,
            // A general number field has no complex conjugation, so its form is sought over Q.
            None => {
                let rational = Vec::from_iter(generators.iter().map(|g| ring.over_rationals(g)));
                Form::kept_by(&ExactRing::rationals(), d * ring.degree(), &rational, context)?
            }
        };
        // The lattice is the standard one at this prime, so no symmetry has it in a denominator.
        let floor = if ring.degree() == 1 { RATIONAL_FLOOR } else { 2 };
        let reduction = Reduction::above(floor, ring, d, generators)?;
        Ok(form.map(|form| Self { ring: ring.clone(), lattice, form, reduction }))
    }
}

impl Homomorphism<Gl> for Symmetries {
    type Target = GeneralLinear<AnyMatrices>;

    fn target(&self) -> Self::Target {
        self.reduction.target()
    }

    fn image(&self, g: &ExactMatrix) -> Option<AnyMatrix> {
        let keeps_form = match self.ring.conductor() {
            Some(_) => self.form.is_kept_by(&self.ring, g),
            None => self.form.is_kept_by(&ExactRing::rationals(), &self.ring.over_rationals(g)),
        };
        (keeps_form && self.lattice.is_kept_by(&self.ring, g)).then(|| self.reduction.image(g))?
    }

    fn is_injective(&self) -> bool {
        true
    }
}

/// Builds the tree of the image modulo a prime, but holds exact matrices in it. The group is finite if
/// and only if the kernel is trivial.
fn by_kernel(
    gl: &Gl,
    generators: Vec<ExactMatrix>,
    tools: impl Tools,
    context: &mut Context,
) -> Result<Finiteness> {
    let with_inverses = Vec::from_iter(generators.iter().flat_map(|g| [g.clone(), gl.invert(g)]));
    let reduction = Reduction::above(2, gl.ring(), gl.dimension(), &with_inverses)?;
    let (found, reason) =
        (Arc::new(OnceLock::<Word>::new()), Reason::TrivialModulo(reduction.prime));
    let methods = Methods::new(tools.clone())
        .with(Kernel { reduction: reduction.clone(), found: Arc::clone(&found) })
        .with_homomorphism(reduction, Methods::for_matrices(tools));
    let outcome = Group::new(gl, generators, &methods, context);
    match found.get() {
        Some(word) => Ok(Finiteness::Infinite(InfiniteOrder { word: word.clone(), reason })),
        None => outcome.map(|group| Finiteness::Finite(group.clone(), group.certainty())),
    }
}

/// Ends the work at the first element of the kernel, and keeps its word.
struct Kernel {
    reduction: Reduction,
    found: Arc<OnceLock<Word>>,
}

impl Method<Gl> for Kernel {
    fn name(&self) -> &'static str {
        "kernel"
    }

    fn attempt(
        &self,
        subject: &Subject<Gl>,
        _: Effort,
        _: &mut Context,
    ) -> Result<Outcome<Split<Gl>>> {
        let is_witness =
            |g: &ExactMatrix| *g != subject.backend().identity() && self.reduction.is_trivial(g);
        let Some(index) = subject.generators().iter().position(is_witness) else {
            return Ok(Outcome::Never);
        };
        _ = self.found.set(subject.word(index).compacted());
        Err(Error::Precondition("the group is infinite"))
    }
}
