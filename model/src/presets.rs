use crate::{Code, Error, Settings, error::closest};

/// A named code from a public standard.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Preset {
    /// The name that `preset` takes.
    pub name: &'static str,
    /// The document or software that defines the code.
    pub standard: &'static str,
    /// What the code leaves to the user; empty if nothing is known.
    pub caveat: &'static str,
    n: usize,
    t: usize,
    poly: u32,
    extended: bool,
    parities: usize,
    parity_mask: Option<&'static str>,
}

impl Preset {
    /// Every preset.
    pub fn all() -> &'static [Preset] {
        PRESETS
    }

    /// The preset of this name.
    pub fn named(name: &str) -> Result<&'static Preset, Error> {
        PRESETS.iter().find(|preset| preset.name == name).ok_or_else(|| {
            let nearest = closest(name, PRESETS.iter().map(|preset| preset.name));
            Error::new(
                format!("no preset is named {name:?}"),
                format!("did you mean {nearest}? `chasegen presets` lists them all"),
            )
        })
    }

    /// The code that this preset names.
    #[doc(hidden)]
    pub fn code(&self) -> Result<Code, Error> {
        Ok(self.settings().resolve()?.code().clone())
    }

    pub(crate) fn of_size(n: usize, k: usize) -> Option<&'static Preset> {
        PRESETS.iter().find(|preset| preset.n == n && preset.code().is_ok_and(|code| code.k() == k))
    }

    /// Whether this preset names `code`.
    #[doc(hidden)]
    pub fn is(&self, code: &Code) -> bool {
        (self.n, self.t, self.poly, self.extended) == (code.n(), code.t(), code.field().poly(), code.extended())
            && self.parities == code.parities()
            && self.parity_mask.is_none_or(|mask| code.parity_mask().as_deref() == Some(mask))
    }

    pub(crate) fn settings(&self) -> Settings {
        Settings {
            n: Some(self.n),
            t: Some(self.t),
            poly: Some(self.poly),
            extended: Some(self.extended),
            parities: Some(self.parities),
            parity_mask: self.parity_mask.map(str::to_owned),
            ..Settings::default()
        }
    }
}

/// A standard and its caveat.
type Source = (&'static str, &'static str);

const fn preset(name: &'static str, n: usize, t: usize, poly: u32, extended: bool, source: Source) -> Preset {
    Preset { name, standard: source.0, caveat: source.1, n, t, poly, extended, parities: 0, parity_mask: None }
}

const fn with_parities(name: &'static str, n: usize, t: usize, poly: u32, parities: usize, source: Source) -> Preset {
    Preset { parities, ..preset(name, n, t, poly, false, source) }
}

const DVB_S2: Source = ("ETSI EN 302 307-1", "The outer BCH code alone: LDPC coding and scrambling are not included.");
const DVB_S2X: Source = ("ETSI EN 302 307-2", "The outer BCH code alone: LDPC coding and scrambling are not included.");
const DVB_TPS: Source = ("ETSI EN 300 744", "Protects TPS bits s1 to s67; leave s0 out.");
const OFEC: Source = (
    "Open ROADM MSA W-Port Digital Specification",
    "One component code, without the interleaver. The bit order on the wire is not confirmed; one public implementation keeps the lowest degree first.",
);
const G975: Source = (
    "ITU-T G.975.1 clause I.3",
    "One component code, without the interleaver. The bit order on the wire is not confirmed.",
);
const POCSAG: Source = ("ITU-R M.584-2", "");
const P25: Source = ("TIA-102.BAAA", "Pass 63 bits: the NID's 64th follows from the DUID and is no overall parity.");
const COSPAS_1: Source = ("Cospas-Sarsat C/S T.001", "Protects bits 25 to 106 of the beacon message.");
const COSPAS_2: Source = ("Cospas-Sarsat C/S T.001", "Protects bits 107 to 144 of the beacon message.");
const COSPAS_SGB: Source = ("Cospas-Sarsat C/S T.018", "");
const QR: Source = (
    "ISO/IEC 18004",
    "A symbol's format word is masked: give --xor 0x5412 to encode and decode, or take that mask off before a core.",
);
const NAND: Source = (
    "Linux software BCH for NAND (lib/bch.c)",
    "A typical driver setting rather than a standard. Linux stores masked parity: add --parity-mask erased for a stored sector. A hardware controller may use another field or bit order.",
);
const DJ_INNER: Source = (
    "IEEE 802.3dj",
    "The inner code alone, without its interleavers and padding. On the line it is (128,120): each of these 60 message bits is the XOR of the two bits of a PAM4 symbol, and that step is not included. The matrix is a draft's, and gains are for BPSK on (68,60), not for PAM4.",
);
const LR1: Source = (
    "IEEE 802.3dj, 800GBASE-LR1",
    "The inner code alone, without its interleavers, symbol mapping and pilots. The figures are a draft's, and no official test vector was compared.",
);
const CCSDS: Source = (
    "CCSDS 231.0-B",
    "Pass 63 bits: the filler bit of 0 that ends a codeblock is not included, nor are the randomiser and the start and tail sequences. The parity is complemented, as in the standard. The standard ends a unit with a tail sequence that must fail to decode, but a search often accepts it: detect the tail yourself.",
);
const HDMI: Source = (
    "HDMI data island packets",
    "HDMI sends each byte low bit first, and the preset does not do that for you: give --packing lsb for files, or --bit-order lsb for a core. TERC4 coding and the spreading of a packet over the channels are not included.",
);

