use chasegen_model::{
    Params,
    cycle::{self, Beat, Core, Inputs, Interface, Unit},
};
use rust_hdl_core::prelude::*;

/// A generated `NAME_decoder`, with its AXI4-Stream ports as the folder's README.md describes them.
///
/// In RustHDL's simulator it is the cycle-accurate model. In RustHDL's Verilog it is an instance of `NAME_decoder`, so
/// add the generated folder's rtl/ files to the build.
#[derive(LogicBlock)]
pub struct Decoder<const INPUT_BITS: usize, const OUTPUT_BITS: usize> {
    /// The clock.
    pub aclk: Signal<In, Clock>,
    /// Synchronous and active low. The Verilog needs it before the first beat.
    pub aresetn: Signal<In, Bit>,
    /// A signed byte for each position, the earliest in bits 7:0; packed bits with `llr-bits = 1`.
    pub s_axis_tdata: Signal<In, Bits<INPUT_BITS>>,
    /// A beat is offered.
    pub s_axis_tvalid: Signal<In, Bit>,
    /// It is the last of its frame.
    pub s_axis_tlast: Signal<In, Bit>,
    /// The decoder takes it.
    pub s_axis_tready: Signal<Out, Bit>,
    /// Packed bits.
    pub m_axis_tdata: Signal<Out, Bits<OUTPUT_BITS>>,
    /// The decoder offers a beat.
    pub m_axis_tvalid: Signal<Out, Bit>,
    /// It is the last of its frame.
    pub m_axis_tlast: Signal<Out, Bit>,
    /// Status in 1:0, framing error in 2, search cut short in 3, and the number of flips in 15:8.
    pub m_axis_tuser: Signal<Out, Bits<16>>,
    /// It is taken.
    pub m_axis_tready: Signal<In, Bit>,
    // RustHDL passes over a field whose name starts with an underscore.
    _model: cycle::Decoder,
    _module: String,
}

impl<const INPUT_BITS: usize, const OUTPUT_BITS: usize> Decoder<INPUT_BITS, OUTPUT_BITS> {
    /// The decoder that chasegen generates for these parameters.
    ///
    /// # Panics
    /// If `INPUT_BITS` and `OUTPUT_BITS` are not the sizes of its two `tdata` ports. The message gives the right ones.
    /// Also if the parameters have `codes`, since this block has no `tid`.
    pub fn new(params: &Params) -> Self {
        assert!(params.codes().is_empty(), "this block is for one code: see Params::for_code");
        let interface = Interface::new(params);
        let (input_bits, output_bits) = (8 * interface.input_bytes(Unit::Decoder), 8 * interface.output_bytes());
        assert!(
            (INPUT_BITS, OUTPUT_BITS) == (input_bits, output_bits),
            "these parameters need Decoder<{input_bits}, {output_bits}>, not Decoder<{INPUT_BITS}, {OUTPUT_BITS}>"
        );
        Self {
            aclk: Signal::default(),
            aresetn: Signal::default(),
            s_axis_tdata: Signal::default(),
            s_axis_tvalid: Signal::default(),
            s_axis_tlast: Signal::default(),
            s_axis_tready: Signal::default(),
            m_axis_tdata: Signal::default(),
            m_axis_tvalid: Signal::default(),
            m_axis_tlast: Signal::default(),
            m_axis_tuser: Signal::default(),
            m_axis_tready: Signal::default(),
            _model: cycle::Decoder::new(params),
            _module: format!("{}_decoder", params.name()),
        }
    }

    fn inputs(&self) -> Inputs {
        let (tdata, mut beat) = (self.s_axis_tdata.val(), Beat::new(&[], self.s_axis_tlast.val(), 0));
        for bit in 0..INPUT_BITS {
            beat.data[bit / 8] |= u8::from(tdata.get_bit(bit)) << (bit % 8);
        }
        let mut inputs = Inputs::new(Some(beat), self.m_axis_tready.val());
        (inputs.reset, inputs.valid) = (!self.aresetn.val(), self.s_axis_tvalid.val());
        inputs
    }
}

impl<const INPUT_BITS: usize, const OUTPUT_BITS: usize> Logic for Decoder<INPUT_BITS, OUTPUT_BITS> {
    fn update(&mut self) {
        if self.aclk.pos_edge() {
            self._model.clock(&self.inputs());
        }
        let outputs = self._model.outputs();
        self.s_axis_tready.next = outputs.ready;
        self.m_axis_tdata.next =
            (0..OUTPUT_BITS).fold(Bits::default(), |tdata, bit| tdata.replace_bit(bit, outputs.data.get(bit)));
        self.m_axis_tvalid.next = outputs.valid;
        self.m_axis_tlast.next = outputs.last;
        self.m_axis_tuser.next = outputs.user.to_bits();
    }

    fn connect(&mut self) {
        self.s_axis_tready.connect();
        self.m_axis_tdata.connect();
        self.m_axis_tvalid.connect();
        self.m_axis_tlast.connect();
        self.m_axis_tuser.connect();
    }

    fn hdl(&self) -> Verilog {
        // With the module's text here, a second instance would define it twice.
        Verilog::Blackbox(BlackBox { code: String::new(), name: self._module.clone() })
    }
}
