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

/// The index of the first item that does not fit.
#[doc(hidden)]
pub fn first_unfit<T: Copy>(items: &[T], fits: impl Fn(T) -> bool) -> Option<usize> {
    // Without an early exit, the compiler can use vector instructions.
    if items.iter().fold(true, |all, &item| all & fits(item)) {
        None
    } else {
        items.iter().position(|&item| !fits(item))
    }
}

/// A frame has `length` items.
fn unfit(items: &[impl std::fmt::Display], index: usize, length: usize, why: &str, help: &str) -> Error {
    let place = format!("position {} of frame {}", index % length, index / length);
    Error::new(format!("{place} is {}, which is {why}", items[index]), help).at_item(index)
}

pub(super) fn bits(bits: &[u8], length: usize) -> Result<(), Error> {
    first_unfit(bits, |bit| bit <= 1)
        .map_or(Ok(()), |index| Err(unfit(bits, index, length, "not a bit", "each item holds one bit, 0 or 1")))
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
    first_unfit(values, |value| scaling.suits(value))
        .map_or(Ok(()), |index| Err(unfit(values, index, length, why, help)))
}
