//! What a batch is refused for.

use crate::{Error, Scaling};

/// Both arrays are of the input and of the output.
pub(super) fn lengths([input, output]: [usize; 2], sizes: [usize; 2]) -> Result<(), Error> {
    let frames = input / sizes[0];
    if input % sizes[0] != 0 {
        let message = format!("the input has {input} items, which is no whole number of frames of {}", sizes[0]);
        return Err(Error::new(message, "the input is cut, or it is for another code"));
    } else if output != frames * sizes[1] {
        let message = format!("the output has {output} bytes, and {frames} frames need {}", frames * sizes[1]);
        return Err(Error::new(message, format!("give it {} for each frame", sizes[1])));
    }
    Ok(())
}

/// The first item that is unfit, as an error's words. A frame has `length` items.
fn first_unfit<T: Copy + std::fmt::Display>(items: &[T], length: usize, fits: impl Fn(T) -> bool) -> Option<String> {
    // Without an early exit, the compiler can use vector instructions.
    if items.iter().fold(true, |all, &item| all & fits(item)) {
        return None;
    }
    let index = items.iter().position(|&item| !fits(item))?;
    Some(format!("position {} of frame {} is {}", index % length, index / length, items[index]))
}

pub(super) fn bits(bits: &[u8], length: usize) -> Result<(), Error> {
    first_unfit(bits, length, |bit| bit <= 1).map_or(Ok(()), |place| {
        Err(Error::new(format!("{place}, which is not a bit"), "each item holds one bit, 0 or 1"))
    })
}

pub(super) fn values(values: &[f32], scaling: Scaling, length: usize) -> Result<(), Error> {
    let (why, help) = match scaling {
        Scaling::Times(scale) if !(scale.is_normal() && scale > 0.0) => {
            return Err(Error::new(format!("the scale is {scale}"), "give a number above zero"));
        }
        Scaling::Times(_) => ("not a number", "write 0 for an erased position"),
        Scaling::HardBits => ("not a bit", "give a scale"),
        Scaling::Whole => ("not a whole number", "give a scale"),
    };
    first_unfit(values, length, |value| scaling.suits(value))
        .map_or(Ok(()), |place| Err(Error::new(format!("{place}, which is {why}"), help)))
}
