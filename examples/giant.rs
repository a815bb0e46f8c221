//! Do (0 1) and (0 1 2 3 4) generate the symmetric group?
use groupsift::{Context, FromImages, giant::giant};
use groupsift_backends::{permutation::Dense, random::Seeded};

fn main() -> groupsift::Result<()> {
    let backend = Dense::<u8>::new(5)?;
    let generators = [backend.element(vec![1, 0, 2, 3, 4])?, backend.element(vec![1, 2, 3, 4, 0])?];
    let answer = giant(&backend, &generators, &mut Context::new(&mut Seeded::new(0)))?;
    println!("{:?}, {:?}", answer.giant, answer.certainty);
    Ok(())
}
