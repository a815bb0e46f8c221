//! Many products of powers of one list of elements, as in drawing or sifting a batch in a layer.
//!
//! Two things make them cheap. First, the list is cut into short runs, and all the products share a
//! table of the products of each run. Second, deep in a chain the elements preserve small blocks. So
//! they are multiplied on *pieces* of a few hundred points, where a product is a handful of byte
//! shuffles.

use std::sync::Mutex;

use crate::black_box::in_parallel;
use crate::permutation::action::elements::spread;
use crate::{FromImages, GroupBackend, Point};

/// The most points in a piece: as many as can be numbered with one byte.
pub(super) const PIECE: usize = 256;
/// How many tables' worth of the list is cut into pieces at one time. More would take more memory, and
/// fewer would give the threads shorter tasks.
const TABLES_AT_ONCE: usize = 32;

/// For each product, the exponent of each element of the list.
pub(super) struct Exponents {
    prime: usize,
    /// How many consecutive elements of the list share a table.
    run: usize,
    /// By table, then by product: its exponents there, as digits to the base `prime`.
    codes: Vec<Vec<u32>>,
}

impl Exponents {
    pub fn new(prime: u64, rows: &[Vec<u32>]) -> Self {
        let (prime, length) = (prime as usize, rows.first().map_or(0, Vec::len));
        // A table is worth its making if each entry is used about three times.
        let run = (rows.len() / 3).max(prime).ilog(prime) as usize;
        let code =
            |digits: &[u32]| digits.iter().rfold(0, |code, digit| code * prime as u32 + digit);
        let of_table = |first: usize| {
            rows.iter().map(|row| code(&row[first..length.min(first + run)])).collect()
        };
        Self { prime, run, codes: (0..length).step_by(run).map(of_table).collect() }
    }

    /// Multiplies each of `products` by its powers of `list`.
    pub fn append<G: GroupBackend>(
        &self,
        backend: &G,
        list: &[G::Element],
        products: &mut [G::Element],
    ) {
        self.append_from(0, backend, list, products);
    }

    /// The same, for the part of the list that starts with the table `first`.
    fn append_from<G: GroupBackend>(
        &self,
        first: usize,
        backend: &G,
        list: &[G::Element],
        products: &mut [G::Element],
    ) {
        let size = if self.run == 1 { 0 } else { self.prime.pow(self.run as u32) };
        let mut table = vec![backend.identity(); size];
        for (neighbours, codes) in list.chunks(self.run).zip(&self.codes[first..]) {
            let wanted = products.iter_mut().zip(codes).filter(|(_, code)| **code > 0);
            if self.run == 1 {
                wanted.for_each(|(product, &k)| append_power(backend, product, &neighbours[0], k));
                continue;
            }
            let mut known = 1;
            for g in neighbours {
                for code in known..known * self.prime {
                    let (earlier, rest) = table.split_at_mut(code);
                    backend.multiply_into(&earlier[code - known], g, &mut rest[0]);
                }
                known *= self.prime;
            }
            wanted.for_each(|(product, &code)| {
                backend.multiply_assign(product, &table[code as usize])
            });
        }
    }

    /// [`append`](Self::append), where the list keeps each of `pieces` and fixes all other points.
    pub fn append_by_pieces<P: FromImages>(
        &self,
        backend: &P,
        (list, pieces): (&[P::Element], &[Vec<Point>]),
        products: &mut [P::Element],
    ) {
        let mut places = vec![0; backend.degree()];
        for piece in pieces {
            piece.iter().zip(0..).for_each(|(&point, place)| places[point as usize] = place);
        }
        let small = Vec::from_iter(pieces.iter().map(|piece| backend.with_degree(piece.len())));
        let mut parts = Vec::from_iter(small.iter().map(|it| vec![it.identity(); products.len()]));
        for (first, list) in
            (0..).step_by(TABLES_AT_ONCE).zip(list.chunks(TABLES_AT_ONCE * self.run))
        {
            let restrictions = in_parallel(backend, list.len(), |i| {
                let restrict = |(piece, small): (&Vec<Point>, &P)| {
                    let mut images = piece.clone();
                    backend.map_points(&list[i], &mut images);
                    images.iter_mut().for_each(|image| *image = places[*image as usize]);
                    small.element_unchecked(images)
                };
                Vec::from_iter(pieces.iter().zip(&small).map(restrict))
            });
            let mut lists = vec![Vec::with_capacity(list.len()); pieces.len()];
            for by_piece in restrictions {
                lists.iter_mut().zip(by_piece).for_each(|(list, g)| list.push(g));
            }
            map_in_place(backend, &mut parts, |i, part| {
                self.append_from(first, &small[i], &lists[i], part)
            });
        }
        map_in_place(backend, products, |row, product| {
            let on_pieces =
                (0..pieces.len()).map(|i| (&pieces[i][..], small[i].images(&parts[i][row])));
            let whole = backend.element_unchecked(spread(backend.degree(), on_pieces));
            backend.multiply_assign(product, &whole);
        });
    }
}

pub(super) fn append_power<G: GroupBackend>(
    backend: &G,
    product: &mut G::Element,
    g: &G::Element,
    exponent: u32,
) {
    match exponent {
        0..=3 => (0..exponent).for_each(|_| backend.multiply_assign(product, g)),
        _ => backend.multiply_assign(product, &backend.power(g, exponent.into())),
    }
}

/// Runs a task on each item and its index, on as many threads as the backend offers.
pub(super) fn map_in_place<G: GroupBackend, T: Send, R: Send>(
    backend: &G,
    items: &mut [T],
    task: impl Fn(usize, &mut T) -> R + Sync,
) -> Vec<R> {
    let items: Vec<_> = items.iter_mut().map(Mutex::new).collect();
    in_parallel(backend, items.len(), |i| {
        task(i, &mut items[i].lock().expect("each task has a lock of its own"))
    })
}
