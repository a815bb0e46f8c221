//! One call of nauty, which can be stopped and leaves no memory behind.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::f64::consts::LOG2_10;
use std::ffi::{c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::ptr::null_mut;
use std::thread::Builder;

use groupsift::{Automorphisms, Context, Error, Observer, Point, Progress, Result};

use super::kill::Turn;
use super::{Encoding, ffi};

/// Nauty counts vertices in an `int`, and keeps the largest values for itself.
const MOST_VERTICES: u64 = 2_000_000_000;
/// More than nauty's buffers take, apart from a set of vertices for each level of the search.
const BYTES_PER_VERTEX: usize = 200;
/// As the search deepens, free memory is checked for this many further levels at once. A level takes
/// one bit for each vertex, so a check asks for only 8 bytes for each.
const LEVELS_AT_A_TIME: c_int = 64;
/// Nauty recurses once for each level, and a level fixes a point. This is over twice what a call
/// takes without optimisation.
const STACK_PER_LEVEL: usize = 1 << 10;
/// For nauty's other calls, and for the observer. It is the size of a Rust thread's stack by default.
const STACK_BESIDES: usize = 2 << 20;
/// So many levels take at most 256 KiB, which fits the stack of any caller.
const SHALLOW: usize = 256;
/// A level nearly always has a generator, with an image for each point. These would take 16 GB.
const MOST_IMAGES: u64 = 1 << 32;

/// What the callbacks share. Nauty passes them no pointer of ours, so the thread holds it.
struct Search<'s> {
    observer: Option<&'s dyn Observer>,
    turn: Turn,
    points: usize,
    generators: Vec<Vec<Point>>,
    nodes: u64,
    levels_with_room: c_int,
    /// Why the search must end, once it must: an error, or the observer's panic.
    verdict: std::thread::Result<Result<()>>,
}

thread_local! {
    static SEARCH: Cell<*mut c_void> = const { Cell::new(null_mut()) };
}

impl Encoding {
    /// The automorphisms, by their action on the first `points` vertices.
    pub(super) fn automorphisms(
        self,
        points: usize,
        context: &Context,
    ) -> Result<Automorphisms<Vec<Point>>> {
        context.checkpoint("running nauty", 0, None)?;
        if !SEARCH.get().is_null() {
            return Err(Error::Precondition("an observer of nauty cannot call nauty"));
        }
        let observer = context.observer();
        if points <= SHALLOW {
            return self.search(points, observer);
        }
        let levels = points.min(most_levels(points) as usize);
        let thread = Builder::new().stack_size(STACK_BESIDES + levels * STACK_PER_LEVEL);
        std::thread::scope(|scope| {
            let search = thread.spawn_scoped(scope, || self.search(points, observer));
            let refusal = |cause| Error::Backend(format!("there is no stack for nauty: {cause}"));
            search.map_err(refusal)?.join().unwrap_or_else(|panic| resume_unwind(panic))
        })
    }

    fn search(
        self,
        points: usize,
        observer: Option<&dyn Observer>,
    ) -> Result<Automorphisms<Vec<Point>>> {
        let (Self { colours, neighbours }, mut arc_count) = (self, 0);
        let n = colours.len();
        Error::check_limit("the number of vertices for nauty", n as u64, MOST_VERTICES)?;
        let mut degrees: Vec<c_int> = neighbours.iter().map(|list| list.len() as c_int).collect();
        let next_start = |&degree: &c_int| {
            arc_count += degree as usize;
            arc_count - degree as usize
        };
        let mut starts: Vec<usize> = degrees.iter().map(next_start).collect();
        let mut heads = Vec::with_capacity(arc_count);
        heads.extend(neighbours.into_iter().flatten().map(|head| head as c_int));
        let mut graph = ffi::SparseGraph {
            arc_count,
            starts: starts.as_mut_ptr(),
            vertex_count: n as c_int,
            degrees: degrees.as_mut_ptr(),
            heads: heads.as_mut_ptr(),
            weights: null_mut(),
            capacities: [n, n, arc_count, 0],
        };
        let colour = |&vertex: &c_int| colours[vertex as usize];
        let mut by_colour: Vec<c_int> = (0..n as c_int).collect();
        by_colour.sort_by_key(colour);
        let same_colour = |pair: &[c_int]| c_int::from(colour(&pair[0]) == colour(&pair[1]));
        let mut cell_goes_on: Vec<c_int> = by_colour.windows(2).map(same_colour).collect();
        cell_goes_on.push(0);
        let (mut orbits, mut statistics) = (vec![0; n], ffi::Statistics::default());
        check_room(n * BYTES_PER_VERTEX)?;

        let mut search = Search {
            observer,
            turn: Turn::take(),
            points,
            generators: Vec::new(),
            nodes: 0,
            levels_with_room: 0,
            verdict: Ok(Ok(())),
        };
        SEARCH.set((&raw mut search).cast());
        // SAFETY: the graph is simple and undirected, each list has an entry for every vertex, and
        // no other search is under way on this thread. The callbacks never unwind.
        unsafe {
            ffi::umol_nauty_sparsenauty(
                &mut graph,
                by_colour.as_mut_ptr(),
                cell_goes_on.as_mut_ptr(),
                orbits.as_mut_ptr(),
                &mut ffi::Options::new(on_automorphism, on_node),
                &mut statistics,
                null_mut(),
            );
            // Nauty keeps the buffers for a small graph, and they would be lost with the thread.
            ffi::umol_nauty_nauty_freedyn();
            ffi::umol_nauty_nautil_freedyn();
            ffi::umol_nauty_nausparse_freedyn();
        }
        SEARCH.set(null_mut());
        drop(search.turn);
        search.verdict.unwrap_or_else(|panic| resume_unwind(panic))?;
        if statistics.error != 0 {
            return Err(Error::Backend(format!("nauty failed with status {}", statistics.error)));
        }
        let log2_order =
            statistics.order_mantissa.log2() + f64::from(statistics.order_exponent) * LOG2_10;
        Ok(Automorphisms::new(search.generators, Some(log2_order)))
    }
}

