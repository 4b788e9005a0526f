//! Decodes a file of LLRs as one batch on one thread. It prints the processor's seconds with an output that is new and
//! with one that is used again, and the sum of the flips.
//!
//! Usage: batch chasegen.toml llrs.i8

use std::{env, error::Error, fs};

use chasegen_model::{
    Settings,
    batch::{Codec, Frames, Run},
};
use cpu_time::ProcessTime;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, config, file] = &env::args().collect::<Vec<_>>()[..] else {
        return Err("give a chasegen.toml, and a file that has a byte for each LLR".into());
    };
    let params = Settings::from_file(config)?.resolve()?;
    let (codec, llrs) = (Codec::new(&params)?, fs::read(file)?.into_iter().map(u8::cast_signed).collect::<Vec<_>>());
    let length = llrs.len() / params.code().n() * params.output_bits();
    let decode = |bits: &mut [u8]| {
        let start = ProcessTime::now();
        codec.decode(Frames::Llrs(&llrs), bits, Run::default()).map(|answers| (start.elapsed().as_secs_f64(), answers))
    };

    // The first call also makes the tables.
    let mut bits = vec![0; length];
    decode(&mut bits)?;
    let ((new, _), (again, answers)) = (decode(&mut vec![0; length])?, decode(&mut bits)?);
    println!("{new} {again} {}", answers.iter().map(|answer| u64::from(answer.flips)).sum::<u64>());
    Ok(())
}
