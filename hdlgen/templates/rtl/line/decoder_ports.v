module <{ name }>_decoder (
    input  wire aclk,
    input  wire aresetn,  // synchronous, active low

    input  wire <{ bus(input_bits) }> s_axis_tdata,  // <% if llr_bits > 1 %>a signed byte per position, the earliest in bits 7:0; negative means 1<% else %>packed bits<% endif %>
    input  wire s_axis_tvalid,
    input  wire s_axis_tlast,
    output wire s_axis_tready,

    output wire <{ bus(packed_bits) }> m_axis_tdata,  // packed bits, the earliest in bit <{ first_bit }>
    output wire m_axis_tvalid,
    output wire m_axis_tlast,
    output wire [15:0] m_axis_tuser,  // {flips, 4'b0, cut short, framing error, status}
    input  wire m_axis_tready
);

  localparam WIDTH = <{ width }>;

  // ---- Input

  wire input_advance;
  wire beat_valid;
  wire <{ bus(word_bits) }> beat_word;
  wire beat_last;
  wire syndromes_valid;
  wire <{ bus(t * m) }> syndromes;
  wire <{ bundles().tag().bus() }> syndromes_tag;
  wire syndromes_taken;

  wire beat_taken = beat_valid && input_advance;

  <{ name }>_intake intake (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .tdata_i(s_axis_tdata),
      .tvalid_i(s_axis_tvalid),
      .tlast_i(s_axis_tlast),
      .tready_o(s_axis_tready),
      .advance_i(input_advance),
      .valid_o(beat_valid),
      .word_o(beat_word),
      .last_o(beat_last),
      .syndromes_valid_o(syndromes_valid),
      .syndromes_o(syndromes),
      .tag_o(syndromes_tag),
      .take_i(syndromes_taken)
  );