fn most_levels(points: usize) -> u64 {
    MOST_IMAGES / points.max(1) as u64
}

impl Search<'_> {
    fn goes_on(&self) -> bool {
        matches!(self.verdict, Ok(Ok(())))
    }

    fn visit(&mut self, level: c_int, vertices: usize) -> Result<()> {
        self.nodes += 1;
        if level > self.levels_with_room {
            let what = "the depth of nauty's search, on so many points,";
            Error::check_limit(what, level as u64, most_levels(self.points))?;
            self.levels_with_room += LEVELS_AT_A_TIME;
            check_room(LEVELS_AT_A_TIME as usize * (vertices / 8 + 64))?;
        }
        let progress = Progress::new("running nauty", self.nodes, None);
        let goes_on = self.observer.is_none_or(|observer| observer.proceed(progress));
        goes_on.then_some(()).ok_or(Error::Interrupted)
    }
}

fn short_of_memory() -> Error {
    Error::Backend("there is not enough memory for nauty".to_owned())
}

/// Nauty ends the process when `malloc` fails, so this asks `malloc` first.
fn check_room(bytes: usize) -> Result<()> {
    let layout = Layout::array::<u8>(bytes.max(1)).map_err(|_| short_of_memory())?;
    // SAFETY: the size is not zero.
    let block = std::hint::black_box(unsafe { System.alloc(layout) });
    if block.is_null() {
        return Err(short_of_memory());
    }
    // SAFETY: it was just allocated with this layout.
    unsafe { System.dealloc(block, layout) };
    Ok(())
}

fn with_search(action: impl FnOnce(&mut Search)) {
    // SAFETY: only nauty's callbacks come here, one at a time, while their search is set.
    action(unsafe { &mut *SEARCH.get().cast() });
}

unsafe extern "C" fn on_automorphism(
    _: c_int,
    images: *mut c_int,
    _: *mut c_int,
    _: c_int,
    _: c_int,
    _: c_int,
) {
    with_search(|search| {
        // SAFETY: nauty passes the image of every vertex, and the points come first.
        let images = unsafe { std::slice::from_raw_parts(images.cast(), search.points) };
        let mut generator = Vec::new();
        match generator.try_reserve_exact(images.len()) {
            Ok(()) => generator.extend_from_slice(images),
            Err(_) if search.goes_on() => search.verdict = Ok(Err(short_of_memory())),
            Err(_) => {}
        }
        search.generators.push(generator);
    });
}

extern "C" fn on_node(
    _: *mut c_void,
    _: *mut c_int,
    _: *mut c_int,
    level: c_int,
    _: c_int,
    _: c_int,
    _: c_int,
    _: c_int,
    vertices: c_int,
) {
    with_search(|search| {
        search.turn.pause();
        if search.goes_on() {
            search.verdict =
                catch_unwind(AssertUnwindSafe(|| search.visit(level, vertices as usize)));
        }
        if search.goes_on() { search.turn.resume() } else { search.turn.kill() }
    });
}
