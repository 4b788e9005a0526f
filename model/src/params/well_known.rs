//! The codes that people mean by some sizes, so that advice does not lead them to another code in silence.

use crate::Preset;

/// n, k, and the code that chasegen lacks.
const OTHER_CODES: [(usize, usize, &str); 15] = [
    (16, 7, "a shortened quadratic residue code, as in DMR"),
    (17, 9, "a quadratic residue code"),
    (18, 6, "a shortened Golay code, as in QR version words and P25"),
    (20, 8, "a shortened Golay code, as in DMR"),
    (22, 16, SEC_DED),
    (23, 12, "the Golay code"),
    (24, 12, "the extended Golay code"),
    (26, 16, "the shortened cyclic code of RDS"),
    (39, 32, SEC_DED),
    (47, 24, "a quadratic residue code"),
    (48, 24, "an extended quadratic residue code"),
    (64, 30, "that of Bluetooth's sync word, which has the factor x + 1 and is not what --extended gives"),
    (72, 64, SEC_DED),
    (137, 128, SEC_DED),
    (224, 184, "the Fire code of GSM"),
];
const SEC_DED: &str = "a Hamming or Hsiao code for memories, with a matrix of its maker's choice";

/// Says so if the usual code of this size is one that chasegen lacks.
pub(super) fn other_code(n: usize, k: usize) -> Option<String> {
    let (.., code) = OTHER_CODES.iter().find(|code| (code.0, code.1) == (n, k))?;
    Some(format!("the usual ({n},{k}) code is {code}; it is no BCH code that chasegen has"))
}

/// Names the usual code of this size, whether chasegen has it or not.
pub(super) fn usual_code(n: usize, k: usize) -> Option<String> {
    let preset = |preset: &Preset| format!("the usual ({n},{k}) code is --preset {}", preset.name);
    other_code(n, k).or_else(|| Preset::of_size(n, k).map(preset))
}