const PRESETS: &[Preset] = &[
    preset("dvb-s2-normal-1/4", 16200, 12, 0x1002d, false, DVB_S2),
    preset("dvb-s2-normal-1/3", 21600, 12, 0x1002d, false, DVB_S2),
    preset("dvb-s2-normal-2/5", 25920, 12, 0x1002d, false, DVB_S2),
    preset("dvb-s2-normal-1/2", 32400, 12, 0x1002d, false, DVB_S2),
    preset("dvb-s2-normal-3/5", 38880, 12, 0x1002d, false, DVB_S2),
    preset("dvb-s2-normal-2/3", 43200, 10, 0x1002d, false, DVB_S2),
    preset("dvb-s2-normal-3/4", 48600, 12, 0x1002d, false, DVB_S2),
    preset("dvb-s2-normal-4/5", 51840, 12, 0x1002d, false, DVB_S2),
    preset("dvb-s2-normal-5/6", 54000, 10, 0x1002d, false, DVB_S2),
    preset("dvb-s2-normal-8/9", 57600, 8, 0x1002d, false, DVB_S2),
    preset("dvb-s2-normal-9/10", 58320, 8, 0x1002d, false, DVB_S2),
    preset("dvb-s2-short-1/4", 3240, 12, 0x402b, false, DVB_S2),
    preset("dvb-s2-short-1/3", 5400, 12, 0x402b, false, DVB_S2),
    preset("dvb-s2-short-2/5", 6480, 12, 0x402b, false, DVB_S2),
    preset("dvb-s2-short-1/2", 7200, 12, 0x402b, false, DVB_S2),
    preset("dvb-s2-short-3/5", 9720, 12, 0x402b, false, DVB_S2),
    preset("dvb-s2-short-2/3", 10800, 12, 0x402b, false, DVB_S2),
    preset("dvb-s2-short-3/4", 11880, 12, 0x402b, false, DVB_S2),
    preset("dvb-s2-short-4/5", 12600, 12, 0x402b, false, DVB_S2),
    preset("dvb-s2-short-5/6", 13320, 12, 0x402b, false, DVB_S2),
    preset("dvb-s2-short-8/9", 14400, 12, 0x402b, false, DVB_S2),
    preset("dvb-s2x-medium-1/5", 5840, 12, 0x802d, false, DVB_S2X),
    preset("dvb-s2x-medium-11/45", 7920, 12, 0x802d, false, DVB_S2X),
    preset("dvb-s2x-medium-1/3", 10800, 12, 0x802d, false, DVB_S2X),
    preset("dvb-t-tps", 67, 2, 0x89, false, DVB_TPS),
    preset("ofec", 256, 2, 0x11d, true, OFEC),
    preset("g975-i3-outer", 3860, 3, 0x1941, false, G975),
    preset("g975-i3-inner", 2040, 10, 0x805, false, G975),
    preset("pocsag", 32, 2, 0x25, true, POCSAG),
    preset("p25-nid", 63, 11, 0x43, false, P25),
    preset("cospas-1", 82, 3, 0x89, false, COSPAS_1),
    preset("cospas-2", 38, 2, 0x43, false, COSPAS_2),
    preset("cospas-sgb", 250, 6, 0x11d, false, COSPAS_SGB),
    preset("qr-format", 15, 3, 0x13, false, QR),
    preset("nand-512-t4", 4148, 4, 0x201b, false, NAND),
    preset("nand-512-t8", 4200, 8, 0x201b, false, NAND),
    preset("nand-512-t16", 4304, 16, 0x201b, false, NAND),
    preset("nand-1024-t8", 8304, 8, 0x402b, false, NAND),
    preset("nand-1024-t24", 8528, 24, 0x402b, false, NAND),
    preset("nand-1024-t40", 8752, 40, 0x402b, false, NAND),
    preset("nand-1024-t60", 9032, 60, 0x402b, false, NAND),
    with_parities("ieee-802.3dj-inner", 68, 1, 0x91, 1, DJ_INNER),
    with_parities("800gbase-lr1", 126, 2, 0x89, 2, LR1),
    Preset { parity_mask: Some("0x7f"), ..with_parities("ccsds-tc", 63, 1, 0x43, 1, CCSDS) },
    with_parities("hdmi-header", 32, 1, 0xbf, 1, HDMI),
    with_parities("hdmi-subpacket", 64, 1, 0xbf, 1, HDMI),
];
