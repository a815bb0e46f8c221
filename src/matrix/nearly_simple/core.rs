//! The core of a group, which is the last term of its derived series: its name and its centre.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::orders::{Orders, ScalarPower};
use crate::arithmetic::linear::Blocks;
use crate::arithmetic::number_theory::factorise;
use crate::arithmetic::units::{expand, unit_order};
use crate::black_box::naming::{choose_twin, name_by_orders};
use crate::black_box::{Factor, Mixer, perfect_generators};
use crate::matrix::module::Module;
use crate::traits::run::Run;
use crate::{Context, Entry, FieldBackend, GeneralLinear, GroupBackend, MatrixBackend, Result};

/// The most element orders that are drawn to name a group, before the attempt is given up. Most groups
/// need some hundreds. The limit is below that for an oracle, because each order here costs a minimal
/// polynomial.
const MOST_DRAWS: usize = 20_000;

/// The nonabelian composition factor of an irreducible group, if the group seems nearly simple.
pub(crate) fn name_of_core<M: MatrixBackend>(
    gl: &GeneralLinear<M>,
    generators: &[M::Matrix],
    run: &mut Run,
) -> Result<Option<Factor>> {
    let perfect = Module::new(gl.matrices(), perfect_generators(gl, generators, run)?)?;
    match perfect.is_absolutely_irreducible(run)? {
        true => Core::new(gl, perfect.generators()).name(run),
        false => Ok(None),
    }
}

/// An absolutely irreducible group that is taken to be quasisimple, with what its elements have shown.
pub(crate) struct Core<'a, M: MatrixBackend> {
    pub(super) gl: &'a GeneralLinear<M>,
    mixer: Mixer<'a, M::Matrix>,
    orders: Orders<'a, M>,
    /// The orders of random elements, modulo scalars.
    drawn: Vec<BigUint>,
    /// The order of the group of scalars that have appeared as powers of those elements.
    centre: BigUint,
}

impl<'a, M: MatrixBackend> Core<'a, M> {
    pub fn new(gl: &'a GeneralLinear<M>, generators: &'a [M::Matrix]) -> Self {
        let (mixer, orders) = (Mixer::new(gl, generators, 0), Orders::new(gl.matrices()));
        Self { gl, mixer, orders, drawn: Vec::new(), centre: BigUint::one() }
    }

    /// The simple group that it is modulo scalars, if the orders fit just one.
    pub fn name(&mut self, run: &mut Run) -> Result<Option<Factor>> {
        let gl = self.gl;
        self.mixer.mix(gl, run)?;
        let draw = &mut |context: &mut Context| self.draw(context);
        let mut candidates = name_by_orders(draw, MOST_DRAWS, &mut run.step())?.candidates;
        let is_central = |g: &M::Matrix| gl.matrices().is_scalar(g);
        choose_twin(&mut candidates, gl, &mut self.mixer, &is_central, &mut run.step())?;
        Ok(candidates.pop().filter(|_| candidates.is_empty()))
    }

    /// The order of the centre, which divides the dimension. If a random element has order prime to r
    /// modulo scalars, then the r-part of its least scalar power is uniform in the r-part of the
    /// centre. So enough such elements generate that part.
    pub fn centre(&mut self, run: &mut Run) -> Result<BigUint> {
        let units = self.gl.matrices().field().size() - 1u32;
        for (r, _) in factorise(self.gl.dimension() as u64) {
            let wanted = (-run.take_share().ln() / (r as f64).ln()).ceil() as usize;
            let most = units.gcd(&self.gl.dimension().into());
            let mut count = 0;
            while (&most / self.centre.gcd(&most)).is_multiple_of(&r.into())
                && self.prime_to(r, count, run)? < wanted
            {
                count += 1;
            }
        }
        Ok(self.centre.clone())
    }

    /// How many of the first `count` random elements have an order prime to r, modulo scalars.
    pub(super) fn prime_to(
        &mut self,
        r: u64,
        count: usize,
        context: &mut Context,
    ) -> Result<usize> {
        while self.drawn.len() < count {
            self.draw(context)?;
        }
        Ok(self.drawn[..count].iter().filter(|&order| order % r != BigUint::ZERO).count())
    }

    /// The least scalar power of a random element of the coset of g.
    pub(super) fn draw_in_coset(
        &mut self,
        g: &M::Matrix,
        context: &mut Context,
    ) -> Result<ScalarPower<Entry<M>>> {
        context.checkpoint("drawing from a coset", 0, None)?;
        let product = self.gl.multiply(g, self.mixer.next(self.gl, context.random()));
        self.orders.of(&product, context)
    }

    /// One step of product replacement is enough between draws, since a simple group has no proper
    /// normal subgroup in whose cosets the walk could linger.
    fn draw(&mut self, context: &mut Context) -> Result<BigUint> {
        context.checkpoint("drawing orders", self.drawn.len() as u64, None)?;
        let g = self.mixer.next(self.gl, context.random());
        let ScalarPower { order, scalar } = self.orders.of(g, context)?;
        let field = self.gl.matrices().field();
        if field.power(&scalar, &self.centre) != field.one() {
            self.centre = self.centre.lcm(&expand(&unit_order(field, &scalar)?));
        }
        self.drawn.push(order.clone());
        Ok(order)
    }
}
